import { formatGrid } from "../../index.ts";
import { button, h, icon } from "../shared/dom.ts";
import { download } from "../shared/download.ts";
import { useInViewer } from "../shared/handoff.ts";
import { closeEmptyLines, insertAtCursor } from "./commands.ts";
import { closeGaps } from "./edits.ts";
import { offerLayout } from "./generator.ts";
import type { Messages } from "./messages.ts";
import { createSources } from "./sources.ts";
import type { Store } from "./store.ts";

/** Starting, undoing and saving. */
export function createToolbar(store: Store, messages: Messages): HTMLElement {
  const stepButton = (label: string, path: string, step: () => void): HTMLButtonElement =>
    button(icon(path), step, { class: "square", "aria-label": label, title: label });
  const undo = stepButton("Undo", "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H6", () => store.undo());
  const redo = stepButton("Redo", "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H10", () => store.redo());
  const save = button("Save as CSV", () => {
    const { name, cells } = store.work;
    download(`${name}.csv`, formatGrid({ entries: cells, notes: [] }), "text/csv");
  });
  const use = button("Use in the viewer", () => useInViewer([...store.work.cells]).catch(messages.error), {
    class: "primary",
  });
  store.on("work", () => {
    // Not `disabled`, which would drop the focus of someone who undoes to the end.
    undo.setAttribute("aria-disabled", String(store.history.past.length === 0));
    redo.setAttribute("aria-disabled", String(store.history.future.length === 0));
    save.disabled = use.disabled = store.work.cells.length === 0;
  });

  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const isTyping = event.target instanceof HTMLInputElement || document.querySelector("dialog");
    if (!(event.ctrlKey || event.metaKey) || isTyping || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) store.redo();
    else store.undo();
  });

  return h(
    "div",
    { class: "toolbar" },
    h("h1", {}, "Grid designer"),
    h("div", { class: "actions" }, createSources(store, messages)),
    h("div", { class: "actions" }, undo, redo, save, use),
  );
}

/** Changes to the whole layout. */
export function createLayoutTools(store: Store, messages: Messages): HTMLElement {
  const generate = button("Generate…", () => offerLayout(store, messages.notes));
  const close = button("Close gaps", () => closeEmptyLines(store), { title: "Removes empty rows and columns" });
  store.on("work", () => {
    generate.disabled = store.regionOf.every((region) => region < 0);
    close.disabled = closeGaps(store.work.cells) === store.work.cells;
  });
  const row = button("Insert row", () => insertAtCursor(store, "row"));
  const col = button("Insert column", () => insertAtCursor(store, "col"));
  return h("section", {}, h("h2", {}, "Layout"), h("div", { class: "actions pairs" }, row, col, close, generate));
}
