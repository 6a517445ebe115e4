import { flatParts, jumps } from "./lonlat.ts";
import { overlay } from "./overlay.ts";
import { mapPieces, type Path, type Rings, type Shape } from "./parts.ts";
import { between, boxRing, edgesOf } from "./planar.ts";

/** The polygons as valid planar ones, within 180° of the longitude `centre`. */
export function cutPolygons(polygons: Rings[], centre: number): Rings[] {
  const window = boxRing({ minX: centre - 180, minY: -91, maxX: centre + 180, maxY: 91 });
  return overlay("intersection", [flatParts({ points: [], lines: [], polygons }, centre).polygons, [[window]]]);
}

function cutLine(line: Path, centre: number): Path[] {
  const pieces: Path[] = [];
  for (const copy of flatParts({ points: [], lines: [line], polygons: [] }, centre).lines) {
    let piece: Path = [];
    for (const [a, b] of edgesOf(copy)) {
      const [from, to] = [a, b].map((end) => {
        const x = Math.max(centre - 180, Math.min(centre + 180, end[0]));
        return x === end[0] ? end : between(a, b, (x - a[0]) / (b[0] - a[0])).with(0, x);
      });
      if (from[0] === to[0] && (from !== a || to !== b)) continue;
      if (piece.at(-1) !== from) pieces.push((piece = [from]));
      piece.push(to);
    }
  }
  return pieces;
}

/** Cuts the lines and polygons that cross the meridian opposite `centre`. The others keep their coordinates. */
export function cutOpposite(shape: Shape, centre: number): Shape {
  const fits = (path: Path, isRing: boolean): boolean =>
    !jumps(path, isRing) && path.every(([x]) => Math.abs(x - centre) <= 180 + 1e-9);
  return mapPieces(
    shape,
    (line) => (fits(line, false) ? [line] : cutLine(line, centre)),
    (rings) => (rings.every((ring) => fits(ring, true)) ? [rings] : cutPolygons([rings], centre)),
  );
}
