import type { Rect } from "../frame-types.ts";

const BUCKET = 48;

/** Gives a function that claims a rectangle for a label, or says that it overlaps one claimed before. */
export function createClaims(): (rect: Rect) => boolean {
  const buckets = new Map<number, Rect[]>();
  const overlap = (a: Rect, b: Rect): boolean =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  return (rect) => {
    const keys: number[] = [];
    for (let row = Math.floor(rect.y / BUCKET); row * BUCKET <= rect.y + rect.height; row++) {
      for (let col = Math.floor(rect.x / BUCKET); col * BUCKET <= rect.x + rect.width; col++)
        keys.push(row * 4096 + col);
    }
    if (keys.some((key) => buckets.get(key)?.some((other) => overlap(rect, other)))) return false;
    for (const key of keys) if (!buckets.get(key)?.push(rect)) buckets.set(key, [rect]);
    return true;
  };
}
