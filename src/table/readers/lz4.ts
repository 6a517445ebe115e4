import { viewOf } from "../../base/bytes.ts";

const MAGIC = 0x184d2204;
const WRONG_LENGTH = "a compressed part has the wrong length";

/**
 * Unpacks an LZ4 frame, as pandas and pyarrow put in Feather files. Its blocks may refer to the ones before them,
 * which the decoder in hyparquet-compressors cannot follow.
 */
export function unpackLz4Frame(frame: Uint8Array, length: number): Uint8Array {
  const view = viewOf(frame);
  if (view.getUint32(0, true) !== MAGIC) throw new Error("a compressed part is not LZ4");
  const flags = frame[4];
  const output = new Uint8Array(length);
  // After the magic, flags, block size and header checksum, and the content size and dictionary id if flagged.
  let at = 7 + (flags & 8) + 4 * (flags & 1);
  let written = 0;
  for (let header = view.getInt32(at, true); header !== 0; header = view.getInt32(at, true)) {
    const block = frame.subarray(at + 4, at + 4 + (header & 0x7fffffff));
    if (header < 0) output.set(block, written);
    written = header < 0 ? written + block.length : unpackBlock(block, output, written);
    at += 4 + block.length + (flags & 16 ? 4 : 0);
  }
  if (written !== length) throw new Error(WRONG_LENGTH);
  return output;
}

function unpackBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let at = 0;
  let written = start;
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[at++] === 255) length += block[at];
    if (!(written + length <= output.length)) throw new Error(WRONG_LENGTH);
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    for (let literals = lengthFrom(token >> 4); literals > 0; literals--) output[written++] = block[at++];
    if (at >= block.length) break;
    const back = block[at++] | (block[at++] << 8);
    for (let copies = lengthFrom(token & 15) + 4; copies > 0; copies--, written++)
      output[written] = output[written - back];
  }
  return written;
}
