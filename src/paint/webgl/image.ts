import frag from "../../../shaders/image.frag?raw";
import vert from "../../../shaders/image.vert?raw";
import type { Program } from "./device.ts";
import type { Vertices } from "./vertices.ts";

/** Shows parts of an image. A chart in spans compiles nothing else. */
export const IMAGE: Program = { vert, frag, attributes: { position: 2, source: 2 }, uniforms: ["image"] };

export const REPLACING_IMAGE: Program = { ...IMAGE, replaces: true };

/** Left, top, right and bottom. */
type Edges = readonly [number, number, number, number];

/** Adds a rectangle in pixels, which shows the `source` part of an image, from 0 to 1. */
export function addQuad(vertices: Vertices, edges: Edges, source: Edges): void {
  for (let corner = 0; corner < 4; corner++) {
    const across = corner & 1 ? 2 : 0;
    const down = corner & 2 ? 3 : 1;
    vertices.pair(edges[across], edges[down]).pair(source[across], source[down]);
  }
}
