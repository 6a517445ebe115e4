import type { Position } from "geojson";
import RBush from "rbush";
import { messageOf, quoted } from "../base/words.ts";
import { createHeap } from "./heap.ts";
import { partsOf, pathsOf } from "./parts.ts";
import { type Box, boxOf } from "./planar.ts";
import { type GeoObject, validate } from "./validate.ts";

/** A position, a box `[west, south, east, north]`, or GeoJSON, which stands for its bounds. */
export type Extent = Position | GeoObject;

/** An R-tree of boxes in the plane, each under an id. */
export interface SpatialIndex<Id> {
  readonly size: number;
  /** Adds an entry, or moves the one that has this id. */
  insert(id: Id, extent: Extent): void;
  /** Adds many entries, faster than one at a time. */
  load(entries: Iterable<readonly [Id, Extent]>): void;
  /** Says whether there was such an entry. */
  remove(id: Id): boolean;
  /** The entries whose boxes touch or overlap the extent, in the order in which they were added. */
  intersects(extent: Extent): Id[];
  /** The `k` entries with the nearest boxes, nearest first and then oldest first. `ties` adds all as near as the last. */
  nearest(extent: Extent, k?: number, options?: { ties?: boolean }): Id[];
}

interface Entry<Id> extends Box {
  id: Id;
  order: number;
}

/** A node of the tree as rbush lays it out. */
interface Branch<Id> extends Box {
  children: (Branch<Id> | Entry<Id>)[];
}

function boxFrom(extent: Extent): Box {
  if (!Array.isArray(extent)) {
    validate(extent);
    const box = boxOf(pathsOf(partsOf(extent)));
    if (box.minX > box.maxX) throw new Error("An empty geometry has no bounds. Leave it out.");
    return box;
  }
  const [minX, minY] = extent;
  const [maxX, maxY] = extent.length > 3 ? extent.slice(extent.length / 2) : extent;
  if ([2, 3, 4, 6].includes(extent.length) && extent.every(Number.isFinite) && minX <= maxX && minY <= maxY)
    return { minX, minY, maxX, maxY };
  throw new Error(
    `${quoted(extent.join(", "))} is neither [x, y] nor [west, south, east, north] in finite numbers, least first.`,
  );
}

const gapBetween = (a: Box, b: Box): number =>
  Math.max(0, a.minX - b.maxX, b.minX - a.maxX) ** 2 + Math.max(0, a.minY - b.maxY, b.minY - a.maxY) ** 2;

/** A spatial index, loaded with any `[id, extent]` pairs given, such as `collection.features.entries()`. */
export function createIndex<Id = number | string>(initial: Iterable<readonly [Id, Extent]> = []): SpatialIndex<Id> {
  const tree = new RBush<Entry<Id>>();
  const entries = new Map<Id, Entry<Id>>();
  let added = 0;

  function remove(id: Id): boolean {
    const entry = entries.get(id);
    if (entry) tree.remove(entry);
    return entries.delete(id);
  }

  function load(pairs: Iterable<readonly [Id, Extent]>): void {
    const fresh = new Map<Id, Entry<Id>>();
    for (const [id, extent] of pairs) {
      try {
        const { minX, minY, maxX, maxY } = boxFrom(extent);
        fresh.set(id, { minX, minY, maxX, maxY, id, order: added++ });
      } catch (cause) {
        throw new Error(`Entry ${quoted(String(id))}: ${messageOf(cause)}`, { cause });
      }
    }
    for (const [id, entry] of fresh) {
      remove(id);
      entries.set(id, entry);
    }
    tree.load([...fresh.values()]);
  }

  function nearest(extent: Extent, k = 1, { ties = false } = {}): Id[] {
    if (!(k >= 0) || k !== Math.floor(k)) throw new Error(`k must be a whole number of 0 or more, but is ${k}.`);
    const box = boxFrom(extent);
    // A branch opens before an entry as far away comes out, so ties come out oldest first.
    const queue = createHeap<{ node: Branch<Id> | Entry<Id>; gap: number; order: number }>(
      (a, b) => a.gap - b.gap || a.order - b.order,
    );
    queue.push({ node: tree.toJSON(), gap: 0, order: -1 });
    const found: Id[] = [];
    let reach = -1;
    for (let next = queue.pop(); next && (found.length < k || (ties && next.gap <= reach)); next = queue.pop()) {
      if ("children" in next.node) {
        for (const node of next.node.children)
          queue.push({ node, gap: gapBetween(box, node), order: "order" in node ? node.order : -1 });
      } else {
        found.push(next.node.id);
        reach = next.gap;
      }
    }
    return found;
  }

  load(initial);
  return {
    get size() {
      return entries.size;
    },
    insert: (id, extent) => load([[id, extent]]),
    load,
    remove,
    intersects: (extent) =>
      tree
        .search(boxFrom(extent))
        .sort((a, b) => a.order - b.order)
        .map(({ id }) => id),
    nearest,
  };
}
