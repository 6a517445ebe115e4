import { checkLimit, MAX_BYTES } from "../../base/limits.ts";
import type { Pacer } from "../../base/task.ts";

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** Deflate packs at most about a thousand bytes into one, so this many cannot swell far past the limit. */
const PACKED_STEP = 1 << 16;

/** `spend` is told the size of each piece, and may throw to hold a lower limit. */
export async function gunzip(bytes: Uint8Array, pacer: Pacer, spend?: (length: number) => void): Promise<Uint8Array> {
  let at = 0;
  const packed = new ReadableStream<BufferSource>({
    pull: (stream) =>
      at < bytes.length ? stream.enqueue(new Uint8Array(bytes.subarray(at, (at += PACKED_STEP)))) : stream.close(),
  });
  const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: Uint8Array[] = [];
  for (let length = 0; ;) {
    const { value } = await reader.read().catch(() => {
      throw new Error("The gzip file is damaged or cut short. Download or compress it again.");
    });
    if (!value) return joinBytes(chunks);
    chunks.push(value);
    spend?.(value.length);
    checkLimit((length += value.length), MAX_BYTES, "byte", "The decompressed file");
    if (pacer.due()) await pacer.pause(0, "Decompressing");
  }
}
