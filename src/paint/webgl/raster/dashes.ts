import type { Dash } from "../../../scene/primitives.ts";

/** Entries of a dash table to a device pixel. */
export const DASH_STEPS = 8;

/** The start and the end of each dash of a period in device pixels, and then the period. An odd pattern repeats, as in SVG. */
export function dashStops(dash: Dash, ratio: number): number[] {
  const stops = [0];
  for (const length of dash.length % 2 ? [...dash, ...dash] : dash)
    stops.push(stops[stops.length - 1] + length * ratio);
  return stops;
}

/** How much of a pixel is drawn, by where its centre is along one period. None for a solid line. */
export function dashTable(dash: Dash, ratio: number): Float32Array | undefined {
  const stops = dashStops(dash, ratio);
  const period = stops[stops.length - 1];
  if (!(period > 0)) return undefined;
  return Float32Array.from({ length: Math.max(1, Math.round(period * DASH_STEPS)) }, (_, step) => {
    let drawn = 0;
    for (const centre of [-period, 0, period].map((shift) => (step + 0.5) / DASH_STEPS + shift)) {
      for (let i = 0; i + 1 < stops.length; i += 2) {
        drawn += Math.max(0, Math.min(centre + 0.5, stops[i + 1]) - Math.max(centre - 0.5, stops[i]));
      }
    }
    return Math.min(1, drawn);
  });
}
