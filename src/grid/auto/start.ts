import { clamp } from "../../base/numbers.ts";
import type { Size } from "./costs.ts";
import type { Plan } from "./plan.ts";
import { length } from "./shape.ts";

/** Grids emptier than this leave too little room for each chart, however thin the land. */
const LEAST_DENSITY = 0.34;
/** How far past the size that suits the land a grid is spread, to fill the rows and columns that were asked for. */
const MOST_SPREAD = 1.6;

/** The sizes worth trying, the most promising first. */
export function candidateSizes({ count, land }: Plan, given: Partial<Size>): Size[] {
  const cells = count / Math.max(land.share, LEAST_DENSITY);
  const aspect = clamp((land.box.maxX - land.box.minX) / (land.box.maxY - land.box.minY), 1 / cells, cells);
  const [rows, cols] = [given.rows, given.cols].map((lines) => lines && Math.min(lines, count));
  if (rows && cols) return [shrunk({ rows, cols }, MOST_SPREAD * cells, aspect)];

  const sizes: (Size & { misfit: number })[] = [];
  const apart = (a: number, b: number): number => (a - b) / Math.sqrt(a * b);
  for (let r = rows ?? 1; r <= (rows ?? count); r++) {
    const least = Math.ceil(count / r);
    const most = clamp(Math.floor(Math.max(1.04 * cells, cells + 4) / r), least, count);
    for (let c = cols ?? least; c <= (cols ?? most); c++) {
      if (c < least || c > most) continue;
      sizes.push({ rows: r, cols: c, misfit: length(2 * apart(r * c, cells), apart(c / r, aspect)) });
    }
  }
  return sizes.sort((a, b) => a.misfit - b.misfit);
}

function shrunk(size: Size, cells: number, aspect: number): Size {
  let { rows, cols } = size;
  while (rows * cols > cells) {
    const narrower = rows === 1 || (cols > 1 && cols / rows > aspect);
    if ((narrower ? rows * (cols - 1) : (rows - 1) * cols) < cells / 1.2) break;
    if (narrower) cols--;
    else rows--;
  }
  return { rows, cols };
}

/** A first layout: the cells with most land, shared out by halving them and the regions alike. */
export function firstCells({ count, land, shapes }: Plan, { rows, cols }: Size): Int32Array {
  const cover = land.cover(rows, cols);
  const rowOf = (cell: number): number => Math.floor(cell / cols);
  const colOf = (cell: number): number => cell % cols;
  const offCentre = (cell: number): number =>
    length((rowOf(cell) + 0.5) / rows - 0.5, (colOf(cell) + 0.5) / cols - 0.5);
  const worth = cover.map((share, cell) => share - offCentre(cell) / 100);
  const result = new Int32Array(count);
  const share = (regions: number[], cells: number[]): void => {
    if (regions.length === 1) {
      result[regions[0]] = cells[0];
      return;
    }
    const byRow = cells.toSorted((a, b) => a - b);
    const byCol = byRow.toSorted((a, b) => colOf(a) - colOf(b));
    const last = cells.length - 1;
    const wide = colOf(byCol[last]) - colOf(byCol[0]) > rowOf(byRow[last]) - rowOf(byRow[0]);
    const [sorted, lineOf] = wide ? [byCol, colOf] : [byRow, rowOf];
    regions.sort((a, b) => (wide ? shapes[a].x - shapes[b].x : shapes[b].y - shapes[a].y));
    // The cut falls between two lines, so that a lattice of regions comes out as itself.
    const middle = lineOf(sorted[cells.length >> 1]);
    const half = sorted.findIndex((cell) => lineOf(cell) >= Math.max(middle, lineOf(sorted[0]) + 1));
    share(regions.slice(0, half), sorted.slice(0, half));
    share(regions.slice(half), sorted.slice(half));
  };
  share([...shapes.keys()], [...cover.keys()].sort((a, b) => worth[b] - worth[a]).slice(0, count));
  return result;
}
