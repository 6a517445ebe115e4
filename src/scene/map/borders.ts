import type { Pacer } from "../../base/task.ts";
import type { Path } from "../../geometry/parts.ts";
import type { Region } from "./atlas.ts";

/** The borders between regions that have different parents, such as the states' among counties. */
export async function bordersOf(regions: readonly Region[], pacer: Pacer): Promise<Path[]> {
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
  return borders;
}
