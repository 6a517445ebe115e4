import { DAY } from "../../base/numbers.ts";
import type { Limits } from "../../stats/input.ts";
import { steps } from "../../stats/sample.ts";
import type { Field } from "../group.ts";
import type { StatAxis } from "./context.ts";
import { unscaled } from "./step.ts";

/** Where a curve is computed, in scale space and in data units. */
export interface Places {
  readonly at: Float64Array;
  readonly x: Float64Array;
}

const TIME_UNITS = [DAY, 3_600_000, 60_000, 1000];

/** A curve of this many steps still looks smooth in a facet. */
const FEWEST_STEPS = 40;

/** Even steps over limits in scale space, moved to whole categories, or to times that read well on hover. */
function placesAlong(limits: Limits, points: number, field: Field, axis: StatAxis): Places {
  const at = steps(limits, points);
  const x = unscaled(at, axis);
  if (field.type === "number") return { at, x };
  const [first, last] = [x[0], x[points - 1]];
  const suits = (unit: number): boolean =>
    first % unit === 0 && last % unit === 0 && (last - first) / unit >= Math.min(points - 1, FEWEST_STEPS);
  const unit = (field.type === "time" && TIME_UNITS.find(suits)) || 1;
  const whole = new Float64Array(new Set(x.map((value) => Math.round(value / unit) * unit)));
  return { at: axis.forwardAll(whole), x: whole };
}

/** Gives the same arrays for the same limits, so that curves share their x as their data did. */
export function placesCache(points: number, field: Field, axis: StatAxis): (limits: Limits) => Places {
  const known = new Map<string, Places>();
  return (limits) => {
    const places = known.get(limits.join()) ?? placesAlong(limits, points, field, axis);
    known.set(limits.join(), places);
    return places;
  };
}
