import type { Primitive } from "../../scene/primitives.ts";
import type { BrushMaker, MeshMaker } from "./layer.ts";
import { OutlineBrush } from "./lines/brush.ts";

/** The two ways to draw each sort of primitive. A page loads only those that it uses. */
const SOURCES: Record<string, { brush(): Promise<BrushMaker>; mesh?(): Promise<MeshMaker> }> = {
  outlines: {
    brush: async () => OutlineBrush,
    mesh: async () => (await import("./lines/mesh.ts")).OutlineMesh,
  },
  strokes: { brush: async () => (await import("./raster/strokes.ts")).StrokeBrush },
  points: {
    brush: async () => (await import("./raster/points.ts")).PointBrush,
    mesh: async () => (await import("./mesh/points.ts")).PointMesh,
  },
  boxes: {
    brush: async () => (await import("./raster/boxes.ts")).BoxBrush,
    mesh: async () => (await import("./mesh/boxes.ts")).BoxMesh,
  },
  polygons: {
    brush: async () => (await import("./raster/polygons.ts")).PolygonBrush,
    mesh: async () => (await import("./mesh/polygons.ts")).PolygonMesh,
  },
};

interface Technique {
  readonly brush: BrushMaker;
  readonly mesh?: MeshMaker;
}

const loaded = new Map<string, Technique>();

function sortOf(primitive: Primitive): string {
  if (primitive.kind === "lines") return primitive.ordered && primitive.dash.length === 0 ? "outlines" : "strokes";
  if (primitive.kind === "rects" || primitive.kind === "rules") return "boxes";
  return primitive.kind === "bands" ? "outlines" : primitive.kind;
}

/** None until it is loaded. A brush comes with every mesh, for what is too large for that. */
export function techniqueOf(primitive: Primitive, meshes: boolean): Technique | undefined {
  return loaded.get(sortOf(primitive) + meshes);
}

export async function loadTechniques(primitives: readonly Primitive[], meshes: boolean): Promise<void> {
  const load = async (sort: string): Promise<void> => {
    const [brush, mesh] = await Promise.all([SOURCES[sort].brush(), meshes ? SOURCES[sort].mesh?.() : undefined]);
    loaded.set(sort + meshes, { brush, mesh });
  };
  await Promise.all([...new Set(primitives.map(sortOf))].map(load));
}
