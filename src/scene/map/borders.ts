import type { Pacer } from "../../base/task.ts";
import type { Path } from "../../geometry/parts.ts";
import type { Mesh } from "../primitives.ts";
import type { Region } from "./atlas.ts";

/** Each path as a ring that runs there and back. Painters keep the pixels of polygons over a change of date, and not of lines. */
function meshAlong(paths: readonly Path[]): Mesh {
  const rings = paths.map((path) => [...path, ...path.slice(1, -1).reverse()]);
  let end = 0;
  return {
    vertices: Float64Array.from(rings.flat().flatMap(([x, y]) => [x, y])),
    rings: Uint32Array.from([0, ...rings.map(({ length }) => (end += length))]),
    shapes: Uint32Array.from({ length: rings.length + 1 }, (_, ring) => ring),
    triangles: new Uint32Array(),
  };
}

/** The borders between regions that have different parents, such as the states' among counties. */
export async function bordersOf(regions: readonly Region[], pacer: Pacer): Promise<Mesh> {
  const keyOf = ([x, y]: number[]): number => x * 1e3 * Math.PI + y;
  const parentOf = ({ entry }: Region): string => entry.metadata.parent ?? "";
  /** The last parent, in the order of the alphabet, that touches each vertex. */
  const lasts = new Map<number, string>();
  for (const region of regions) {
    if (pacer.due()) await pacer.pause();
    const parent = parentOf(region);
    for (const position of region.polygons.flatMap(([outer]) => outer)) {
      if ((lasts.get(keyOf(position)) ?? "") < parent) lasts.set(keyOf(position), parent);
    }
  }
  const borders: Path[] = [];
  for (const region of regions) {
    if (pacer.due()) await pacer.pause();
    const parent = parentOf(region);
    for (const ring of region.polygons.flat()) {
      let run: Path = [];
      for (const position of ring) {
        if ((lasts.get(keyOf(position)) ?? "") <= parent) run = [];
        else if (run.push(position) === 2) borders.push(run);
      }
    }
  }
  return meshAlong(borders);
}
