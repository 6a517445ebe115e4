import type { Bands, Lines } from "../../../scene/primitives.ts";
import type { Technique } from "../layer.ts";
import { OutlineBrush } from "./brush.ts";
import { OutlineMesh } from "./mesh.ts";

/** For bands, and for solid lines whose x is in order. */
export const outlined: Technique<Lines | Bands> = {
  brush: (primitive) => new OutlineBrush(primitive),
  mesh: { bytes: OutlineMesh.bytes, create: (primitive, device) => new OutlineMesh(primitive, device) },
};
