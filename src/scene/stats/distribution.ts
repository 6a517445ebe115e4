import { counted } from "../../base/words.ts";
import type { Limits } from "../../stats/input.ts";
import { selectQuantile } from "../../stats/quantile.ts";
import { limitsOf, type Sample } from "../../stats/sample.ts";
import { asPart, type Work } from "../../stats/work.ts";
import type { Field, Group, Grouped, Variables } from "../group.ts";
import { eachOf, numberField, numeric, result, scaledSample, type Step } from "./step.ts";

export type Dimension = "x" | "y";

/** What histograms and densities have in common. */
export interface Distribution {
  /** x, and y as well for the mark `cell`. */
  readonly dimensions: readonly Dimension[];
  readonly members: readonly { group: Group; sample: Sample }[];
  /** Of the groups that must line up with one along a dimension: all where the axis is linked, or else its facet's. */
  poolOf(group: Group, dimension: Dimension): Pool;
}

export interface Pool {
  /** In scale space. */
  limits: Limits;
  points: number;
  /** The values of each group that has any. */
  readonly parts: Float64Array[];
}

export function* distributionOf(step: Step): Work<Distribution> {
  const dimensions: Dimension[] = step.layer.mark === "cell" ? ["x", "y"] : ["x"];
  for (const dimension of dimensions) numeric(step, dimension);
  const pools = { x: new Map<number, Pool>(), y: new Map<number, Pool>() };
  const poolOf = ({ facet }: Group, dimension: Dimension): Pool => {
    const key = step[dimension].linked ? 0 : facet;
    const pool = pools[dimension].get(key) ?? { limits: [Infinity, -Infinity], points: 0, parts: [] };
    pools[dimension].set(key, pool);
    return pool;
  };
  const sampling = eachOf(step.groups, function* (group) {
    const sample = yield* scaledSample(step, group, dimensions);
    for (const dimension of sample.x.length > 0 ? dimensions : []) {
      const pool = poolOf(group, dimension);
      const [min, max] = limitsOf(sample[dimension]);
      pool.limits = [Math.min(min, pool.limits[0]), Math.max(max, pool.limits[1])];
      pool.parts.push(sample[dimension]);
      pool.points += sample.x.length;
    }
    return { group, sample };
  });
  const members = yield* asPart(sampling, 0, 0.2);
  for (const pool of [...pools.x.values(), ...pools.y.values()]) {
    pool.limits = bulkOf(pool) ?? pool.limits;
    yield 0.2;
  }
  return { dimensions, members, poolOf };
}

/** The share of the values at each end that may be left out of view, from a pool of at least `LARGE` values. */
const TAIL = 0.01;
const LARGE = 1000;

/** Tails are left out where they make the range this many times as long: the rest would fill a bin or two. */
const STRETCH = 20;

/** How many values the tails are judged from. */
const SAMPLE = 20_000;

/** The limits without their far tails, where those would leave no shape to see. */
function bulkOf({ limits: [min, max], points, parts }: Pool): Limits | undefined {
  if (points < LARGE) return undefined;
  const stride = Math.ceil(points / SAMPLE);
  const sample = new Float64Array(Math.ceil(points / stride));
  let [count, next] = [0, 0];
  for (const values of parts) {
    for (; next < values.length; next += stride) sample[count++] = values[next];
    next -= values.length;
  }
  const [low, high] = [selectQuantile(sample, TAIL), selectQuantile(sample, 1 - TAIL)];
  const length = high - low;
  if (length === 0 || max - min <= STRETCH * length) return undefined;
  return [low - min > length ? low : min, max - high > length ? high : max];
}

const MOST_CELLS = 250_000;

export function checkCells({ place }: Step, [columns, rows = 1]: readonly number[]): void {
  if (columns * rows <= MOST_CELLS) return;
  throw new Error(
    `${place}: ${columns} by ${rows} cells are too many. A facet can have ${counted(MOST_CELLS, "cell")}.`,
  );
}

/** An option that is a list, given once for every dimension or as a pair of lists. */
export function listFor(option: number[] | number[][] | undefined, dimension: Dimension): number[] | undefined {
  const own = option?.[dimension === "x" ? 0 : 1];
  return typeof own === "object" ? own : option?.flat();
}

/** The spec's `limits` in scale space. */
export function givenLimits(
  step: Step,
  option: number[] | number[][] | undefined,
  dimension: Dimension,
): Limits | undefined {
  const given = listFor(option, dimension);
  if (!given) return undefined;
  const [min, max] = given.map(step[dimension].forward);
  if (min < max) return [min, max];
  throw new Error(`${step.place}.limits: [${given.join(", ")}] must rise, and be above 0 on a log axis.`);
}

/** The cells of a lattice with these edges, in order of x. Those for which `shown` is false are left out. */
export function cellsOf(
  [across, along]: readonly Float64Array[],
  values: Float64Array,
  shown: (value: number) => boolean,
): Variables & { x: Float64Array } {
  const rows = along.length - 1;
  const kept: number[] = [];
  for (let cell = 0; cell < values.length; cell++) if (shown(values[cell])) kept.push(cell);
  const [x, y, from, to, lower, upper, color] = Array.from({ length: 7 }, () => new Float64Array(kept.length));
  for (let i = 0; i < kept.length; i++) {
    const [column, row] = [Math.floor(kept[i] / rows), kept[i] % rows];
    x[i] = ((from[i] = across[column]) + (to[i] = across[column + 1])) / 2;
    y[i] = ((lower[i] = along[row]) + (upper[i] = along[row + 1])) / 2;
    color[i] = values[kept[i]];
  }
  return { x, y, from, to, lower, upper, color };
}

/** The result, with its measure on y, or as the colour of cells. */
export function measured(step: Step, groups: readonly (Group | undefined)[], label: string): Grouped {
  const field: Field = numberField(label);
  return result(step, groups, step.layer.mark === "cell" ? { color: { ...field, amount: true } } : { y: field });
}

export const countLabel = ({ fields }: Step): string => fields.weights?.label ?? "count";
