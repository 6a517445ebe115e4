// What keys, buttons and the map ask of the selection.
import { cellAt, closeGaps, insertLine, type Axis, nearestFree, type Place, placeText, remove } from "./edits.ts";
import type { Store } from "./store.ts";

/** Moves the cursor, with whatever it carries, and says what is there. */
export function goTo(store: Store, place: Place): void {
  store.select(place, { held: store.held });
  const cell = cellAt(store.work.cells, store.cursor);
  store.say(`${cell?.name ?? "Empty"}, ${placeText(store.cursor)}.`);
}

export function pickUpOrDrop(store: Store): void {
  const { held, cursor, selected } = store;
  if (!selected) return;
  if (held && cellAt(store.work.cells, cursor) === selected) return putBack(store);
  if (held) return store.move(held, cursor);
  store.select(cursor, { held: cursor });
  store.say(`Picked up ${selected.name}. Choose a cell with the arrow keys. Space drops it, and Escape puts it back.`);
}

export function putBack(store: Store): void {
  if (!store.held) return;
  store.select(store.held);
  store.say(`Left ${store.selected?.name} at ${placeText(store.cursor)}.`);
}

export function removeSelected(store: Store): void {
  const { selected } = store;
  if (selected) store.edit(remove(store.work.cells, selected), `Removed ${selected.name}.`);
}

export function insertAtCursor(store: Store, axis: Axis): void {
  const line = Math.max(1, store.cursor[axis]);
  const label = `Inserted ${axis === "row" ? "row" : "column"} ${line}.`;
  store.edit(insertLine(store.work.cells, axis, line), label);
}

export function closeEmptyLines(store: Store): void {
  store.edit(closeGaps(store.work.cells), "Removed the empty rows and columns.");
}

/** Selects a region of the map. If it has no cell, offers it the free one beside the nearest region that has. */
export function goToRegion(store: Store, index: number): void {
  const { drawn, regionOf, work } = store;
  const cell = store.cellOf(index);
  if (cell) {
    store.select(cell);
    return goTo(store, cell);
  }
  if (!drawn) return;
  const { x, y } = drawn.outlines.regions[index];
  const gaps = regionOf.map((region) => {
    const other = drawn.outlines.regions[region];
    return other ? Math.hypot(other.x - x, other.y - y) : Infinity;
  });
  const neighbour = work.cells[gaps.indexOf(Math.min(...gaps))] ?? { row: 1, col: 1 };
  const wanted = drawn.regions[index];
  store.select(nearestFree(work.cells, neighbour), { wanted });
  store.say(`${wanted.name} has no cell. Add puts it at ${placeText(store.cursor)}.`);
}
