import { type Board, EMPTY, OUTSIDE } from "./board.ts";
import { components } from "./shape.ts";

/** An empty cell with less land than `LAKE` is water; an enclosed one with `LAND` or more is a hole. */
const LAKE = 0.3;
const LAND = 0.6;

/** 1 at each cell without a region that can be reached from outside the grid, or from a lake, by steps along the sides. */
function openWater({ regionAt, steps, cover }: Board): Uint8Array {
  const open = Uint8Array.from(regionAt, (region, cell) =>
    Number(region === OUTSIDE || (region === EMPTY && cover[cell] < LAKE)),
  );
  const queue = [...open.keys()].filter((cell) => open[cell]);
  for (const cell of queue) {
    for (const step of steps.subarray(0, 4)) {
      if (regionAt[cell + step] !== EMPTY || open[cell + step]) continue;
      open[cell + step] = 1;
      queue.push(cell + step);
    }
  }
  return open;
}

/** Fills each hole in the land by shifting in the cheapest line of regions from the coast. Gives whether there was one. */
export function closeHoles(board: Board): boolean {
  const { regionAt, steps, cover } = board;
  const open = openWater(board);
  const isCoast = (cell: number): boolean =>
    steps.subarray(0, 4).some((step) => open[cell + step] && regionAt[cell + step] < 0);
  let closed = false;
  for (const hole of regionAt.keys()) {
    if (regionAt[hole] !== EMPTY || open[hole] || cover[hole] < LAND) continue;
    let best = { change: Infinity, start: hole, step: 0 };
    for (const step of steps) {
      let start = hole;
      while (regionAt[start - step] >= 0) start -= step;
      if (start === hole || !isCoast(start)) continue;
      const change = board.shift(start, hole, step);
      board.shift(hole, start, -step);
      if (change < best.change) best = { change, start, step };
    }
    if (best.step === 0) continue;
    board.shift(best.start, hole, best.step);
    open[best.start] = 1;
    closed = true;
  }
  return closed;
}

/** Into how many more pieces the grid breaks the land than the map does. */
export function countBreaks({ plan, cellOf, steps }: Board): number {
  const touching = plan.borders.filter(([a, b]) => steps.includes(cellOf[a] - cellOf[b]));
  return new Set(components(plan.count, touching)).size - new Set(components(plan.count, plan.borders)).size;
}
