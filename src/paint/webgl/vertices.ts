import type { Buffer } from "regl";
import { type Device, type Program, wordsOf } from "./device.ts";

/** A vertex buffer that is written word by word, and drawn with one program. */
export class Vertices {
  readonly #device: Device;
  readonly #program: Program;
  readonly #buffer: Buffer;
  #floats = new Float32Array(0);
  #words = new Uint32Array(0);
  #length = 0;
  #uploaded = 0;

  constructor(device: Device, program: Program) {
    this.#device = device;
    this.#program = program;
    this.#buffer = device.regl.buffer({ length: 0, type: "float" });
  }

  /** The vertices that are written and not yet uploaded. */
  get count(): number {
    return this.#length / wordsOf(this.#program);
  }

  clear(): void {
    this.#length = 0;
  }

  pair(a: number, b: number): this {
    if (this.#length + 3 > this.#floats.length) this.#grow();
    this.#floats[this.#length++] = a;
    this.#floats[this.#length++] = b;
    return this;
  }

  /** Follows a pair. */
  color(color: number): this {
    this.#words[this.#length++] = color;
    return this;
  }

  /** Replaces what the GPU holds, and keeps no copy. */
  upload(): void {
    // As words, because a colour may be a NaN when it is read as a float.
    this.#buffer({ data: this.#words.subarray(0, this.#length), type: "uint32" });
    this.#uploaded = this.count;
    this.#length = 0;
    if (this.#floats.length > 2 ** 18) this.#words = new Uint32Array((this.#floats = new Float32Array(0)).buffer);
  }

  /** Draws points, or else quads unless `props` has other `elements` and their `count`. */
  draw(props: object, program = this.#program): void {
    if (this.#uploaded === 0) return;
    const quads = this.#uploaded / 4;
    const shapes =
      this.#program.primitive || "elements" in props
        ? { count: this.#uploaded }
        : { count: 6 * quads, elements: this.#device.quads(quads) };
    this.#device.command(program)({ buffer: this.#buffer, ...shapes, ...props });
  }

  dispose(): void {
    this.#buffer.destroy();
  }

  #grow(): void {
    const words = new Uint32Array(2 * this.#words.length + 1024);
    words.set(this.#words);
    this.#words = words;
    this.#floats = new Float32Array(words.buffer);
  }
}
