// The grid as tiles, with a margin of one empty cell all round.
import type { GridEntry } from "../../index.ts";
import { h } from "../shared/dom.ts";
import { counted } from "../shared/words.ts";
import { listenToKeys } from "./board-keys.ts";
import { listenToPointer } from "./board-pointer.ts";
import { cellAt, type Place } from "./edits.ts";
import { createPane } from "./pane.ts";
import type { Store } from "./store.ts";

/** Cell sides in pixels from which a tile has room for three letters, and for its code and name. */
const SHORT_FROM = 24;
const FULL_FROM = 60;

function put(element: HTMLElement, place: Place | undefined): void {
  element.hidden = !place;
  // Not a transform: with one on each of 3,000 tiles, every frame costs several times as much.
  if (place) element.style.inset = `calc(${place.row} * var(--side)) auto auto calc(${place.col} * var(--side))`;
}

/** A code of letters says which region it is. A number does not. */
const shortName = ({ code, name }: GridEntry): string => (/^\D{1,3}$/.test(code) ? code : name.slice(0, 3));

/** `edit` sends the user to the fields of the selected cell. */
export function createBoard(store: Store, edit: () => void): HTMLElement {
  const layer = h("div", { "aria-hidden": "true" });
  const [hover, cursor] = ["hover", "cursor"].map((kind) => h("div", { class: `ring ${kind}`, hidden: true }));
  const board = h(
    "div",
    { class: "board", role: "application", tabindex: 0, "aria-label": "Grid", "aria-describedby": "keys" },
    layer,
    hover,
    cursor,
  );
  const caption = h("p", { class: "muted" });
  const onScale = (side: number): void => {
    board.style.setProperty("--side", `${side}px`);
    board.dataset.labels = side >= FULL_FROM ? "full" : side >= SHORT_FROM ? "short" : "none";
  };
  const pane = createPane({ title: "Grid", caption, content: board, scales: [4, 88, 120], onScale });

  let tiles = new Map<GridEntry, { tile: HTMLElement; color: string }>();
  let selected: HTMLElement | undefined;

  function tileOf(cell: GridEntry, color: string): HTMLElement {
    const { code, name } = cell;
    const texts = { "data-code": code, "data-name": name === code ? "" : name, "data-short": shortName(cell) };
    const tile = h("div", { class: "tile", title: name === code ? code : `${name} (${code})`, ...texts });
    tile.style.backgroundColor = color;
    put(tile, cell);
    return tile;
  }

  store.on("work", () => {
    const { rows, cols } = store.size;
    const { cells } = store.work;
    const before = tiles;
    tiles = new Map();
    for (const [index, cell] of cells.entries()) {
      const color = store.drawn?.colors[store.regionOf[index]] ?? "";
      const kept = before.get(cell);
      if (kept?.color === color) before.delete(cell);
      tiles.set(cell, kept?.color === color ? kept : { tile: layer.appendChild(tileOf(cell, color)), color });
    }
    for (const { tile } of before.values()) tile.remove();
    caption.textContent = `${counted(cells.length, "region")} in ${counted(rows, "row")} and ${counted(cols, "column")}`;
    pane.setSize(cols + 2, rows + 2);
  });

  store.on("cursor", () => {
    selected?.classList.remove("selected", "held");
    selected = store.selected && tiles.get(store.selected)?.tile;
    selected?.classList.add("selected");
    selected?.classList.toggle("held", Boolean(store.held));
    const carried = store.held && cellAt(store.work.cells, store.held);
    cursor.textContent = carried ? shortName(carried) : "";
    cursor.classList.toggle("carrying", Boolean(carried));
    cursor.style.backgroundColor = (carried && selected?.style.backgroundColor) || "";
    put(cursor, store.cursor);
    reveal(pane.viewport, cursor);
  });
  store.on("hover", () => put(hover, store.cellOf(store.hovered)));

  listenToKeys(board, store, edit);
  listenToPointer(board, pane.viewport, store, edit);
  return pane.element;
}

/** Unlike `scrollIntoView`, this leaves the page where it is. */
function reveal(viewport: HTMLElement, target: HTMLElement): void {
  if (!viewport.classList.contains("scrolls")) return;
  const [frame, box] = [viewport.getBoundingClientRect(), target.getBoundingClientRect()];
  const overhang = (start: number, size: number, room: number): number =>
    Math.min(0, start) + Math.max(0, start + size - room);
  viewport.scrollBy(
    overhang(box.x - frame.x, box.width, viewport.clientWidth),
    overhang(box.y - frame.y, box.height, viewport.clientHeight),
  );
}
