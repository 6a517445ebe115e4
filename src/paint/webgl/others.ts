import type { Lines, Points, Polygons, Rects, Rules } from "../../scene/primitives.ts";
import type { Technique } from "./layer.ts";
import { BoxMesh } from "./mesh/boxes.ts";
import { PointMesh } from "./mesh/points.ts";
import { PolygonMesh } from "./mesh/polygons.ts";
import { BoxBrush } from "./raster/boxes.ts";
import { PointBrush } from "./raster/points.ts";
import { PolygonBrush } from "./raster/polygons.ts";
import { StrokeBrush } from "./raster/strokes.ts";

const lines: Technique<Lines> = { brush: (primitive) => new StrokeBrush(primitive) };

const points: Technique<Points> = {
  brush: (primitive) => new PointBrush(primitive),
  mesh: { bytes: PointMesh.bytes, create: (primitive, device) => new PointMesh(primitive, device) },
};

const boxes: Technique<Rects | Rules> = {
  brush: (primitive) => new BoxBrush(primitive),
  mesh: { bytes: BoxMesh.bytes, create: (primitive, device) => new BoxMesh(primitive, device) },
};

const polygons: Technique<Polygons> = {
  brush: (primitive) => new PolygonBrush(primitive),
  mesh: { bytes: PolygonMesh.bytes, create: (primitive, device) => new PolygonMesh(primitive, device) },
};

/** For all that has no outline. A page with only line charts never loads these. */
export const TECHNIQUES = { lines, points, rects: boxes, rules: boxes, polygons };
