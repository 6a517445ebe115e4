import { quoted } from "../../base/words.ts";
import type { TableLike } from "../../table/types.ts";
import { CHANNELS, statsOf } from "../channels.ts";
import type { Layer, MarkName } from "../layer-types.ts";
import { advice } from "../messages.ts";
import type { Stat } from "../stat-types.ts";
import type { Filter, Fold } from "../types.ts";
import type { Field } from "./fields.ts";

const MAPPED = [...CHANNELS, "series", "weights", "subregion", "region", "wrap", "row", "col"] as const;

/** The channels of a layer, and those that choose the facet: `region` on a grid, `wrap`, `row` and `col` without one. */
export type MappingKey = (typeof MAPPED)[number];

/** A column or a field. A list of them is wide data, and lists within a list are its second dimension. */
export type Selector = string | Field | readonly (string | Field | readonly (string | Field)[])[];

/** Columns or fields, by the channel that each is for. */
export type Mapping = Partial<Record<MappingKey, Selector>>;

/** What is done to a table before mappings read it. */
export interface DataOptions {
  readonly fold?: Fold;
  readonly filter?: readonly Filter[];
}

/** @internal A product with no sum in it, which comes to one layer. */
export interface Term {
  readonly data?: DataOptions & { readonly table: TableLike };
  readonly mapping: ReadonlyMap<MappingKey, Selector>;
  readonly layer: Layer;
}

/** A sum of layers in the making. It is never changed: each operation gives a new one. */
export class Algebra {
  /** @internal */
  readonly terms: readonly Term[];

  /** @internal */
  constructor(terms: readonly Term[]) {
    this.terms = terms;
  }

  /** The product with each of `others` in turn. */
  times(...others: Algebra[]): Algebra {
    return product(this, ...others);
  }

  /** The sum with `others`, which are drawn on top. */
  plus(...others: Algebra[]): Algebra {
    return sum(this, ...others);
  }
}

/** @internal */
export function termsOf(operand: Algebra): readonly Term[] {
  if (operand instanceof Algebra) return operand.terms;
  throw new Error("Expected the result of data(), mapping(), visual(), an analysis, a product or a sum.");
}

const EMPTY: Term = { mapping: new Map(), layer: {} };

const single = (term: Partial<Term>): Algebra => new Algebra([{ ...EMPTY, ...term }]);

function multiply(left: Term, right: Term): Term {
  const stats = [...statsOf(left.layer), ...statsOf(right.layer)];
  const set = Object.entries(right.layer).filter(([, value]) => value !== undefined);
  return {
    data: right.data ?? left.data,
    mapping: new Map([
      ...[...left.mapping].filter(([key]) => !set.some(([option]) => option === key)),
      ...right.mapping,
    ]),
    layer: { ...left.layer, ...Object.fromEntries(set), ...(stats.length > 1 && { stat: stats }) },
  };
}

/** Merges its factors, and distributes over sums. Where two set one thing the later wins, but analyses add up. */
export function product(...factors: Algebra[]): Algebra {
  const distribute = (lefts: readonly Term[], rights: readonly Term[]): Term[] =>
    lefts.flatMap((left) => rights.map((right) => multiply(left, right)));
  return new Algebra(factors.map(termsOf).reduce(distribute, [EMPTY]));
}

/** Layers, each drawn over those before. */
export function sum(...parts: Algebra[]): Algebra {
  return new Algebra(parts.flatMap(termsOf));
}

/** The table that mappings read. */
export function data(table: TableLike, options: DataOptions = {}): Algebra {
  return single({ data: { ...options, table } });
}

/** @internal The channels that are set. */
export function entriesOf<Value>(channels: Partial<Record<MappingKey, Value>>): [MappingKey, Value][] {
  const unknown = Object.keys(channels).find((key) => !MAPPED.some((known) => known === key));
  if (unknown !== undefined) throw new Error(`A mapping has no channel ${quoted(unknown)}. ${advice(unknown, MAPPED)}`);
  return MAPPED.flatMap((key): [MappingKey, Value][] => (channels[key] === undefined ? [] : [[key, channels[key]]]));
}

const isSelector = (value: Selector | Mapping): value is Selector =>
  typeof value !== "object" || Array.isArray(value) || "source" in value;

/** Maps columns to channels: by name in an object, after x, or x and y, by position. */
export function mapping(...parts: (Selector | Mapping)[]): Algebra {
  const [x, y, third] = parts.filter(isSelector);
  if (third !== undefined) throw new Error("A mapping takes only x and y by position. Name the rest, as in {color}.");
  const named = parts.flatMap((part) => (isSelector(part) ? [] : entriesOf(part)));
  return single({ mapping: new Map([...entriesOf({ x, y }), ...named]) });
}

/** The mark, and any other options of a layer. */
export function visual(mark: MarkName | Layer, options: Layer = {}): Algebra {
  return single({ layer: { ...(typeof mark === "string" ? { mark } : mark), ...options } });
}

/** Any statistic. */
export function analysis(stat: Stat): Algebra {
  return single({ layer: { stat } });
}

/** The options of a statistic. */
export type StatOptions<Type extends Stat["type"]> = Omit<Extract<Stat, { type: Type }>, "type">;

/** A least-squares line, with a confidence band. */
export const linear = (options?: StatOptions<"linear">): Algebra => analysis({ ...options, type: "linear" });

/** A loess curve. */
export const smooth = (options?: StatOptions<"smooth">): Algebra => analysis({ ...options, type: "smooth" });

/** A kernel density estimate of x. */
export const density = (options?: StatOptions<"density">): Algebra => analysis({ ...options, type: "density" });

/** Counts of x in bins. */
export const histogram = (options?: StatOptions<"histogram">): Algebra => analysis({ ...options, type: "histogram" });

/** The mean of y at each x. */
export const expectation = (): Algebra => analysis({ type: "expectation" });

/** The number of rows at each x. */
export const frequency = (): Algebra => analysis({ type: "frequency" });
