import type { GeoProjection } from "d3-geo";
import type { Pacer } from "../../base/task.ts";
import { messageOf } from "../../base/words.ts";
import { WGS84 } from "../../geometry/crs.ts";
import { wrapLongitude } from "../../geometry/lonlat.ts";
import { type Parts, partsOf, shapesOf } from "../../geometry/parts.ts";
import { projectShape } from "../../geometry/project.ts";
import { isNamedProjection, namedProjection } from "../../geometry/projections.ts";
import type { AnyFeature } from "../../geometry/validate.ts";
import { inSystem, positionsIn } from "../../spec/geo/boundaries.ts";
import type { RegionShapes } from "../../spec/geo/types.ts";
import type { Box } from "../viewport.ts";
import { insetsOf } from "./insets.ts";
import { unbroken } from "./longitudes.ts";
import { bodyOf, boxOfParts, gapBetween, isEmpty, joinedBoxes, joinedParts, middleOf } from "./rings.ts";

const CONTIGUOUS_STATES: Box = [-125, 24, -66, 50];
const ALASKA_AND_HAWAII: Box = [-180, 18, -129, 72];
/** Maps wider than this many degrees are of the world. */
const WORLD_WIDTH = 200;
/** How many regions choose the projection. */
const SAMPLE = 500;

/** The boxes, moved by whole turns so that the widest stretch of longitude without any is around them. */
function gathered(boxes: readonly Box[]): Box {
  const west = (box: Box): number => wrapLongitude(box[0]);
  const sorted = boxes.toSorted((a, b) => west(a) - west(b));
  let [start, widest] = [0, -Infinity];
  let reached = sorted.reduce((most, box) => Math.max(most, west(box) + box[2] - box[0]), -Infinity) - 360;
  for (const box of sorted) {
    if (west(box) - reached > widest) [start, widest] = [west(box), west(box) - reached];
    reached = Math.max(reached, west(box) + box[2] - box[0]);
  }
  const [, south, , north] = joinedBoxes(boxes);
  return [start, south, start + 360 - widest, north];
}

/** An equal-area projection that suits the regions. Shapes that are projected already stay in their own system. */
export function fittingProjection({ boundaries, features }: RegionShapes): string {
  if (boundaries.crs !== WGS84) return boundaries.crs;
  const stride = Math.ceil(features.length / SAMPLE);
  const boxes = features.flatMap((own, index) => {
    if (index % stride > 0) return [];
    const parts = unbroken(joinedParts(own.map(partsOf)));
    const box = boxOfParts({ ...parts, polygons: bodyOf(parts.polygons) });
    return box[0] <= box[2] ? [box] : [];
  });
  const within = (area: Box): number =>
    boxes.filter((box) => {
      const [x, y] = middleOf(box);
      return gapBetween(area, [x, y, x, y]) <= 0;
    }).length;
  const isCanadian = ([, , east, north]: Box): boolean => north > 50 && east > -125 && east < -50;
  const [contiguous, apart] = [within(CONTIGUOUS_STATES), within(ALASKA_AND_HAWAII)];
  if (apart > 0 && contiguous > 0.8 * boxes.length && !boxes.some(isCanadian)) return "albers-usa";

  const [west, south, east, north] = gathered(boxes);
  if (!(east - west < WORLD_WIDTH)) return "equal-earth";
  const degrees = (angle: number): number => Number(angle.toFixed(2));
  const [lon, lat] = [degrees(wrapLongitude((west + east) / 2)), degrees((south + north) / 2)];
  if (Math.abs(lat) < 20 || Math.abs(lat) > 65 || east - west < 1.5 * (north - south))
    return `azimuthal-equal-area +lon_0=${lon} +lat_0=${lat}`;
  const [first, second] = [1, 5].map((sixths) => degrees(south + ((north - south) * sixths) / 6));
  return `conic-equal-area +lon_0=${lon} +lat_0=${lat} +lat_1=${first} +lat_2=${second}`;
}

/** A named projection, and then those that show what it does not. */
function projectionsOf(name: string): GeoProjection[] {
  const projection = namedProjection(name);
  return /^albers.?usa/i.test(name) ? [projection, ...insetsOf(projection)] : [projection];
}

function projectedParts(feature: AnyFeature, [first, ...others]: readonly GeoProjection[]): Parts {
  const parts = joinedParts(shapesOf(feature).map((shape) => partsOf(projectShape(shape, first))));
  return others.length > 0 && isEmpty(parts) ? projectedParts(feature, others) : parts;
}

/** Each feature in the last projection that it was drawn in. */
const known = new WeakMap<AnyFeature, { key: string; parts: Parts }>();

/** Gives a function that throws a failure again under its place in the spec. A cancellation stays what it is. */
export function blaming(place: string): (cause: unknown) => never {
  return (cause) => {
    if (cause instanceof Error && cause.name === "AbortError") throw cause;
    throw new Error(`${place}: ${messageOf(cause)}`, { cause });
  };
}

/** What a projection shows of each feature. */
export async function projectFeatures(
  features: readonly AnyFeature[],
  from: string,
  to: string,
  pacer: Pacer,
): Promise<Parts[]> {
  const key = `${from}\n${to}`;
  const kept = features.flatMap((feature) => {
    const last = known.get(feature);
    return last?.key === key ? [last.parts] : [];
  });
  if (kept.length === features.length) return kept;
  const projections = from !== to && isNamedProjection(to) ? projectionsOf(to) : undefined;
  const projected: Parts[] = [];
  for (const [index, feature] of (await inSystem(features, from, projections ? WGS84 : to)).entries()) {
    const parts = projections ? projectedParts(feature, projections) : partsOf(feature);
    known.set(features[index], { key, parts });
    projected.push(parts);
    if (pacer.due()) await pacer.pause(index / features.length, "Projecting");
  }
  return projected;
}

/** NaN for the positions that the projection does not show. */
export async function projectPositions(
  x: Float64Array,
  y: Float64Array,
  from: string,
  to: string,
): Promise<[Float64Array, Float64Array]> {
  if (from === to || !isNamedProjection(to)) return positionsIn(x, y, from, to);
  const [lon, lat] = await positionsIn(x, y, from, WGS84);
  const [across, up] = [x.map(() => NaN), y.map(() => NaN)];
  let row = 0;
  const ignore = (): void => {};
  const point = (left: number, down: number): void => void ([across[row], up[row]] = [left, -down]);
  for (const projection of projectionsOf(to)) {
    // Unlike the projection itself, its stream leaves out the far side of a globe.
    const stream = projection.stream({
      point,
      lineStart: ignore,
      lineEnd: ignore,
      polygonStart: ignore,
      polygonEnd: ignore,
    });
    for (row = 0; row < x.length; row++) {
      if (Number.isNaN(across[row]) && Number.isFinite(lon[row]) && Math.abs(lat[row]) <= 90)
        stream.point(lon[row], lat[row]);
    }
  }
  return [across, up];
}
