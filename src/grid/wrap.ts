import { counted } from "../base/words.ts";
import { createGrid } from "./grid.ts";
import type { Grid } from "./types.ts";

/** Options of `wrapGrid`. */
export interface WrapOptions {
  readonly rows?: number;
  readonly cols?: number;
  /** Fill each column from the top before the next, instead of each row from the left. */
  readonly byColumn?: boolean;
}

/** A rectangular grid with the regions in the order given. With neither `rows` nor `cols` it is about square. */
export function wrapGrid(codes: readonly string[], { rows, cols, byColumn }: WrapOptions = {}): Grid {
  for (const [option, count] of Object.entries({ rows, cols })) {
    if (count !== undefined && !(Number.isInteger(count) && count >= 1)) {
      throw new Error(`"${option}" is ${count}. Use a whole number from 1.`);
    }
  }
  if (rows && cols && rows * cols < codes.length) {
    throw new Error(
      `${counted(codes.length, "region")} do not fit in ${rows} × ${cols} cells. Leave out rows or cols.`,
    );
  }
  const across = cols ?? Math.ceil(rows ? codes.length / rows : Math.sqrt(codes.length));
  const run = byColumn ? (rows ?? Math.ceil(codes.length / across)) : across;
  return createGrid(
    codes.map((code, i) => {
      const [line, place] = [Math.floor(i / run) + 1, (i % run) + 1];
      return byColumn ? { code, row: place, col: line } : { code, row: line, col: place };
    }),
  );
}
