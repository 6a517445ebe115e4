import type { Position } from "geojson";
import { counted } from "../base/words.ts";
import { divided } from "./lonlat.ts";
import { length } from "./measure.ts";
import { checkPosition, checkSize, type ManifoldOptions } from "./options.ts";
import { closed, mapPaths, mapPositions, mapShapes } from "./parts.ts";
import { surfaceOf } from "./surface.ts";
import { type GeoObject, validate } from "./validate.ts";

const MOST_POSITIONS = 10_000_000;

/** A copy with each position replaced by what `move` gives for it. */
export function transform<T extends GeoObject>(object: T, move: (position: Position) => Position): T {
  validate(object);
  return mapShapes(object, (shape) =>
    mapPositions(shape, (position) => {
      const moved = move([...position]);
      checkPosition(moved, "A transformed position");
      return moved;
    }),
  );
}

/** A copy with x and y swapped. */
export const flip = <T extends GeoObject>(object: T): T => transform(object, ([x, y, ...rest]) => [y, x, ...rest]);

/** A copy in which no edge is longer than `maxLength`. On a curved manifold that is metres, along geodesics. */
export function segmentize<T extends GeoObject>(object: T, maxLength: number, options: ManifoldOptions = {}): T {
  checkSize(maxLength, "maxLength", "positive");
  if (length(object, options) / maxLength > MOST_POSITIONS) {
    throw new Error(
      `A maxLength of ${maxLength} would add over ${counted(MOST_POSITIONS, "position")}. Raise it; on a curved manifold it is in metres.`,
    );
  }
  const { distance, between } = surfaceOf(options);
  return mapShapes(object, (shape) =>
    mapPaths(shape, (path, isRing) =>
      divided(isRing ? closed(path) : path, (a, b) => distance(a, b) / maxLength, between),
    ),
  );
}
