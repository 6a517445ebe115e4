import type { Position } from "geojson";
import RBush from "rbush";
import { type Box, boxOf, locateInRing, ringArea } from "../../geometry/planar.ts";
import type { Log } from "../log.ts";

type Ring = Position[];

interface Measured extends Box {
  readonly ring: Ring;
  readonly area: number;
  readonly holes: Ring[];
}

/** Polygons in the winding of RFC 7946, from a shape's rings, among which only the winding tells a hole. */
export function polygonsOfRings(rings: readonly Ring[]): Ring[][] {
  const all = rings
    .filter((ring) => ring.length > 0)
    .map((ring): Measured => ({ ...boxOf([ring]), ring, area: ringArea(ring), holes: [] }));
  // Outer rings should be clockwise, but some programs write all rings the other way. The largest is no hole.
  const largest = all.reduce((most, { area }) => (Math.abs(area) > Math.abs(most) ? area : most), 0);
  const isHole = ({ area }: Measured): boolean => area * largest < 0;
  const holes = all.filter(isHole);
  const index = new RBush<Measured>().load(holes.length > 0 ? all.filter((ring) => !isHole(ring)) : []);
  const placed = new Set<Measured>();
  for (const hole of holes) {
    const around = index.search(hole).filter((shell) => covers(shell, hole));
    around.sort((a, b) => Math.abs(a.area) - Math.abs(b.area));
    // The last needs no test, which spares a walk along a long coast for each of its lakes.
    const shell = around.find(({ ring }, place) => place === around.length - 1 || isWithin(hole.ring, ring));
    shell?.holes.push(hole.area > 0 ? hole.ring.reverse() : hole.ring);
    if (shell) placed.add(hole);
  }
  return all
    .filter((ring) => !placed.has(ring))
    .map(({ ring, area, holes }) => [area > 0 ? ring : ring.reverse(), ...holes]);
}

const covers = (a: Box, b: Box): boolean =>
  a.minX <= b.minX && a.minY <= b.minY && a.maxX >= b.maxX && a.maxY >= b.maxY;

/** A valid hole may touch its shell, but only here and there. */
function isWithin(hole: Ring, shell: Ring): boolean {
  for (const [x, y] of hole.slice(0, 8)) {
    const location = locateInRing(shell, x, y);
    if (location !== "boundary") return location === "inside";
  }
  return true;
}

/** Closed rings, outer ones clockwise and holes anticlockwise. */
export function ringsOfPolygons(polygons: readonly Ring[][], log: Log): Ring[] {
  let [isRewound, isClosed] = [false, false];
  const rings = polygons.flatMap((polygon) =>
    polygon.map((given, place) => {
      const isOpen = given.length > 0 && [0, 1].some((axis) => given[0][axis] !== given[given.length - 1][axis]);
      const ring = isOpen ? [...given, given[0]] : given;
      const area = ringArea(ring);
      if (area === 0 && place > 0) log.count("flat-holes", "Holes with no area became outer rings", "ring");
      const isAgainstRfc = place === 0 ? area < 0 : area > 0;
      isRewound ||= isAgainstRfc;
      isClosed ||= isOpen;
      return isAgainstRfc ? ring : ring.toReversed();
    }),
  );
  if (isRewound) log.count("rewound", "Rings lost their direction, which a Shapefile uses to mark holes", "feature");
  if (isClosed) log.count("rings-closed", "Open rings were closed", "feature");
  return rings;
}
