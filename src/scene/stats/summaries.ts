import { empty } from "../../stats/sample.ts";
import { summarize } from "../../stats/summarize.ts";
import { tally } from "../../stats/tally.ts";
import { asPart, type Work } from "../../stats/work.ts";
import type { Group, Grouped, Variable, Variables } from "../group.ts";
import { countLabel, measured } from "./distribution.ts";
import { alike } from "./pool.ts";
import { eachOf, numeric, replaced, required, result, type Step, weightsOf } from "./step.ts";

/** A layer with no x has all its values at one place. */
const positions = ({ x, y }: Variables): Float64Array => x ?? new Float64Array(y?.length ?? 0);

/** A result without the positions that were made up for a layer with none. */
function placedLike(step: Step, group: Group): Group {
  const { x: _, ...values } = group.values;
  return step.fields.x ? group : { ...group, values };
}

/** `frequency` and `expectation`. */
export function* tallyStat(step: Step): Work<Grouped> {
  const cells = step.layer.mark === "cell";
  if (cells) required(step, "y");
  const variable = step.type === "frequency" ? undefined : cells ? "color" : "y";
  const field = variable && numeric(step, variable);
  if (cells || !variable) required(step, "x");
  const groups = yield* eachOf(step.groups, function* (group) {
    const { values } = group;
    const sample = { x: positions(values), y: cells ? values.y : undefined, weights: weightsOf(step, group) };
    const { x, y, values: found } = yield* tally(sample, variable && values[variable]);
    return placedLike(step, replaced(step, group, cells ? { x, y, color: found } : { x, y: found }));
  });
  if (!field) return measured(step, groups, countLabel(step));
  return result(step, groups, { [variable]: { ...field, label: `mean ${field.label}` } });
}

/** `sum`, `mean` and `median`: one group from those of a facet that share a style. */
export function* summaryStat(
  step: Step,
  { type, band }: { type: "sum" | "mean" | "median"; band?: [number, number] },
): Work<Grouped> {
  const field = numeric(step, "y");
  if (band && band[0] > band[1]) throw new Error(`${step.place}.band: [${band.join(", ")}] must rise.`);
  const groups = yield* eachOf(alike(step.groups, true), function* (set) {
    const series = set.map((group) => ({
      x: positions(group.values),
      y: group.values.y ?? empty(),
      weights: type === "mean" ? weightsOf(step, group) : undefined,
    }));
    const { x, y, lower, upper } = yield* asPart(summarize(series, type, band), 0, 0.9);
    const values: Variables = { x, y, ...(band && { lower, upper }) };
    /** Another variable at each x, over the points that have a value. */
    function* carry(variable: Variable, summary: typeof type): Work<void> {
      if (!set[0].values[variable]) return;
      const others = series.map((each, i) => {
        const own = set[i].values[variable] ?? empty();
        return { ...each, y: own.map((value, point) => (Number.isNaN(each.y[point]) ? NaN : value)) };
      });
      values[variable] = (yield* asPart(summarize(others, summary), 0.9, 0.9)).y;
    }
    if (step.keepsPopulation) yield* carry("extra", type);
    for (const variable of ["color", "size"] as const) yield* carry(variable, "mean");
    for (const variable of ["from", "to"] as const) yield* carry(variable, "median");
    return placedLike(step, { ...set[0], series: "", values });
  });
  return result(step, groups, { y: { ...field, label: `${type === "sum" ? "total" : type} ${field.label}` } });
}
