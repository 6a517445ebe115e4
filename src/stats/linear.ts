import { check, checkChoice, type Values } from "./input.ts";
import { type BandedCurve, type CurveOptions, empty, limitsOf, pairsOf, placesOf, type Sample } from "./sample.ts";
import { criticalT } from "./student.ts";

/** Options of `linear`. */
export interface LinearOptions extends CurveOptions {
  /** The band holds the true line (`confidence`, the default), or a new point of weight 1 (`prediction`). */
  readonly interval?: "confidence" | "prediction" | "none";
  /** Default 0.95. */
  readonly level?: number;
  /** Where every x is the same, gives the mean of y in place of no line. */
  readonly dropCollinear?: boolean;
}

/** A straight line by weighted least squares, as R's `lm`. The arrays are empty where there is no line. */
export function linear(x: Values, y: Values, options: LinearOptions = {}): BandedCurve {
  const { interval = "confidence", level = 0.95 } = options;
  checkChoice("interval", interval, ["confidence", "prediction", "none"]);
  check("level", level, level > 0 && level < 1, "between 0 and 1");
  const sample = pairsOf(x, y, options.weights);
  const at = placesOf(options, limitsOf(sample.x));
  const line = fitLine(sample);
  if (line.count === 0 || (line.spread === 0 && !options.dropCollinear)) {
    return { x: empty(), y: empty(), lower: empty(), upper: empty() };
  }
  return lineAt(line, at, options);
}

interface Line {
  /** How many points have a weight above 0. */
  readonly count: number;
  readonly weight: number;
  /** The x of one point. Other x count from it, which keeps the digits of epoch milliseconds. */
  readonly origin: number;
  readonly meanX: number;
  readonly meanY: number;
  /** The weighted sum of squares of x about its mean: exactly 0 where all are the same. */
  readonly spread: number;
  readonly slope: number;
  /** The weighted sum of squared residuals. */
  readonly residual: number;
}

/** The points may be in any order. */
export function fitLine({ x, y, weights }: Sample): Line {
  const first = weights ? weights.findIndex((weight) => weight > 0) : 0;
  const [origin, base] = [x[first], y[first]];
  let [count, weight, meanX, meanY, spread, product, residual] = [0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    const w = weights ? weights[i] : 1;
    if (w > 0) count++;
    weight += w;
    meanX += w * (x[i] - origin);
    meanY += w * (y[i] - base);
  }
  meanX /= weight;
  meanY = base + meanY / weight;
  for (let i = 0; i < x.length; i++) {
    const dx = x[i] - origin - meanX;
    const weighted = weights ? weights[i] * dx : dx;
    spread += weighted * dx;
    product += weighted * (y[i] - meanY);
  }
  const slope = spread > 0 ? product / spread : 0;
  for (let i = 0; i < x.length; i++) {
    const miss = y[i] - meanY - slope * (x[i] - origin - meanX);
    residual += (weights ? weights[i] : 1) * miss * miss;
  }
  return { count, weight, origin, meanX, meanY, spread, slope, residual };
}

export function lineAt(
  { count, weight, origin, meanX, meanY, spread, slope, residual }: Line,
  at: Float64Array,
  { interval = "confidence", level = 0.95 }: Pick<LinearOptions, "interval" | "level">,
): BandedCurve {
  const y = at.map((x) => meanY + slope * (x - origin - meanX));
  const freedom = count - (spread > 0 ? 2 : 1);
  if (interval === "none" || freedom < 1) return { x: at, y, lower: empty(), upper: empty() };
  const scale = criticalT(level, freedom) * Math.sqrt(residual / freedom);
  const least = 1 / weight + (interval === "prediction" ? 1 : 0);
  const half = at.map((x) => scale * Math.sqrt(least + (spread > 0 ? (x - origin - meanX) ** 2 / spread : 0)));
  return { x: at, y, lower: y.map((value, i) => value - half[i]), upper: y.map((value, i) => value + half[i]) };
}
