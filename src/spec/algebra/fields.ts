import type { Cell } from "../../table/types.ts";

/** Computes a cell from those of one row, unless one is missing. Times come as epoch milliseconds, and go as `Date`s. */
// The method form lets a caller annotate the parameters with the types that its columns have.
export type Transform = { compute(...cells: (string | number)[]): Cell }["compute"];

/** What a helper such as `renamer` or `verbatim` does to a field. */
export type Modifier =
  | { readonly kind: "rename"; readonly names: readonly (readonly [string, string])[]; readonly byPosition: boolean }
  | { readonly kind: "sort"; readonly order: readonly string[] }
  | { readonly kind: "scale"; readonly name: string }
  | { readonly kind: "nonnumeric" | "verbatim" | "presorted" };

/** A step of a field: a function transforms, text labels, and a helper does what it says. */
export type FieldStep = Transform | string | Modifier;

/** One value for all rows, or a value for each. In `pregrouped`, a row's value may be an array. */
export type DirectValues = Cell | ArrayLike<Cell | ArrayLike<Cell>>;

/** Where a channel's values come from, and what is done to them. */
export interface Field {
  readonly source:
    | { readonly columns: readonly string[] }
    | { readonly values: DirectValues }
    | { readonly dims: readonly (1 | 2)[] };
  readonly steps: readonly FieldStep[];
}

/** A column, several to compute from, or another field, with steps applied in order. */
export function field(source: string | readonly string[] | Field, ...steps: FieldStep[]): Field {
  if (typeof source === "string") return { source: { columns: [source] }, steps };
  if ("source" in source) return { source: source.source, steps: [...source.steps, ...steps] };
  return { source: { columns: source }, steps };
}

/** Values that are not looked up in the table: one for all rows, or an array with one for each. */
export function direct(values: DirectValues): Field {
  return { source: { values }, steps: [] };
}

/** A category for each column of a wide mapping: 1 counts along a list, and 2 along the lists within one. */
export function dims(...dimensions: (1 | 2)[]): Field {
  if (dimensions.length === 0 || dimensions.some((dimension) => dimension !== 1 && dimension !== 2)) {
    throw new Error("dims takes 1, 2 or both.");
  }
  return { source: { dims: dimensions }, steps: [] };
}

type Pair = readonly [string | number, string];

/** Renames categories and orders them as listed. A plain list of names stands for the values 1, 2, … or for `dims`. */
export function renamer(names: Readonly<Record<string, string>> | readonly Pair[] | readonly string[]): Modifier {
  const items: readonly (Pair | string)[] = Array.isArray(names) ? names : Object.entries(names);
  return {
    kind: "rename",
    names: items.map((item, index) =>
      typeof item === "string" ? [String(index + 1), item] : [String(item[0]), item[1]],
    ),
    byPosition: items.every((item) => typeof item === "string"),
  };
}

/** Orders categories as listed. Those left out come after. */
export function sorter(...order: (string | number | readonly (string | number)[])[]): Modifier {
  return { kind: "sort", order: order.flat().map(String) };
}

/** Gives a field a scale of its own, with its own legend or y axis. Its options go in `scales[name]`. */
export function scale(name: string): Modifier {
  return { kind: "scale", name };
}

/** Makes categories of numbers or times, in their order. */
export const nonnumeric: Modifier = { kind: "nonnumeric" };

/** Uses colours, sizes, shapes or dashes as they are written, with no legend. */
export const verbatim: Modifier = { kind: "verbatim" };

/** Keeps categories in the order of their first rows. */
export const presorted: Modifier = { kind: "presorted" };
