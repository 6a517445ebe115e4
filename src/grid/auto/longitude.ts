import { clamp } from "../../base/numbers.ts";
import { extentOf, type Part, partOf, type Shape, shapeOf, transformed } from "./shape.ts";

/** A polygon in longitude and latitude, with no jump at the antimeridian. The rings are changed in place. */
export function unwrappedPart(rings: readonly Float64Array[]): Part {
  const outer = partOf([unwrapped(rings[0])]);
  // A band from −180 to 180 has jumps that are real edges. A speck on the antimeridian also has no area, but is not as tall.
  if (outer.area === 0 && outer.maxY - outer.minY > 1) return partOf(rings);
  const holes = rings.slice(1).map((ring) => beside(partOf([unwrapped(ring)]), outer.x).rings[0]);
  return holes.length > 0 ? partOf([outer.rings[0], ...holes]) : outer;
}

function unwrapped(ring: Float64Array): Float64Array {
  const result = ring.slice();
  for (let i = 2; i < ring.length; i += 2) result[i] += turnsTo(ring[i], result[i - 2]);
  const turn = turnsTo(ring[0], result[ring.length - 2]);
  if (turn === 0) return result;
  const pole = ring[1] < 0 ? -90 : 90;
  const closed = new Float64Array(ring.length + 6);
  closed.set(result);
  closed.set([ring[0] + turn, ring[1], ring[0] + turn, pole, ring[0], pole], ring.length);
  return closed;
}

/** The multiple of 360° that brings a longitude within 180° of another. */
const turnsTo = (from: number, to: number): number =>
  Math.abs(to - from) > 180 ? 360 * Math.round((to - from) / 360) : 0;

function beside(part: Part, longitude: number): Part {
  const shift = turnsTo(part.x, longitude);
  return shift === 0 ? part : transformed(part, 1, 1, shift);
}

/** Cuts the globe at the widest gap between regions, and keeps each region's parts on one side of the cut. */
export function cutOpen(shapes: readonly Shape[]): Shape[] {
  const homes = shapes.map(({ parts: [{ x }] }) => x + turnsTo(x, 0));
  const sorted = homes.toSorted((a, b) => a - b);
  // Readers expect a world map to be cut in the Pacific, so a gap there counts double.
  let [widest, west] = [2 * (sorted[0] + 360 - sorted[sorted.length - 1]), sorted[0]];
  for (let i = 1; i < sorted.length; i++) {
    const gap = (sorted[i] - sorted[i - 1]) * (sorted[i - 1] < -125 ? 2 : 1);
    if (gap > widest) [widest, west] = [gap, sorted[i]];
  }
  return shapes.map(({ parts }, i) =>
    shapeOf(parts.map((part) => beside(part, homes[i] + (homes[i] < west ? 360 : 0)))),
  );
}

/** The length of a degree of longitude, in degrees of latitude, at the middle of the regions. */
export function longitudeScale(shapes: readonly Shape[]): number {
  const radians = (extentOf(shapes.map((shape) => ({ ...shape, area: 1 }))).y * Math.PI) / 180;
  const square = radians * radians;
  return clamp(1 - (square / 2) * (1 - (square / 12) * (1 - square / 30)), 0.1, 1);
}
