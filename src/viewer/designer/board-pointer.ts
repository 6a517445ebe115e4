import { goTo, pickUpOrDrop, putBack } from "./commands.ts";
import { cellAt, isAt, type Place } from "./edits.ts";
import type { Store } from "./store.ts";

/** How far a press must travel to be a drag, and how near an edge a drag scrolls, in pixels. */
const SLACK = 4;
const EDGE = 20;

export function listenToPointer(board: HTMLElement, viewport: HTMLElement, store: Store, edit: () => void): void {
  let press: { id: number; x: number; y: number; place: Place; dragging: boolean } | undefined;

  function placeOf({ clientX, clientY }: PointerEvent): Place {
    const { x, y, width } = board.getBoundingClientRect();
    const side = width / (store.size.cols + 2);
    return { row: Math.floor((clientY - y) / side), col: Math.floor((clientX - x) / side) };
  }

  function scrollAtEdges({ clientX, clientY }: PointerEvent): void {
    const { left, right, top, bottom } = viewport.getBoundingClientRect();
    const push = (at: number, start: number, end: number): number =>
      (EDGE / 2) * (Number(at > end - EDGE) - Number(at < start + EDGE));
    viewport.scrollBy(push(clientX, left, right), push(clientY, top, bottom));
  }

  board.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    press = { id: event.pointerId, x: event.clientX, y: event.clientY, place: placeOf(event), dragging: false };
    board.setPointerCapture(event.pointerId);
  });

  board.addEventListener("pointermove", (event) => {
    const place = placeOf(event);
    if (press?.id !== event.pointerId) return store.hover(store.regionAt(place));
    if (!press.dragging) {
      const hasMoved = Math.hypot(event.clientX - press.x, event.clientY - press.y) >= SLACK;
      if (!hasMoved || !cellAt(store.work.cells, press.place)) return;
      press.dragging = true;
      store.hover(-1);
      store.select(place, { held: press.place });
    }
    // Escape, or an undo, has ended the drag.
    if (!store.held) return;
    scrollAtEdges(event);
    if (!isAt(place, store.cursor)) store.select(place, { held: store.held });
  });

  board.addEventListener("pointerup", (event) => {
    if (press?.id !== event.pointerId) return;
    if (!press.dragging) goTo(store, press.place);
    press = undefined;
    if (store.held) pickUpOrDrop(store);
  });

  board.addEventListener("pointercancel", () => {
    if (press?.dragging) putBack(store);
    press = undefined;
  });
  board.addEventListener("pointerleave", () => store.hover(-1));
  board.addEventListener("dblclick", edit);
}
