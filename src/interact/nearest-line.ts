import { lowerBound } from "../base/numbers.ts";
import type { Viewport } from "../scene/frame-types.ts";
import type { Target } from "../scene/types.ts";
import { scaleX } from "../scene/viewport.ts";

export interface Near {
  readonly index: number;
  /** In pixels. */
  readonly distance: number;
}

/** A datum this near is taken over the one at the pointer's x, so that a spike in a dense line can be read. */
const SNAP_PIXELS = 4;

/** This near the top or bottom, where their exits are marked, lines beyond that edge can be pointed at. */
const EDGE_PIXELS = 4;

/** How far from one point to the next a step is taken. */
const STEP_SHARES = { before: 0, middle: 0.5, after: 1 };

/** The point with a value that is nearest to `at` along x, or -1. */
export function nearestInX(x: Float64Array, y: Float64Array, at: number): number {
  let after = lowerBound(x, at);
  let before = after - 1;
  while (before >= 0 && Number.isNaN(x[before] + y[before])) before--;
  while (after < x.length && Number.isNaN(x[after] + y[after])) after++;
  return after === x.length || (before >= 0 && at - x[before] < x[after] - at) ? before : after;
}

/** The squared distance from the origin to a segment. */
function toSegment(ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const share = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
  return (ax + share * dx) ** 2 + (ay + share * dy) ** 2;
}

/**
 * How far a pixel is from a line as drawn, and the datum to show for it. The search spreads out from the pointer and
 * stops where x alone is further than the best so far, so `limit` makes most lines of a crowd cost a few points.
 */
export function nearestOnLine(
  viewport: Viewport,
  { batch: { x, y }, step }: Target & { kind: "line" },
  px: number,
  py: number,
  limit: number,
): Near | undefined {
  const at = scaleX(viewport, px);
  // Pixels from the pointer, with x growing as the data does.
  const perX = Math.abs(viewport.width / (viewport.right - viewport.left));
  const perY = viewport.height / (viewport.bottom - viewport.top);
  const west = (Math.min(viewport.left, viewport.right) - at) * perX - 0.5;
  const east = west + viewport.width + 1;
  const top = viewport.y - py;
  const bottom = top + viewport.height;
  const start = lowerBound(x, at);
  let least = limit * limit;
  let found = -1;
  let snapped = -1;
  let snap = SNAP_PIXELS * SNAP_PIXELS;

  for (let way = -1; way <= 1; way += 2) {
    for (let i = way < 0 ? start - 1 : start; i >= 0 && i < x.length; i += way) {
      const ax = (x[i] - at) * perX;
      const ay = (y[i] - viewport.top) * perY + top;
      if (!Number.isNaN(ay)) {
        // Each point answers for the segment on the pointer's side of it, or for itself where there is none.
        const j = Number.isNaN(x[i - way] + y[i - way]) ? i : i - way;
        const bx = (x[j] - at) * perX;
        const by = (y[j] - viewport.top) * perY + top;
        let squared = Infinity;
        if (Math.max(ay, by) < top - 0.5) {
          if (-top < EDGE_PIXELS) squared = toSegment(ax, -EDGE_PIXELS, bx, -EDGE_PIXELS);
        } else if (Math.min(ay, by) > bottom + 0.5) {
          if (bottom < EDGE_PIXELS) squared = toSegment(ax, EDGE_PIXELS, bx, EDGE_PIXELS);
        } else if (step) {
          const turn = ax + (bx - ax) * (way < 0 ? STEP_SHARES[step] : 1 - STEP_SHARES[step]);
          squared = Math.min(toSegment(ax, ay, turn, ay), toSegment(turn, ay, turn, by), toSegment(turn, by, bx, by));
        } else squared = toSegment(ax, ay, bx, by);
        if (squared <= least && squared < Infinity && Math.max(ax, bx) >= west && Math.min(ax, bx) <= east) {
          least = squared;
          found = i;
        }
        if (ax * ax + ay * ay < snap) {
          snap = ax * ax + ay * ay;
          snapped = i;
        }
      }
      if (ax < west || ax > east || ax * ax > Math.max(least, snap)) break;
    }
  }
  if (found < 0) return undefined;
  const held = step === "after" ? start - 1 : step === "before" ? start : -1;
  const index = snapped >= 0 ? snapped : Number.isFinite(y[held]) ? held : nearestInX(x, y, at);
  return { index, distance: Math.sqrt(least) };
}
