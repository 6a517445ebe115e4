import type { Pacer } from "../../base/task.ts";
import { requireColumn } from "../../table/columns.ts";
import type { Column, Table } from "../../table/types.ts";
import type { Layer } from "../layer-types.ts";
import { freeName } from "../rows.ts";
import type { Scale } from "../scale-types.ts";
import { type Evaluated, evaluateField, isArray } from "./evaluate.ts";
import { dims } from "./fields.ts";
import { stackTables, withColumns } from "./stack.ts";
import type { MappingKey, Term } from "./terms.ts";
import { type Combination, combinationsOf } from "./wide.ts";

export type FacetKey = "region" | "wrap" | "row" | "col";

/** What a term comes to. */
export interface Piece {
  /** The very table that the term reads, unless it needs more columns or rows. */
  readonly table: Table;
  readonly layer: Layer;
  readonly scales: readonly (readonly [string, Scale])[];
  readonly facets: ReadonlyMap<FacetKey, { readonly column: string; readonly order: Evaluated["order"] }>;
}

/** The table of a term with no data: `fallback`, unless the term brings all its values itself. */
export function ownTable({ mapping }: Term, fallback: Table | undefined): Table {
  const sources = [...combinationsOf(mapping)[0].fields.values()].map(({ source }) => source);
  const lengths = sources.flatMap((source) =>
    "values" in source && isArray(source.values) ? source.values.length : [],
  );
  const needsColumns = sources.some((source) => "columns" in source);
  if (fallback && (needsColumns || lengths.length === 0)) return fallback;
  if (needsColumns) throw new Error("A mapping names columns, but has no table. Multiply it by data(table).");
  return { rowCount: lengths[0] ?? 1, columns: [], notes: [] };
}

/** Turns a term's functions and helpers into columns and scale options. */
export async function pieceOf(term: Term, source: Table, pacer: Pacer): Promise<Piece> {
  const combinations = combinationsOf(term.mapping);
  const isWide = combinations.length > 1;
  const rounds: Map<string, Evaluated>[] = [];
  for (const combination of combinations) rounds.push(await evaluateAll(combination, isWide, source, pacer));

  const taken = source.columns.map(({ name }) => name);
  const added: Column[][] = rounds.map(() => []);
  const fields = new Map<string, Evaluated & { readonly named: string }>();
  for (const [key, first] of rounds[0]) {
    const each = rounds.map((round) => round.get(key) ?? first);
    const varies = each.some(({ name, label }) => name !== first.name || label !== first.label);
    if (!varies && each.every(({ column }) => !column)) {
      fields.set(key, { ...first, named: first.name });
      continue;
    }
    const name = varies ? (key === "x" || key === "y" ? "value" : key) : first.name;
    const label = varies ? undefined : first.label;
    const named = freeName(label || name, taken);
    taken.push(named);
    each.forEach((field, index) =>
      added[index].push({ ...(field.column ?? requireColumn(source, field.name, key)), name: named }),
    );
    fields.set(key, { ...first, name, label, named });
  }
  const table = await stackTables(
    added.map((columns) => withColumns(source, columns)),
    pacer,
  );

  const layer = { ...term.layer };
  const scales: [string, Scale][] = [];
  const facets = new Map<FacetKey, { column: string; order: Evaluated["order"] }>();
  for (const key of term.mapping.keys()) {
    const field = fields.get(key);
    if (!field) continue;
    if (key === "region" || key === "wrap" || key === "row" || key === "col") {
      facets.set(key, { column: field.named, order: field.order });
    } else {
      layer[key] = field.named;
      const name = scaleFor(key, field, layer);
      if (name !== undefined) scales.push([name, scaleOptions(field, field.named)]);
    }
  }
  const apart = fields.get(COMBINATION)?.named;
  if (apart !== undefined) layer.series = layer.series ? [layer.series, apart].flat() : apart;
  return { table, layer, scales: scales.filter(([, scale]) => Object.keys(scale).length > 0), facets };
}

/** The key of the field that keeps the combinations of a wide mapping apart as series. */
const COMBINATION = "combination";

async function evaluateAll(
  combination: Combination,
  isWide: boolean,
  table: Table,
  pacer: Pacer,
): Promise<Map<string, Evaluated>> {
  const fields = [...combination.fields, ...(isWide ? [[COMBINATION, dims(1, 2)] as const] : [])];
  const round = new Map<string, Evaluated>();
  for (const [channel, field] of fields) {
    round.set(channel, await evaluateField(field, { table, channel, position: combination.position, pacer }));
  }
  return round;
}

/** Points the layer to the field's scale, and gives its name, for a channel that has one. */
function scaleFor(key: MappingKey, { scale, verbatim }: Evaluated, layer: Layer): string | undefined {
  if (key === "color" || key === "size" || key === "shape" || key === "dash") {
    const name = scale ?? (verbatim ? `verbatim ${key}` : layer.scales?.[key]);
    if (name !== undefined) layer.scales = { ...layer.scales, [key]: name };
    return name ?? key;
  }
  if (verbatim && key !== "text") throw new Error(`verbatim is for color, size, shape, dash and text, not for ${key}.`);
  if (key === "y") {
    if (scale !== undefined && scale !== "y") layer.axis = scale;
    return layer.axis === undefined || layer.axis === "left" ? "y" : layer.axis;
  }
  if (scale !== undefined) throw new Error(`A named scale is for y, color, size, shape and dash, not for ${key}.`);
  return key === "x" ? key : undefined;
}

function scaleOptions({ name, label, order, verbatim }: Evaluated, column: string): Scale {
  const shown = label ?? (name === column ? undefined : name);
  if (verbatim) return { type: "identity" };
  return {
    ...(shown !== undefined && { label: shown }),
    ...(order && (order === "data" ? { order } : { domain: [...order] })),
  };
}

/** The options that pieces ask of each scale: the first label, and all categories. Those of `own` override them. */
export function mergeScales(
  pieces: readonly Pick<Piece, "scales">[],
  own: Record<string, Scale> = {},
): { scales?: Record<string, Scale> } {
  const merged = new Map<string, Scale>();
  for (const [name, scale] of pieces.flatMap(({ scales }) => scales)) {
    const before = merged.get(name);
    const domain = before?.domain && scale.domain && { domain: [...new Set([...before.domain, ...scale.domain])] };
    merged.set(name, { ...scale, ...before, ...domain });
  }
  for (const [name, scale] of Object.entries(own)) merged.set(name, { ...merged.get(name), ...scale });
  return merged.size > 0 ? { scales: Object.fromEntries(merged) } : {};
}
