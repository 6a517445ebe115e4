import type { mat3 } from "gl-matrix";
import type { Primitive } from "../../scene/primitives.ts";
import type { Device } from "./device.ts";
import type { Panes, Sheet } from "./panes.ts";
import type { Brush } from "./raster/surface.ts";

/** Work on the CPU that yields between pieces of a few milliseconds. It may be dropped at any of them. */
export type Work = Iterable<void>;

/** `mesh` keeps vertices on the GPU; `spans` works out pixels on the CPU and uploads them. */
export type Strategy = "mesh" | "spans";

/** One or two draw calls, for all facets. */
export interface Layer {
  update(sheet: Sheet): Work;
  /** `projection` takes the sheet's pixels to clip space. */
  draw(projection: mat3): void;
  dispose(): void;
}

export interface MeshLayer extends Layer {
  /** Takes over another primitive, if that costs less than a new layer. */
  adopt?(primitive: Primitive): boolean;
}

/** Makers take only their own sort of primitive, which `techniques.ts` matches them with. */
export interface BrushMaker {
  /** `replaced` painted the primitive that was in this one's place, and may have work to hand over. */
  make(primitive: Primitive, replaced?: Brush): Brush;
}

export interface MeshMaker {
  make(primitive: Primitive, device: Device): MeshLayer;
  /** The panels, for where the lowest layer is a mesh. */
  backdrop(device: Device): Layer;
  /** What the mesh would hold on the GPU; infinite if it cannot draw this primitive. */
  bytes(primitive: Primitive, panes: Panes, ratio: number, device: Device): number;
}
