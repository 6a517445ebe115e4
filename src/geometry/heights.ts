import type { Path } from "./parts.ts";
import { gap } from "./planar.ts";

/** A copy in which each position that lacks a height has one, from its neighbours, if any position has. */
export function withHeights(path: Path, isRing: boolean): Path {
  const result = path.map((position) => [...position]);
  const known = path.flatMap((position, i) => (position.length > 2 ? [i] : []));
  if (known.length === 0 || known.length === path.length) return result;
  const travelled = [0];
  for (let i = 1; i < path.length; i++) travelled.push(travelled[i - 1] + gap(path[i - 1], path[i]));
  let next = 0;
  for (const [i, position] of result.entries()) {
    if (known[next] === i) next++;
    else {
      const [a, b] = [known[Math.max(0, next - 1)], known[Math.min(next, known.length - 1)]];
      const t = (travelled[i] - travelled[a]) / (travelled[b] - travelled[a]);
      position[2] = path[a][2] + (Number.isFinite(t) ? t * (path[b][2] - path[a][2]) : 0);
    }
  }
  if (isRing) result[result.length - 1] = [...result[0]];
  return result;
}
