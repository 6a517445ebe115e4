import { goTo, pickUpOrDrop, putBack, removeSelected } from "./commands.ts";
import type { Store } from "./store.ts";

const ARROWS = new Map([
  ["ArrowUp", [-1, 0]],
  ["ArrowDown", [1, 0]],
  ["ArrowLeft", [0, -1]],
  ["ArrowRight", [0, 1]],
]);

export function listenToKeys(board: HTMLElement, store: Store, edit: () => void): void {
  const commands = new Map<string, () => void>([
    [" ", () => pickUpOrDrop(store)],
    ["Enter", () => (store.held ? pickUpOrDrop(store) : edit())],
    ["Escape", () => putBack(store)],
    ["Delete", () => removeSelected(store)],
    ["Backspace", () => removeSelected(store)],
    ["Home", () => goTo(store, { ...store.cursor, col: 1 })],
    ["End", () => goTo(store, { ...store.cursor, col: store.size.cols })],
    ["PageUp", () => goTo(store, { ...store.cursor, row: 1 })],
    ["PageDown", () => goTo(store, { ...store.cursor, row: store.size.rows })],
  ]);

  function step([down, right]: number[], carry: boolean): void {
    const { cursor, held, selected } = store;
    const next = { row: cursor.row + down, col: cursor.col + right };
    if (carry && selected && !held) store.move(cursor, next);
    else goTo(store, next);
  }

  board.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS.get(event.key);
    const command = arrow ? () => step(arrow, event.shiftKey) : commands.get(event.key);
    if (!command) return;
    event.preventDefault();
    command();
  });
}
