import { lowerBound } from "../base/numbers.ts";
import type { Viewport } from "./frame-types.ts";

import { pixelX, pixelY } from "./viewport.ts";

/** Points are kept this far outside a viewport, so that a stroke is whole at the edge. */
const MARGIN = 8;

/** Narrow enough that a reduced line stays true on a screen with two device pixels to a CSS pixel. */
const COLUMN = 0.5;

/** The indices, from and up to, of the points in a viewport and of one more on each side. */
function visibleRange(viewport: Viewport, x: Float64Array): [number, number] {
  const from = lowerBound(x, Math.min(viewport.left, viewport.right));
  let to = lowerBound(x, Math.max(viewport.left, viewport.right));
  while (to + 1 < x.length && x[to + 1] === x[to]) to++;
  return [Math.max(0, from - 1), Math.min(x.length, to + 2)];
}

/**
 * The unbroken parts of a line whose x is in order, each as the indices of the points that its picture depends on:
 * the least and greatest of every narrow column, and the first and last where the line comes from or goes far.
 */
export function reducedRuns(viewport: Viewport, x: Float64Array, y: Float64Array): number[][] {
  const [from, to] = visibleRange(viewport, x);
  const scale = viewport.width / (viewport.right - viewport.left) / COLUMN;
  const runs: number[][] = [];
  let run: number[] | undefined;
  for (let i = from; i < to;) {
    if (Number.isNaN(y[i])) {
      run = undefined;
      i++;
      continue;
    }
    const [first, column] = [i, Math.floor((x[i] - viewport.left) * scale)];
    let [least, greatest] = [i, i];
    for (i++; i < to && !Number.isNaN(y[i]) && Math.floor((x[i] - viewport.left) * scale) === column; i++) {
      if (y[i] < y[least]) least = i;
      if (y[i] > y[greatest]) greatest = i;
    }
    if (!run) runs.push((run = []));
    const [early, late] = [Math.min(least, greatest), Math.max(least, greatest)];
    const entry = run.length > 0 && Math.abs((x[first] - x[first - 1]) * scale) < 1 ? early : first;
    const exit = i < to && !Number.isNaN(y[i]) && Math.abs((x[i] - x[i - 1]) * scale) < 1 ? late : i - 1;
    for (const kept of [entry, early, late, exit]) if (kept !== run.at(-1)) run.push(kept);
  }
  return runs;
}

function wholeRuns(x: Float64Array, y: Float64Array): number[][] {
  const runs: number[][] = [[]];
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i] + y[i])) runs.push([]);
    else runs[runs.length - 1].push(i);
  }
  return runs.filter((run) => run.length > 0);
}

/**
 * SVG path data for a line, reduced to what the viewport can show and cut a little outside it, and the pixels
 * of the lone points, which have a gap on both sides.
 */
export function traceLine(
  viewport: Viewport,
  x: Float64Array,
  y: Float64Array,
  ordered: boolean,
): { d: string; dots: [number, number][] } {
  const [west, east] = [viewport.x - MARGIN, viewport.x + viewport.width + MARGIN];
  const [north, south] = [viewport.y - MARGIN, viewport.y + viewport.height + MARGIN];
  const dots: [number, number][] = [];
  let [d, penX, penY] = ["", 0, 0];
  for (const run of ordered ? reducedRuns(viewport, x, y) : wholeRuns(x, y)) {
    let [ax, ay] = [pixelX(viewport, x[run[0]]), pixelY(viewport, y[run[0]])];
    if (run.length === 1 && ax >= west && ax <= east && ay >= north && ay <= south) dots.push([ax, ay]);
    let joined = false;
    for (let k = 1; k < run.length; k++) {
      const [bx, by] = [pixelX(viewport, x[run[k]]), pixelY(viewport, y[run[k]])];
      const [dx, dy] = [bx - ax, by - ay];
      const [enterX, leaveX] = within(ax, dx, west, east);
      const [enterY, leaveY] = within(ay, dy, north, south);
      const [enter, leave] = [Math.max(0, enterX, enterY), Math.min(1, leaveX, leaveY)];
      if (enter < leave) {
        if (!joined || enter > 0) {
          [penX, penY] = [tenths(ax + enter * dx), tenths(ay + enter * dy)];
          d += `M${penX / 10} ${penY / 10}l`;
        }
        const [toX, toY] = [tenths(ax + leave * dx), tenths(ay + leave * dy)];
        d += compact(toX - penX) + compact(toY - penY);
        [penX, penY] = [toX, toY];
      }
      joined = enter < leave && leave === 1;
      [ax, ay] = [bx, by];
    }
  }
  return { d, dots };
}

const tenths = (pixels: number): number => Math.round(pixels * 10);

/** A step of so many tenths, in as few letters as path data allows: a file may hold a million of them. */
function compact(step: number): string {
  return (step < 0 ? "-" : " ") + String(Math.abs(step) / 10).replace(/^0\./, ".");
}

/** The shares of a step at which it enters and leaves an interval. */
function within(start: number, step: number, low: number, high: number): [number, number] {
  if (step === 0) return start >= low && start <= high ? [0, 1] : [1, 0];
  const [a, b] = [(low - start) / step, (high - start) / step];
  return a < b ? [a, b] : [b, a];
}
