import { loadGrid } from "../../index.ts";
import { h, messageOf } from "../shared/dom.ts";
import { gridFromViewer } from "../shared/handoff.ts";
import { header } from "../shared/header.ts";
import { createBoard } from "./board.ts";
import { createFinder } from "./finder.ts";
import { createInspector } from "./inspector.ts";
import { createMap } from "./map.ts";
import { createMessages } from "./messages.ts";
import { savedWork, saveWork } from "./saved.ts";
import { createScores } from "./scores.ts";
import { workFromViewer, workOf } from "./sources.ts";
import { Store } from "./store.ts";
import { createLayoutTools, createToolbar } from "./toolbar.ts";

const FIRST_GRID = "us_states";

const KEYS = [
  ["Drag", "Moves a region, or swaps two"],
  ["Arrows", "Choose a cell"],
  ["Shift + arrow", "Moves the region one cell"],
  ["Space", "Picks it up, and drops it"],
  ["Enter", "Renames it, or adds one"],
  ["Delete", "Removes it"],
  ["Ctrl + Z, Y", "Undo, redo"],
];

const store = new Store();
const messages = createMessages();
const focusBoard = (): void => board.querySelector<HTMLElement>(".board")?.focus({ preventScroll: true });
const inspector = createInspector(store, focusBoard);
const board = createBoard(store, inspector.focus);
const keys = KEYS.map(([key, effect]) => [h("dt", {}, key), h("dd", {}, effect)]);
const side = h(
  "div",
  { class: "side" },
  createScores(store, messages.add),
  inspector.element,
  createFinder(store, focusBoard),
  createLayoutTools(store, messages),
  h("section", {}, h("h2", {}, "Keys"), h("dl", { id: "keys" }, keys)),
);
const main = h("main", {}, createToolbar(store, messages), messages.element, board, createMap(store), side);
document.body.append(header("designer"), main);
store.on("say", messages.say);
// Such as a move past the last row that a grid may have.
addEventListener("error", ({ error }) => error && messages.error(error));

let isKept = true;
function keep(): void {
  saveWork(store.work).catch((error: unknown) => {
    if (isKept) messages.error(`This browser cannot keep your work (${messageOf(error)}). Save it before you leave.`);
    isKept = false;
  });
}

/** The viewer's grid opens over the saved work, so that Undo brings that back. */
async function start(): Promise<void> {
  const [saved, handed] = await Promise.all([savedWork().catch(() => undefined), gridFromViewer()]);
  if (saved) store.resume(saved);
  store.on("work", keep);
  if (handed) store.open(await workFromViewer(handed), "Opened the viewer's grid.");
  else if (!saved) store.resume(await workOf(FIRST_GRID, await loadGrid(FIRST_GRID), FIRST_GRID));
}

main.inert = true;
start()
  .catch(messages.error)
  .finally(() => (main.inert = false));
