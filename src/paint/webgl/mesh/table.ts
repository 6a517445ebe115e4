import type { Texture2D } from "regl";
import type { Device } from "../device.ts";

/** Every device that has float textures allows this width. */
const WIDTH = 2048;

/** Floats on the GPU, which shaders read with `entry`. */
export class Table {
  readonly texture: Texture2D;
  /** In texels. */
  size: readonly [number, number] = [1, 1];
  readonly #channels: 2 | 4;

  constructor(device: Device, channels: 2 | 4) {
    this.texture = device.regl.texture();
    this.#channels = channels;
  }

  /** Room for a number of entries, in whole rows, to fill and then to `upload`. */
  allocate(entries: number): Float32Array {
    const width = Math.max(1, Math.min(WIDTH, entries));
    this.size = [width, Math.max(1, Math.ceil(entries / width))];
    return new Float32Array(this.#channels * width * this.size[1]);
  }

  upload(data: Float32Array): void {
    const [width, height] = this.size;
    this.texture({ width, height, data, type: "float", format: this.#channels === 2 ? "luminance alpha" : "rgba" });
  }
}
