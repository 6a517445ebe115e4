import fc from "fast-check";
import { incircle } from "robust-predicates";
import { describe, expect, test } from "vitest";
import { area, delaunay, triangulate, union } from "../../src/geometry/index.ts";
import { random, seeded } from "../support/random.js";
import {
  atlas,
  bowTie,
  box,
  boxRing,
  covers,
  disc,
  frozen,
  gridPosition,
  meshArea,
  path,
  reversed,
  shape,
  shoelace,
  signedArea,
  tangle,
  trianglesOf,
} from "./shapes.js";

const pairs = (flat) => Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
const middle = (triangle) => [0, 1].map((axis) => (triangle[0][axis] + triangle[1][axis] + triangle[2][axis]) / 3);

describe("triangulate", () => {
  test("covers a square in either winding, a hole's surround, and both lobes of a bow-tie", () => {
    const shapes = frozen([
      box(0, 0, 2, 2),
      reversed(box(0, 0, 2, 2)),
      shape(boxRing(0, 0, 3, 3), boxRing(1, 1, 2, 2)),
      bowTie,
      shape(),
    ]);
    expect(shapes.map((one) => meshArea(triangulate(one)))).toEqual([4, 4, 8, 2, 0]);
  });

  test("puts anticlockwise triangles inside any rings, and covers them", () => {
    fc.assert(
      fc.property(tangle, (polygon) => {
        const mesh = triangulate(polygon);
        expect(meshArea(mesh)).toBeCloseTo(area(polygon), 8);
        const solid = trianglesOf(mesh).filter((triangle) => Math.abs(signedArea(triangle)) > 1e-9);
        expect(solid.filter((triangle) => signedArea(triangle) < 0)).toEqual([]);
        // A little off the middle, which may lie on a line of the input that encloses nothing.
        const inside = (triangle) =>
          middle([triangle[0], middle(triangle), middle([triangle[1], triangle[1], middle(triangle)])]);
        expect(
          solid.filter((triangle) => !covers(polygon, middle(triangle)) && !covers(polygon, inside(triangle))),
        ).toEqual([]);
      }),
      seeded(200),
    );
  });

  test.each([
    ["us-atlas/counties-10m.json", "counties"],
    ["world-atlas/countries-50m.json", "countries"],
  ])("gives the area of every shape in %s", (file, name) => {
    const { features } = atlas(file, name);
    const differs = (a, b) => Math.abs(a - b) > 1e-8 * b;
    const measured = features
      .map(({ geometry }) => ({ geometry, covered: meshArea(triangulate(geometry)) }))
      .filter(({ geometry, covered }) => differs(covered, shoelace(geometry)));
    // The shoelace formula is only right for valid rings, which nearly all are.
    expect(measured.length).toBeLessThan(features.length / 30);
    expect(measured.filter(({ geometry, covered }) => differs(covered, shoelace(union(geometry))))).toEqual([]);
  });
});

describe("delaunay", () => {
  test("leaves every circumcircle empty, and fills the hull", () => {
    const next = random(2);
    const points = frozen(Array.from({ length: 80 }, () => [next(), next()]));
    const mesh = delaunay(points);
    expect(pairs(mesh.vertices)).toEqual(points);
    expect(mesh.triangles.length / 3).toBe(2 * points.length - 2 - mesh.hull.length);
    expect(trianglesOf(mesh).some(([a, b, c]) => points.some((p) => incircle(...a, ...b, ...c, ...p) > 0))).toBe(false);
    expect(signedArea([...mesh.hull, mesh.hull[0]].map((i) => points[i]))).toBeCloseTo(meshArea(mesh), 12);
    expect(new Set(pairs(mesh.outline).map(String))).toEqual(
      new Set(Array.from(mesh.hull, (from, i) => `${from},${mesh.hull[(i + 1) % mesh.hull.length]}`)),
    );
  });

  test("keeps a forced edge, and adds a vertex where two cross", () => {
    const kite = path(0, 0, 5, -1, 10, 0, 5, 1);
    const uses = ({ triangles }, vertex) => triangles.filter((corner) => corner === vertex).length;
    expect(uses(delaunay(kite), 0)).toBe(1);
    expect(uses(delaunay(kite, { edges: [[0, 2]] }), 0)).toBe(2);
    const crossed = delaunay(kite, {
      edges: [
        [0, 2],
        [1, 3],
      ],
    });
    expect([pairs(crossed.vertices)[4], uses(crossed, 4), crossed.constrained.length]).toEqual([[5, 0], 4, 8]);
  });

  test("gives no triangles for too few points, or for points on a line", () => {
    for (const points of [[], path(1, 1), path(0, 0, 1, 1), path(0, 0, 1, 1, 2, 2), path(1, 1, 1, 1, 1, 1)]) {
      expect(delaunay(points).triangles).toHaveLength(0);
      expect(delaunay(points, { maxArea: 1 }).triangles).toHaveLength(0);
    }
  });

  test("refines a ring-shaped region, and leaves its hole empty", () => {
    const boundary = shape(disc(0, 0, 2).coordinates[0], disc(0, 0, 1).coordinates[0]);
    const mesh = delaunay(path(1.5, 0.1, 0, 0), { boundary, maxArea: 0.01 });
    expect(meshArea(mesh)).toBeCloseTo(shoelace(boundary), 10);
    expect(
      trianglesOf(mesh).every((triangle) => signedArea(triangle) <= 0.01 && covers(boundary, middle(triangle))),
    ).toBe(true);
    expect(mesh.triangles.length / 3).toBeLessThan((3 * shoelace(boundary)) / 0.01);
    expect([mesh.triangles.includes(0), mesh.triangles.includes(1)]).toEqual([true, false]);
  });

  test("takes any points, edges and boundary together", () => {
    const index = fc.integer({ min: 0, max: 5 });
    const given = [
      fc.array(gridPosition, { minLength: 6, maxLength: 12 }),
      fc.array(fc.tuple(index, index), { maxLength: 4 }),
      fc.option(tangle, { nil: undefined }),
      fc.constantFrom(undefined, 1),
    ];
    fc.assert(
      fc.property(...given, (points, edges, boundary, maxArea) => {
        const mesh = delaunay(points, { edges, boundary, maxArea });
        expect(meshArea(mesh)).toBeCloseTo(boundary ? area(boundary) : meshArea(delaunay(points)), 8);
        expect(Math.max(...trianglesOf(mesh).map(signedArea))).toBeLessThanOrEqual((maxArea ?? Infinity) + 1e-12);
      }),
      seeded(150),
    );
  });

  test("refuses what it cannot do", () => {
    const points = path(0, 0, 1, 0, 0, 1);
    expect(() => delaunay([[0, NaN]])).toThrow("Point 1 must be");
    expect(() => delaunay(points, { edges: [[0, 3]] })).toThrow("Edge 1 is [0, 3]");
    expect(() => delaunay(points, { maxArea: 0 })).toThrow("maxArea must be");
    expect(() => delaunay(points, { maxArea: 1e-12 })).toThrow("Raise it");
  });
});
