import { fitLine, lineAt } from "../../stats/linear.ts";
import { POINTS, type Sample } from "../../stats/sample.ts";
import { loess, smoothObstacle } from "../../stats/smooth.ts";
import { asPart, type Work } from "../../stats/work.ts";
import type { Group, Grouped } from "../group.ts";
import { type Places, placesCache } from "./places.ts";
import { eachOf, numeric, replaced, required, result, scaledSample, type StatOf, type Step, unscaled } from "./step.ts";

function placer(step: Step, points = POINTS): (sample: Sample) => Places {
  numeric(step, "y");
  const placesOver = placesCache(points, required(step, "x"), step.x);
  return ({ x }) => placesOver([x[0], x[x.length - 1]]);
}

export function* linearStat(step: Step, stat: StatOf<"linear">): Work<Grouped> {
  const placesFor = placer(step, stat.points);
  const groups = yield* eachOf(step.groups, function* (group) {
    const sample = yield* scaledSample(step, group, ["x", "y"]);
    const line = fitLine(sample);
    if (!(line.spread > 0)) return void step.report(line.count < 2 ? "few" : "flat", group);
    const { at, x } = placesFor(sample);
    const curve = lineAt(line, at, stat);
    const y = unscaled(curve.y, step.y);
    if (stat.interval === "none") return replaced(step, group, { x, y });
    if (curve.lower.length === 0) step.report("no-band", group);
    const [lower, upper] = [curve.lower, curve.upper].map((end) =>
      end.length > 0 ? unscaled(end, step.y) : y.map(() => NaN),
    );
    return replaced(step, group, { x, y, lower, upper });
  });
  return result(step, groups, {});
}

/** Series that are smoothed together have at most this many values, which then stay in the processor's cache. */
const BATCH_VALUES = 1 << 15;

/** How many recent batches a series is compared with. */
const OPEN_BATCHES = 8;

interface Batch {
  readonly sample: Sample;
  readonly members: { index: number; y: Float64Array }[];
}

export function* smoothStat(step: Step, stat: StatOf<"smooth">): Work<Grouped> {
  const placesFor = placer(step, stat.points);
  const batches: Batch[] = [];
  const sorting = eachOf([...step.groups.entries()], function* ([index, group]) {
    const sample = yield* scaledSample(step, group, ["x", "y"]);
    const obstacle = smoothObstacle(sample, stat);
    if (obstacle) return step.report(obstacle, group);
    const fits = ({ sample: other, members }: Batch): boolean =>
      members.length * sample.x.length < BATCH_VALUES &&
      !sample.weights &&
      other.x.length === sample.x.length &&
      (other.x === sample.x || other.x.every((x, i) => x === sample.x[i]));
    const batch = batches.slice(-OPEN_BATCHES).findLast(fits);
    if (batch) batch.members.push({ index, y: sample.y });
    else batches.push({ sample, members: [{ index, y: sample.y }] });
  });
  yield* asPart(sorting, 0, 0.1);

  const groups: (Group | undefined)[] = step.groups.map(() => undefined);
  const fitting = eachOf(batches, function* ({ sample, members }) {
    const { at, x } = placesFor(sample);
    const series = members.map(({ y }) => y);
    const curves = yield* loess(sample, series, at, stat);
    for (const [i, { index }] of members.entries()) {
      groups[index] = replaced(step, step.groups[index], { x, y: unscaled(curves[i], step.y) });
    }
  });
  yield* asPart(fitting, 0.1, 1);
  return result(step, groups, {});
}
