import type { Stat } from "../../spec/stat-types.ts";
import { complete, type Sample } from "../../stats/sample.ts";
import { asPart, type Work } from "../../stats/work.ts";
import type { Field, Group, Grouped, Variable, Variables } from "../group.ts";
import { extentOf } from "../scales/extent.ts";
import type { StatAxis, StatContext } from "./context.ts";
import type { Cause } from "./notes.ts";

export type StatOf<Type extends Stat["type"]> = Extract<Stat, { type: Type }>;

/** One statistic of a layer's chain, with the data that it takes. */
export interface Step extends Grouped, Pick<StatContext, "layer" | "entries" | "x" | "y"> {
  /** The statistic's path in the spec, for errors. */
  readonly place: string;
  readonly type: Stat["type"];
  /** Whether `extra` is a population that a later statistic divides by. */
  readonly keepsPopulation: boolean;
  /** Counts towards the layer's one note about a cause. */
  report(cause: Cause, group: Group, count?: number): void;
}

export const numberField = (label: string): Field => ({ label, type: "number" });

/** The field of a variable that the statistic cannot do without. */
export function required({ fields, groups, place, type }: Step, variable: Variable): Field {
  const field = fields[variable];
  if (field && groups.every(({ values }) => values[variable])) return field;
  throw new Error(`${place}: "${type}" needs a column for ${variable}. Name one in the layer.`);
}

/** The same, for a variable that the statistic does arithmetic on. */
export function numeric(step: Step, variable: Variable): Field {
  const field = required(step, variable);
  if (field.type !== "category") return field;
  throw new Error(
    `${step.place}: "${step.type}" needs numbers for ${variable}, but "${field.label}" holds categories. Name another column, or count rows with "frequency".`,
  );
}

/** The weights of a group. Those that are missing or negative leave their points out, which this reports. */
export function weightsOf(step: Step, group: Group): Float64Array | undefined {
  const { weights } = group.values;
  if (!weights) return undefined;
  const { min, count } = extentOf(weights);
  let unusable = weights.length - count;
  if (min < 0) for (let i = 0; i < weights.length; i++) if (weights[i] < 0 && weights[i] > -Infinity) unusable++;
  step.report("weights", group, unusable);
  return weights;
}

/** A group's complete points in scale space. With only x, y is x again. */
export function* scaledSample(step: Step, group: Group, variables: readonly ("x" | "y")[]): Work<Sample> {
  const scaled: Float64Array[] = [];
  for (const variable of variables) {
    const values = group.values[variable] ?? new Float64Array();
    const placed = step[variable].forwardAll(values);
    if (placed !== values) step.report("log", group, extentOf(values).count - extentOf(placed).count);
    scaled.push(placed);
    yield 0;
  }
  const [x, y = x] = scaled;
  const sample = complete({ x, y, weights: weightsOf(step, group) });
  yield 0;
  return sample;
}

export function unscaled(values: Float64Array, axis: StatAxis): Float64Array {
  return axis.copies ? values.map(axis.inverse) : values;
}

/** Works through items, with an equal share of the progress for each. */
export function* eachOf<Item, Result>(items: readonly Item[], work: (item: Item) => Work<Result>): Work<Result[]> {
  const results: Result[] = [];
  for (const [i, item] of items.entries()) {
    results.push(yield* asPart(work(item), i / items.length, (i + 1) / items.length));
    yield (i + 1) / items.length;
  }
  return results;
}

/**
 * A group with new points in place of its own. A population that is still needed goes with them as its mean, and so
 * does a continuous colour or size that is the same throughout.
 */
export function replaced(step: Step, group: Group, points: Variables & { x: Float64Array }): Group {
  const values: Variables = { ...points };
  for (const variable of ["color", "size", "extra"] as const) {
    const old = group.values[variable];
    if (!old || points[variable] || (variable === "extra" && !step.keepsPopulation)) continue;
    const { min, max, count } = extentOf(old);
    if (min < max && variable !== "extra") step.report("averaged", group);
    const mean = min === max ? min : old.reduce((sum, value) => sum + (value || 0), 0) / count;
    values[variable] = new Float64Array(points.x.length).fill(mean);
  }
  return { ...group, values };
}

/** The result of a statistic, without the fields that its groups no longer have. */
export function result(
  { fields: old }: Step,
  found: readonly (Group | undefined)[],
  fresh: Grouped["fields"],
): Grouped {
  const groups = found.filter((group) => group !== undefined);
  const fields: Grouped["fields"] = { x: old.x, y: old.y };
  for (const variable of ["color", "size", "extra"] as const) {
    if (old[variable] && groups.every(({ values }) => values[variable])) fields[variable] = old[variable];
  }
  return { groups, fields: { ...fields, ...fresh } };
}
