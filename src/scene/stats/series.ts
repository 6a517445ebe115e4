import { listed, quoted } from "../../base/words.ts";
import { empty } from "../../stats/sample.ts";
import { BASE, changes, firstPresent, perHead, ratios, rollingMeans, WINDOW } from "../../stats/series.ts";
import { type Periods, periodsOf, totalsIn } from "../../stats/total.ts";
import type { Work } from "../../stats/work.ts";
import type { Group, Grouped, Variables } from "../group.ts";
import { extentOf } from "../scales/extent.ts";
import { own } from "../scales/options.ts";
import { eachOf, numberField, numeric, required, result, type StatOf, type Step } from "./step.ts";

const present = (values: Float64Array | undefined): number => (values ? extentOf(values).count : 0);

/** y and the ends of its band, each put through a function. */
function* mapped({ y, lower, upper }: Variables, map: (values: Float64Array) => Float64Array): Work<Variables> {
  const values: Variables = { y: y && map(y) };
  yield 0;
  if (lower) values.lower = map(lower);
  if (upper) values.upper = map(upper);
  return values;
}

/** For statistics that keep every point in its place. */
function* pointwise(
  step: Step,
  label: (old: string) => string,
  values: (group: Group) => Work<Variables>,
): Work<Grouped> {
  const y = numberField(label(numeric(step, "y").label));
  const groups = yield* eachOf(step.groups, function* (group) {
    return { ...group, values: yield* values(group) };
  });
  return { groups, fields: { ...step.fields, y } };
}

export function rollingStat(step: Step, stat: StatOf<"rolling">): Work<Grouped> {
  const label = (old: string): string => `${old}, rolling mean of ${stat.window ?? WINDOW}`;
  return pointwise(step, label, function* (group) {
    const means = yield* mapped(group.values, (values) => rollingMeans(values, stat));
    if (present(means.y) === 0 && present(group.values.y) > 0) step.report("short", group);
    return { ...group.values, ...means };
  });
}

export function changeStat(step: Step, { percent }: StatOf<"change">): Work<Grouped> {
  const label = (old: string): string => `${percent ? "% " : ""}change in ${old}`;
  return pointwise(step, label, function* (group) {
    // The change in the ends of a band is no band around the change.
    const { lower: _lower, upper: _upper, y: old = empty(), ...rest } = group.values;
    const y = changes(old, percent);
    yield 0;
    if (present(old) === 1) step.report("short", group);
    step.report("from-zero", group, Math.max(0, present(old) - 1 - present(y)));
    return { ...rest, y };
  });
}

export function indexStat(step: Step, { base = BASE }: StatOf<"index">): Work<Grouped> {
  const label = (old: string): string => `${old} (first = ${base.toLocaleString("en")})`;
  return pointwise(step, label, function* (group) {
    const first = firstPresent(group.values.y ?? empty());
    if (first === 0) step.report("zero-base", group);
    const { extra } = group.values;
    const error = step.layer.error && extra && { extra: ratios(extra, Math.abs(first) || NaN, Math.abs(base)) };
    return { ...group.values, ...error, ...(yield* mapped(group.values, (old) => ratios(old, first || NaN, base))) };
  });
}

export function* perCapitaStat(step: Step, { population, per = 1 }: StatOf<"perCapita">): Work<Grouped> {
  const inTable = !step.layer.error && step.fields.extra?.label === population;
  const ofRegions = inTable ? [] : gridPopulations(step, population);
  const label = (old: string): string => `${old} per ${per === 1 ? "head" : per.toLocaleString("en")}`;
  return yield* pointwise(step, label, function* (group) {
    const { extra } = group.values;
    const heads = (inTable ? extra : ofRegions[group.facet]) ?? NaN;
    const rates = yield* mapped(group.values, (values) => perHead(values, heads, per));
    step.report("population", group, present(group.values.y) - present(rates.y));
    return { ...group.values, ...rates, ...(step.layer.error && extra && { extra: perHead(extra, heads, per) }) };
  });
}

function gridPopulations({ entries, place, layer }: Step, column: string): number[] {
  const cells = entries.map(({ metadata }) => own(metadata, column)?.trim());
  if (entries.length > 0 && cells.every((cell) => cell === undefined)) {
    const names = [...new Set(entries.flatMap(({ metadata }) => Object.keys(metadata)))].map(quoted);
    const where = layer.error ? "the grid, where a layer with error must have it" : "the table or the grid";
    const has = names.length > 0 ? ` The grid has ${listed(names, 8)}.` : "";
    throw new Error(`${place}.population: there is no column ${quoted(column)} in ${where}.${has}`);
  }
  return cells.map((cell = "", facet) => {
    const heads = Number(/^\d{1,3}([,\s]\d{3})+$/.test(cell) ? cell.replace(/\D/g, "") : cell);
    if (!Number.isNaN(heads) || cell === "NA") return heads;
    throw new Error(`Grid column ${quoted(column)}, ${entries[facet].name}: ${quoted(cell)} is not a number.`);
  });
}

const ADJECTIVES = { day: "daily", week: "weekly", month: "monthly", year: "yearly" };

export function* totalStat(step: Step, { per, summary = "sum" }: StatOf<"total">): Work<Grouped> {
  const [along, field] = [required(step, "x"), numeric(step, "y")];
  if (along.type !== "time") {
    throw new Error(`${step.place}: "total" needs dates for x, but ${quoted(along.label)} holds none.`);
  }
  const known = new Map<Float64Array, Periods>();
  const groups = yield* eachOf(step.groups, function* (group) {
    const { x = empty() } = group.values;
    const periods = known.get(x) ?? (yield* periodsOf(x, per));
    known.set(x, periods);
    if (summary === "sum" && isPartial(x, periods)) step.report("partial", group);
    const values = yield* mapped(group.values, (old) => totalsIn(periods, old, summary));
    for (const variable of ["color", "size", ...(step.keepsPopulation ? (["extra"] as const) : [])] as const) {
      const old = group.values[variable];
      if (old) values[variable] = totalsIn(periods, old, "mean");
    }
    // A bar fills its period. A line is drawn, and read, at the period's start.
    const edges = step.layer.mark === "bar" && { from: periods.x, to: periods.to };
    return { ...group, values: { ...values, ...edges, x: periods.x } };
  });
  const label = `${ADJECTIVES[per]} ${summary === "sum" ? "total" : "mean"} of ${field.label}`;
  return result(step, groups, { y: numberField(label) });
}

/** Whether the first or last period has room for another point, at the widest spacing of the points. */
function isPartial(times: Float64Array, { x, to }: Periods): boolean {
  let widest = 0;
  for (let i = 1; i < times.length; i++) widest = Math.max(widest, times[i] - times[i - 1]);
  return widest > 0 && (times[0] - widest >= x[0] || times[times.length - 1] + widest < to[to.length - 1]);
}
