import type { mat3 } from "gl-matrix";
import type { Texture2D } from "regl";
import frag from "../../../shaders/quads.frag?raw";
import vert from "../../../shaders/quads.vert?raw";
import type { Color } from "../../scene/primitives.ts";
import type { Device, Program } from "./device.ts";
import type { Layer, Work } from "./layer.ts";
import { eachGridline, type Sheet } from "./panes.ts";
import { Vertices } from "./vertices.ts";

export const QUADS: Program = { vert, frag, attributes: { position: 2, source: 2, color: 1 }, uniforms: ["image"] };

export const REPLACING_QUADS: Program = { ...QUADS, replaces: true };

/** Left, top, right and bottom. */
export type Edges = readonly [number, number, number, number];

export const WHITE: Color = 0xffffffff;

/** Adds a rectangle in pixels, which shows the `source` part of an image, from 0 to 1, tinted with a colour. */
export function addQuad(vertices: Vertices, edges: Edges, source: Edges, color: Color = WHITE): void {
  for (let corner = 0; corner < 4; corner++) {
    const across = corner & 1 ? 2 : 0;
    const down = corner & 2 ? 3 : 1;
    vertices.pair(edges[across], edges[down]).pair(source[across], source[down]).color(color);
  }
}

/** The panels and their gridlines, for where the lowest layer does not hold them. */
export class Backdrop implements Layer {
  readonly #vertices: Vertices;
  readonly #image: Texture2D;

  constructor(device: Device) {
    this.#vertices = new Vertices(device, QUADS);
    this.#image = device.regl.texture({ width: 1, height: 1, data: new Uint8Array(4).fill(255) });
  }

  update({ frame, panes }: Sheet): Work {
    const fill = (left: number, top: number, right: number, bottom: number, color: Color): void => {
      if (color & 255) addQuad(this.#vertices, [left, top, right, bottom], [0, 0, 1, 1], color);
    };
    for (const pane of panes.flat()) {
      if (!pane) continue;
      fill(pane.x, pane.y, pane.x + pane.width, pane.y + pane.height, pane.viewport.fill);
      eachGridline(pane, frame.gridline, fill);
    }
    this.#vertices.upload();
    return [];
  }

  draw(projection: mat3): void {
    this.#vertices.draw({ projection, image: this.#image });
  }

  dispose(): void {
    this.#vertices.dispose();
    this.#image.destroy();
  }
}
