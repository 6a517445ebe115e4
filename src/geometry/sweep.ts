// One pass of clipper2-ts, kept clear of the two faults that random rings find in it.
import { Clipper64, type ClipType, FillRule, type Path64, type Paths64, type Point64 } from "clipper2-ts";

class Clipper extends Clipper64 {
  /** Its tidying of a finished ring can loop for ever. Rings are traced afresh off the lattice, so they need none. */
  protected override cleanCollinear(): void {}
}

/** The path without the places where it doubles back along a level line, at which clipper2-ts loses its direction. */
function despiked(path: Path64): Path64 {
  const isSpike = (a: Point64, b: Point64, c: Point64): boolean =>
    a.y === b.y && b.y === c.y && (b.x - a.x) * (c.x - b.x) <= 0;
  // From a vertex that arrives from another level, no level stretch runs past the end of the list.
  const start = path.findIndex((point, i) => point.y !== path[(i || path.length) - 1].y);
  const kept: Path64 = [];
  for (let i = 0; start >= 0 && i < path.length; i++) {
    const point = path[(start + i) % path.length];
    while (kept.length > 1 && isSpike(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
    kept.push(point);
  }
  return kept;
}

/** Combines paths by the non-zero rule. The result winds once around each of its points. */
export function sweep(type: ClipType, subject: Paths64, clip: Paths64 = []): Paths64 {
  const [subjects, clips] = [subject, clip].map((paths) => paths.map(despiked).filter((path) => path.length > 2));
  const clipper = new Clipper();
  const result: Paths64 = [];
  clipper.addSubject(subjects);
  clipper.addClip(clips);
  if (subjects.length + clips.length === 0 || clipper.execute(type, FillRule.NonZero, result)) return result;
  throw new Error("The polygons could not be clipped. Round their coordinates to fewer digits and try again.");
}
