import type { mat3 } from "gl-matrix";
import type { Texture2D } from "regl";
import type { Color } from "../../scene/primitives.ts";
import type { Device } from "./device.ts";
import { addQuad, type Edges, IMAGE } from "./image.ts";
import type { Layer, Work } from "./layer.ts";
import { eachGridline, type Pane, type Sheet } from "./panes.ts";
import { over } from "./raster/surface.ts";
import { Vertices } from "./vertices.ts";

/** The panels and their gridlines, for where the lowest layer does not hold them. */
export class Backdrop implements Layer {
  readonly #vertices: Vertices;
  /** A texel for each colour. */
  readonly #palette: Texture2D;
  #colors = "";

  constructor(device: Device) {
    this.#vertices = new Vertices(device, IMAGE);
    this.#palette = device.regl.texture();
  }

  /** Leaves out the part of each pane that is `hidden`. */
  update({ frame, panes }: Sheet, hidden?: ReadonlyMap<Pane, Edges>): Work {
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
      const hole = hidden?.get(pane);
      const fill: typeof add = (left, top, right, bottom, color) => {
        if (!hole) return add(left, top, right, bottom, color);
        const [north, south] = [Math.max(top, hole[1]), Math.min(bottom, hole[3])];
        add(left, top, right, Math.min(bottom, hole[1]), color);
        add(left, Math.max(top, hole[3]), right, bottom, color);
        add(left, north, Math.min(right, hole[0]), south, color);
        add(Math.max(left, hole[2]), north, right, south, color);
      };
      fill(pane.x, pane.y, pane.x + pane.width, pane.y + pane.height, pane.viewport.fill);
      eachGridline(pane, frame.gridline, fill);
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
