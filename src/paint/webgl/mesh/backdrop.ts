import type { mat3 } from "gl-matrix";
import type { Texture2D } from "regl";
import type { Color } from "../../../scene/primitives.ts";
import type { Device } from "../device.ts";
import { addQuad, IMAGE } from "../image.ts";
import type { Layer, Work } from "../layer.ts";
import { eachGridline, type Sheet } from "../panes.ts";
import { over } from "../raster/surface.ts";
import { Vertices } from "../vertices.ts";

/** The panels and their gridlines, under a mesh. A lowest image holds its own. */
export class Backdrop implements Layer {
  readonly #vertices: Vertices;
  /** A texel for each colour. */
  readonly #palette: Texture2D;
  #colors = "";

  constructor(device: Device) {
    this.#vertices = new Vertices(device, IMAGE);
    this.#palette = device.regl.texture();
  }

  update({ frame, panes }: Sheet): Work {
    const shown = panes.flat().filter((pane) => pane !== undefined);
    const colors = [...new Set([frame.gridline, ...shown.map(({ viewport }) => viewport.fill)])];
    const side = Math.ceil(Math.sqrt(colors.length));
    if (colors.join() !== this.#colors) {
      this.#colors = colors.join();
      const texels = Int32Array.from({ length: side * side }, (_, i) => over(0, colors[i] ?? 0));
      this.#palette({ width: side, height: side, data: new Uint8Array(texels.buffer) });
    }
    const add = (left: number, top: number, right: number, bottom: number, color: Color): void => {
      if (!(color & 255 && left < right && top < bottom)) return;
      const index = colors.indexOf(color);
      const [u, v] = [((index % side) + 0.5) / side, (Math.floor(index / side) + 0.5) / side];
      addQuad(this.#vertices, [left, top, right, bottom], [u, v, u, v]);
    };
    for (const pane of shown) {
      add(pane.x, pane.y, pane.x + pane.width, pane.y + pane.height, pane.viewport.fill);
      eachGridline(pane, frame.gridline, add);
    }
    this.#vertices.upload();
    return [];
  }

  draw(projection: mat3): void {
    this.#vertices.draw({ projection, image: this.#palette });
  }

  dispose(): void {
    this.#vertices.dispose();
    this.#palette.destroy();
  }
}
