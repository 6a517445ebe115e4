import { checkLimit, MAX_COLUMNS } from "../../base/limits.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, quoted } from "../../base/words.ts";
import { inSteps } from "./steps.ts";
import { isList, type Source } from "./values.ts";

export interface Sources {
  readonly sources: readonly Source[];
  readonly rowCount: number;
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !isList(value) && !(value instanceof Date);
}

/** A column for every key of any row, in the order in which they are first met. */
export async function fromRows(rows: readonly unknown[], pacer: Pacer): Promise<Sources> {
  const names = new Set<string>();
  const records: Readonly<Record<string, unknown>>[] = [];
  const last: string[] = [];
  await inSteps(rows.length, pacer, (from, to) => {
    for (let row = from; row < to; row++) {
      const record = rows[row];
      if (!isRecord(record)) {
        throw new Error(`Row ${row + 1} is not an object. Give each row as an object, such as {region: "CA", y: 4}.`);
      }
      records.push(record);
      let place = 0;
      // Rows mostly have the keys of the row before, and a comparison costs less than the set does.
      for (const name in record) if (last[place++] !== name) names.add((last[place - 1] = name));
      checkLimit(names.size, MAX_COLUMNS, "column");
    }
  });
  const sources = [...names].map((name): Source => {
    // A row without a cell named "constructor" must not give the one that every object inherits.
    if (name in {}) return { name, cells: (row) => (Object.hasOwn(records[row], name) ? records[row][name] : null) };
    return { name, cells: (row) => records[row][name] };
  });
  return { sources, rowCount: rows.length };
}

export function fromColumns(columns: object): Sources {
  const sources = Object.entries(columns).map(([name, cells]: [string, unknown]) => {
    if (isList(cells)) return { name, cells };
    throw new Error(`Column ${quoted(name)} is not an array. Give an array of row objects, or an object of arrays.`);
  });
  const rowCount = sources[0]?.cells.length ?? 0;
  const odd = sources.find(({ cells }) => cells.length !== rowCount);
  if (odd) {
    throw new Error(
      `Column ${quoted(odd.name)} has ${counted(odd.cells.length, "cell")}, but ${quoted(sources[0].name)} has ${rowCount}. Columns must have one length.`,
    );
  }
  return { sources, rowCount };
}
