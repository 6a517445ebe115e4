import type { MultiPolygon } from "geojson";
import { messageOf, quoted } from "../base/words.ts";
import { crsOf, type WithCrs, withCrs } from "./crs.ts";
import { interner, nestRings, noder, traceRings } from "./graph.ts";
import { withHeights } from "./heights.ts";
import { type Operation, overlay, validPolygons } from "./overlay.ts";
import { asMultiPolygon, partsOf, type Path, pathsOf, type Rings } from "./parts.ts";
import { between, type Edge, edgesOf, locateInRing, locateInRings } from "./planar.ts";
import { type GeoObject, validate } from "./validate.ts";

function polygonsOf(operand: GeoObject, index: number, operation: string): Rings[] {
  const label = `Argument ${index + 1} of ${operation}()`;
  try {
    validate(operand);
  } catch (cause) {
    throw new Error(`${label}: ${messageOf(cause)}`, { cause });
  }
  const { points, lines, polygons } = partsOf(operand);
  if (points.length + lines.length === 0) return polygons;
  throw new Error(`${label} has ${lines.length > 0 ? "lines" : "points"}, which have no area. Give it polygons only.`);
}

/** The result in the system that its operands name, with coordinates of its own. */
function resultOf(polygons: Rings[], operands: readonly GeoObject[]): WithCrs<MultiPolygon> {
  const result = asMultiPolygon(polygons.map((rings) => rings.map((ring) => withHeights(ring, true))));
  const [crs, other] = new Set(operands.filter((operand) => "crs" in operand).map(crsOf));
  if (other)
    throw new Error(
      `One shape is in ${quoted(crs)} and another in ${quoted(other)}. Reproject them to one system first.`,
    );
  return crs ? withCrs(result, crs) : result;
}

const combine = (operation: Operation, operands: GeoObject[]): MultiPolygon =>
  resultOf(
    overlay(
      operation,
      operands.map((operand, i) => polygonsOf(operand, i, operation)),
    ),
    operands,
  );

/** What lies in any of the operands. */
export const union = (...operands: GeoObject[]): MultiPolygon => combine("union", operands);

/** What lies in all of the operands. */
export const intersection = (...operands: GeoObject[]): MultiPolygon => combine("intersection", operands);

/** What lies in the first operand and in none of the others. */
export const difference = (...operands: GeoObject[]): MultiPolygon => combine("difference", operands);

/** What lies in an odd number of the operands. */
export const xor = (...operands: GeoObject[]): MultiPolygon => combine("xor", operands);

/** The pieces into which lines cut polygons. A line that ends inside a polygon, meeting no other, cuts nothing. */
export function cut(object: GeoObject, lines: GeoObject): MultiPolygon {
  const polygons = validPolygons(polygonsOf(object, 0, "cut"));
  validate(lines);
  const blades = partsOf(lines);
  if (blades.points.length > 0) throw new Error("Argument 2 of cut() has points, which cut nothing. Give it lines.");
  const pieces = polygons.flatMap((rings) => {
    const intern = interner();
    const edgesAlong = (paths: Path[]): Edge[] =>
      paths.flatMap((path) => edgesOf(path.map(intern))).filter(([a, b]) => a !== b);
    const [border, strokes] = [edgesAlong(rings), edgesAlong(pathsOf(blades))];
    const node = noder([...border, ...strokes]);
    const edges = border.flatMap(node);
    const seen = new Set(edges.flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`]));
    for (const [a, b] of strokes.flatMap(node)) {
      const [x, y] = between(a, b, 0.5);
      if (seen.has(`${a} ${b}`) || locateInRings(rings, x, y, locateInRing) !== "inside") continue;
      seen.add(`${a} ${b}`).add(`${b} ${a}`);
      edges.push([a, b], [b, a]);
    }
    return nestRings(traceRings(edges));
  });
  return resultOf(pieces, [object, lines]);
}
