import type { TextColumn } from "../../table/types.ts";
import { gridOf } from "../layout.ts";
import type { Shapes, Spec } from "../types.ts";
import { guessCode, matchColumn, matchGrid } from "./areas.ts";
import { loadBoundaries, sourceOf } from "./boundaries.ts";
import { gridOfShapes } from "./grids.ts";
import { countsMatched, withOtherCodes } from "./other-codes.ts";
import type { RegionContext } from "./regions.ts";
import type { Boundaries } from "./types.ts";

const MOST_LAYERS = 4;

/**
 * The shapes, with the layer of their file that has most of the regions, unless they name one. An atlas may hold
 * counties before states, or all land as one feature before countries.
 */
export async function withFittingLayer(
  shapes: Shapes,
  spec: Spec,
  columns: readonly TextColumn[],
  context: RegionContext,
): Promise<Shapes> {
  const source = sourceOf(shapes);
  const first = await loadBoundaries(shapes, "shapes", context);
  const { layers = [] } = first;
  if (source.layer !== undefined || layers.length < 2) return shapes;
  const grid = spec.grid === undefined ? undefined : await gridOf(spec.grid, spec, context);

  const regionsIn = async (boundaries: Boundaries): Promise<number> => {
    const { features } = boundaries;
    if (grid) return new Set(matchGrid(features, grid, source.code, spec.aliases).entries.filter((i) => i >= 0)).size;
    const code = matchColumn(features, columns, source.code)?.code ?? source.code ?? guessCode(features);
    const { cells } = await gridOfShapes(boundaries, code, true, context);
    const counts = countsMatched(await withOtherCodes(cells, columns), columns, spec.aliases);
    return Math.max(cells.length > 1 ? 0.5 : 0, ...counts);
  };
  const wanted = grid?.entries.length ?? Math.max(0.5, ...columns.map(({ labels }) => labels.length));
  let best = { shapes, count: 0 };
  for (const [index, layer] of layers.slice(0, MOST_LAYERS).entries()) {
    const tried = index === 0 ? shapes : { ...source, layer };
    // A layer that cannot serve as regions has none. If no other can, the first one's fault is reported later.
    const count = await loadBoundaries(tried, "shapes", context)
      .then(regionsIn)
      .catch(() => 0);
    context.signal?.throwIfAborted();
    if (count > best.count) best = { shapes: tried, count };
    if (count >= 0.9 * wanted) break;
  }
  return best.shapes;
}
