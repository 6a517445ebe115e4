import type { Note } from "../../base/note.ts";
import { createPacer } from "../../base/task.ts";
import { counted, quoted } from "../../base/words.ts";
import { runJob } from "../../base/worker.ts";
import { createGrid, gridDimensions, MAX_FACETS } from "../grid.ts";
import type { Grid } from "../types.ts";

import workerUrl from "./layout.worker.ts?worker&url";
import { type Features, readRegions } from "./regions.ts";
import type { AutoGridOptions } from "./types.ts";

const MOST_EFFORT = 100;

export async function generateGrid(features: Features, options: AutoGridOptions): Promise<Grid> {
  const { rows, cols, effort = 1, signal, onProgress } = options ?? {};
  signal?.throwIfAborted();
  for (const [option, lines] of Object.entries({ rows, cols })) {
    if (lines === undefined || (Number.isInteger(lines) && lines > 0)) continue;
    throw new Error(`"${option}" is ${quoted(String(lines))}. Give a whole number from 1 up, or leave it out.`);
  }
  if (!(Number.isFinite(effort) && effort > 0 && effort <= MOST_EFFORT)) {
    throw new Error(`"effort" is ${quoted(String(effort))}. Give a number above 0 and up to ${MOST_EFFORT}.`);
  }
  const { regions, shapes, geographic, notes } = await readRegions(features, options, createPacer({ signal }));
  if (regions.length > MAX_FACETS) {
    throw new Error(
      `The features make ${counted(regions.length, "region")}. The limit is ${counted(MAX_FACETS, "facet")}.`,
    );
  }
  if (rows && cols && rows * cols < regions.length) {
    throw new Error(
      `${counted(regions.length, "region")} do not fit in ${counted(rows, "row")} and ${counted(cols, "column")}. Give more, or leave one of the two out.`,
    );
  }
  const load = async () => (await import("./layout.ts")).layOut;
  const layout = await runJob(workerUrl, load, { shapes, geographic, rows, cols, effort }, { signal, onProgress });
  const cells = regions.map((region, i) => ({ ...region, ...layout[i] }));
  const grid = createGrid(cells.sort((a, b) => a.row - b.row || a.col - b.col));
  return { ...grid, notes: [...notes, ...noteOnSize(grid, options), ...grid.notes] };
}

function noteOnSize(grid: Grid, asked: AutoGridOptions): Note[] {
  const { rows, cols } = gridDimensions(grid);
  if (rows === (asked.rows ?? rows) && cols === (asked.cols ?? cols)) return [];
  const message = `The grid has ${counted(rows, "row")} and ${counted(cols, "column")}, fewer than were given: more would pull neighbours apart.`;
  return [{ kind: "smaller-grid", message }];
}
