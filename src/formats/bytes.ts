import { viewOf } from "../base/bytes.ts";
import { encodeUtf8 } from "./text.ts";
import type { FileContent } from "./types.ts";

export function bytesOf(content: FileContent): Uint8Array {
  if (typeof content === "string") return encodeUtf8(content);
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (typeof content?.byteLength === "number") return new Uint8Array(content);
  throw new TypeError("Give a file's content as a Uint8Array, an ArrayBuffer or a string.");
}

/** Whether the bytes start with these characters, one byte each. */
export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** A buffer that grows. Numbers are little-endian unless said otherwise. */
export interface Output {
  readonly length: number;
  bytes(bytes: ArrayLike<number>): void;
  int32(value: number, littleEndian?: boolean): void;
  float64(value: number): void;
  finish(): Uint8Array<ArrayBuffer>;
}

export function createOutput(): Output {
  let buffer = new Uint8Array(64);
  let view = viewOf(buffer);
  let length = 0;
  const reserve = (size: number): number => {
    if (length + size > buffer.length) {
      const larger = new Uint8Array(Math.max(length + size, buffer.length * 2));
      larger.set(buffer);
      buffer = larger;
      view = viewOf(buffer);
    }
    length += size;
    return length - size;
  };
  return {
    get length() {
      return length;
    },
    bytes(bytes) {
      const at = reserve(bytes.length);
      buffer.set(bytes, at);
    },
    int32(value, littleEndian = true) {
      const at = reserve(4);
      view.setInt32(at, value, littleEndian);
    },
    float64(value) {
      const at = reserve(8);
      view.setFloat64(at, value, true);
    },
    finish: () => buffer.slice(0, length),
  };
}
