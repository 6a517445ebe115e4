import { type Field, field } from "./fields.ts";
import type { MappingKey, Selector } from "./terms.ts";

/** One choice of a field for each channel, from the lists of a wide mapping. */
export interface Combination {
  readonly fields: ReadonlyMap<MappingKey, Field>;
  /** Its category along some dimensions, and all the categories there in order. */
  position(dims: readonly (1 | 2)[]): [string, string[]];
}

type Matrix = Field[][];

const isList = <Item>(value: string | Field | readonly Item[]): value is readonly Item[] => Array.isArray(value);

function matrixOf(selector: Selector): Matrix {
  return (isList(selector) ? selector : [selector]).map((line) =>
    (isList(line) ? line : [line]).map((item) => field(item)),
  );
}

function nameOf({ source, steps }: Field): string | undefined {
  return (
    steps.findLast((step) => typeof step === "string") ?? ("columns" in source ? source.columns.join(", ") : undefined)
  );
}

/** Every combination of a mapping. Lists pair up along a dimension that they share, and cross along the other. */
export function combinationsOf(mapping: ReadonlyMap<MappingKey, Selector>): Combination[] {
  const matrices = [...mapping].map(([key, selector]) => [key, matrixOf(selector)] as const);
  const height = Math.max(1, ...matrices.map(([, matrix]) => matrix.length));
  const width = Math.max(1, ...matrices.flatMap(([, matrix]) => matrix.map((line) => line.length)));
  for (const [key, matrix] of matrices) {
    const fits = (length: number, most: number): boolean => length === 1 || length === most;
    if (fits(matrix.length, height) && matrix.every(({ length }) => fits(length, width))) continue;
    throw new Error(
      `The list for ${key} does not fit the mapping's others, which are ${height} by ${width}. Give lists of one length.`,
    );
  }
  const at = (matrix: Matrix, i: number, j: number): Field => {
    const line = matrix[i % matrix.length];
    return line[j % line.length];
  };
  const places = Array.from({ length: height * width }, (_, index) => [Math.floor(index / width), index % width]);

  const categories = (dims: readonly (1 | 2)[]): string[] => {
    const [down, across] = [dims.includes(1), dims.includes(2)];
    // A category is named for the fields that vary along these dimensions and no other.
    const naming = matrices.filter(
      ([, { length, 0: line }]) => length * line.length > 1 && (down || length === 1) && (across || line.length === 1),
    );
    const numbers = places.map(([i, j]) => [down && i + 1, across && j + 1].filter(Boolean).join(", "));
    const names = places.map(([i, j]) => naming.flatMap(([, matrix]) => nameOf(at(matrix, i, j)) ?? []).join(", "));
    return names.every(Boolean) && new Set(names).size === new Set(numbers).size ? names : numbers;
  };
  return places.map(([i, j], index) => ({
    fields: new Map(matrices.map(([key, matrix]) => [key, at(matrix, i, j)])),
    position(dims) {
      const all = categories(dims);
      return [all[index], [...new Set(all)]];
    },
  }));
}
