// Inputs, and checks written without the code that they check.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import fc from "fast-check";
import { orient2d } from "robust-predicates";
import { feature } from "topojson-client";
import { expect, vi } from "vitest";

// Whole atlases take a second or two on an idle machine, and many times that on a busy one.
vi.setConfig({ testTimeout: 120_000 });

export const SPHERE = { manifold: "sphere" };
export const ELLIPSOID = { manifold: "ellipsoid" };

/** Positions from x, y, x, y and so on. */
export const path = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
export const ring = (...numbers) => path(...numbers, numbers[0], numbers[1]);
export const shape = (...rings) => ({ type: "Polygon", coordinates: rings });
export const line = (...numbers) => ({ type: "LineString", coordinates: path(...numbers) });
export const boxRing = (west, south, east, north) => ring(west, south, east, south, east, north, west, north);
export const box = (...sides) => shape(boxRing(...sides));
export const reversed = ({ coordinates }) => shape(...coordinates.map((positions) => positions.toReversed()));
export const bowTie = shape(ring(0, 0, 2, 2, 2, 0, 0, 2));

export function disc(x, y, radius, sides = 32) {
  const angles = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides);
  return shape(ring(...angles.flatMap((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)])));
}

export const topology = (file) => JSON.parse(readFileSync(createRequire(import.meta.url).resolve(file), "utf8"));

export function atlas(file, name) {
  const read = topology(file);
  return feature(read, read.objects[name]);
}

export function frozen(value) {
  if (typeof value === "object" && value) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

export const polygonsOf = ({ type, coordinates }) => (type === "Polygon" ? [coordinates] : coordinates);
const edgesOf = (positions) => positions.slice(1).map((to, i) => [positions[i], to]);

export function signedArea(positions) {
  const [x, y] = positions[0];
  return edgesOf(positions).reduce((sum, [a, b]) => sum + ((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y)) / 2, 0);
}

export const shoelace = (geometry) =>
  polygonsOf(geometry)
    .flatMap((rings) => rings.map((positions, i) => Math.abs(signedArea(positions)) * (i ? -1 : 1)))
    .reduce((a, b) => a + b, 0);

/** By the sum of the angles that the rings turn through, seen from the point. */
export function covers(geometry, [x, y]) {
  const turn = ([a, b]) =>
    Math.atan2((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y), (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y));
  const winds = (positions) => Math.abs(edgesOf(positions).reduce((sum, edge) => sum + turn(edge), 0)) > 1;
  return polygonsOf(geometry).some(([outer, ...holes]) => winds(outer) && !holes.some(winds));
}

/** Rings are closed and wound by RFC 7946, pass no vertex twice, and neither cross nor share an edge. */
export function expectValid(geometry) {
  const faults = [];
  for (const [i, positions] of polygonsOf(geometry).flatMap((rings) => [...rings.entries()])) {
    if (String(positions[0]) !== String(positions.at(-1))) faults.push("open");
    if (new Set(positions.map(String)).size !== positions.length - 1) faults.push("repeated vertex");
    if (Math.sign(signedArea(positions)) !== (i ? -1 : 1)) faults.push("winding");
  }
  const edges = polygonsOf(geometry).flat().flatMap(edgesOf);
  const parts = (p, q, r, s) =>
    orient2d(p[0], p[1], q[0], q[1], r[0], r[1]) * orient2d(p[0], p[1], q[0], q[1], s[0], s[1]) < 0;
  for (const [i, [a, b]] of edges.entries()) {
    for (const [c, d] of edges.slice(0, i))
      if (parts(a, b, c, d) && parts(c, d, a, b)) faults.push(`crossing ${[a, b, c, d].join(" ")}`);
  }
  if (new Set(edges.map((edge) => edge.map(String).sort().join())).size < edges.length) faults.push("shared edge");
  expect(faults).toEqual([]);
}

export const trianglesOf = ({ vertices, triangles }) =>
  Array.from({ length: triangles.length / 3 }, (_, i) =>
    ring(...Array.from(triangles.slice(3 * i, 3 * i + 3)).flatMap((at) => [vertices[2 * at], vertices[2 * at + 1]])),
  );

export const meshArea = (mesh) => trianglesOf(mesh).reduce((sum, triangle) => sum + Math.abs(signedArea(triangle)), 0);

/** On a coarse grid, so that shared edges, touching vertices and self-crossings are common. */
export const gridPosition = fc.tuple(fc.integer({ min: 0, max: 8 }), fc.integer({ min: 0, max: 8 }));

/** Any rings at all, half of them in steps of 0.7, which binary numbers round. */
export const tangle = fc
  .tuple(
    fc.array(fc.array(gridPosition, { minLength: 3, maxLength: 8 }), { minLength: 1, maxLength: 3 }),
    fc.constantFrom(1, 0.7),
  )
  .map(([rings, scale]) => shape(...rings.map((positions) => ring(...positions.flat().map((value) => value * scale)))));
