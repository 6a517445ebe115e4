import type { Column, NumberColumn, Table } from "../table/types.ts";
import { namesCode, namesPosition, namesStep, namesValue, unitOf } from "./names.ts";
import { codeIn } from "./rows.ts";

const SAMPLE = 2000;

/** Some of a column's values, from all along it. The stride is irregular, since tables often repeat in cycles. */
export function sampleOf(values: Float64Array, most = SAMPLE): number[] {
  const stride = Math.max(1, values.length / most);
  const at = (index: number): number => values[Math.floor((index + ((index * 0.618034) % 1)) * stride)];
  return Array.from({ length: Math.min(most, values.length) }, (_, index) => at(index)).filter(Number.isFinite);
}

export const isNumbers = (column: Column): column is NumberColumn => column.type === "number" && "values" in column;

/** Whether a column of numbers counts years, or steps by its name. */
export function isSteps(column: NumberColumn): boolean {
  if (namesStep(column.name)) return true;
  if (namesValue(column.name) || namesCode(column.name)) return false;
  const sample = sampleOf(column.values);
  const distinct = new Set(sample).size;
  const areYears = sample.every((value) => Number.isInteger(value) && value >= 1800 && value <= 2100);
  return areYears && distinct > 1 && distinct * 2 <= sample.length;
}

/** The columns of numbers that measure something, best first. Codes, positions and flags count only if nothing else does. */
export function measuresOf(table: Table, used: ReadonlySet<string>): NumberColumn[] {
  const numbers = table.columns
    .filter(isNumbers)
    .filter((column) => !used.has(column.name) && !namesCode(column.name) && !isRowIndex(column));
  const filled = numbers.filter(({ values }) => sampleOf(values, 200).length > 0 || values.some(Number.isFinite));
  const measures = filled.filter(
    (column) =>
      !namesPosition(column.name) &&
      !isSteps(column) &&
      sampleOf(column.values).some((value) => value !== 0 && value !== 1),
  );
  const best = measures.length > 0 ? measures : filled.filter(({ name }) => !namesStep(name));
  const value = best.filter(({ name }) => namesValue(name));
  return value.length > 0 ? value : best;
}

/** Whether a column has two values in some region. One that only describes the regions would give flat lines. */
export function variesInRegions({ values }: NumberColumn, regions: Int32Array | undefined): boolean {
  const firsts = new Map<number, number>();
  return values.some((value, row) => {
    if (Number.isNaN(value)) return false;
    const region = regions?.[row] ?? 0;
    const first = firsts.get(region);
    if (first === undefined) firsts.set(region, value);
    return region >= 0 && first !== undefined && first !== value;
  });
}

/** Whether two columns could share an axis, by the units that their names suggest and by their size. */
export function areAlike(a: NumberColumn, b: NumberColumn): boolean {
  if (unitOf(a.name) !== unitOf(b.name)) return false;
  const samples = [a, b].map(({ values }) => sampleOf(values, 200));
  const sizes = samples.map((sample) => sample.reduce((sum, value) => sum + Math.abs(value), 0) / sample.length);
  const [wholeA, wholeB] = samples.map((sample) => sample.every(Number.isInteger));
  // Counts of a minor party are far below a major one's. Fractions that far apart are different things.
  return Math.max(...sizes) <= Math.min(...sizes) * (wholeA && wholeB ? 200 : 10);
}

/** A number for each row that is the same where the cells are. */
export function keysOf(column: Column): ArrayLike<number> | undefined {
  return column.type === "text" ? column.codes : "values" in column ? column.values : undefined;
}

/** A division of some rows into groups. */
export interface Partition {
  readonly rows: Int32Array;
  readonly groups: Int32Array;
  readonly count: number;
}

export function oneGroup(rows: Int32Array): Partition {
  return { rows, groups: new Int32Array(rows.length), count: Math.min(1, rows.length) };
}

/** Splits each group by a key. */
export function split(partition: Partition, keys: ArrayLike<number> | undefined): Partition {
  if (!keys) return partition;
  const { rows } = partition;
  const [codes, pairs] = [new Map<number, number>(), new Map<number, number>()];

  const groups = partition.groups.map((group, index) =>
    codeIn(pairs, codeIn(codes, keys[rows[index]]) * rows.length + group),
  );
  return { rows, groups, count: pairs.size };
}

/** The row numbers that pandas and R write before the data. */
function isRowIndex({ name, values }: NumberColumn): boolean {
  const counts = (value: number, row: number): boolean => Number.isInteger(value) && !(value <= values[row - 1]);
  return /^(Column 1|Row name|Unnamed: 0|\.{3}1)$/.test(name) && values.every(counts);
}
