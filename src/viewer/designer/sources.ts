// Where work starts from: a built-in grid, the geofacet collection, a URL, a file or the viewer.
import { createGrid, type Grid, listGrids, loadGrid, type Note } from "../../index.ts";
import { gridOptions } from "../panels/grid-titles.ts";
import { button, h, messageOf } from "../shared/dom.ts";
import type { HandedGrid } from "../shared/handoff.ts";
import { builtinAtlas, propertiesOf } from "./atlas.ts";
import { form, labelled, showDialog } from "./fields.ts";
import { readBoundaries, readFiles, stemOf } from "./files.ts";
import { offerBoundaries } from "./generator.ts";
import type { Messages } from "./messages.ts";
import type { Store, Work } from "./store.ts";

export async function workOf(source: string, { entries }: Grid, builtin?: string): Promise<Work> {
  return { name: stemOf(source) || "grid", cells: entries, atlas: await builtinAtlas(entries, builtin) };
}

export async function workFromViewer({ cells, name = "grid", shapes, code }: HandedGrid): Promise<Work> {
  const work = await workOf(name, createGrid(cells), name);
  const key = shapes && (code ?? propertiesOf(shapes)[0]?.key);
  return shapes && key ? { ...work, atlas: { shapes, code: key } } : work;
}

/** The controls that start other work. Files may also be dropped anywhere on the page. */
export function createSources(store: Store, messages: Messages): HTMLElement[] {
  let opening: AbortController | undefined;

  /** Only the last thing that was asked for opens. */
  function restart(): AbortSignal {
    opening?.abort();
    return (opening = new AbortController()).signal;
  }

  async function openGrid(source: string, grid: Grid, signal: AbortSignal, builtin?: string): Promise<readonly Note[]> {
    const work = await workOf(source, grid, builtin);
    signal.throwIfAborted();
    store.open(work, `Opened ${source}.`);
    return grid.notes;
  }

  async function openName(name: string, signal: AbortSignal, base?: string): Promise<readonly Note[]> {
    return openGrid(name, await loadGrid(name, { base, signal }), signal, name);
  }

  async function openFiles(files: File[], signal: AbortSignal): Promise<readonly Note[]> {
    const read = await readFiles(files);
    if ("grid" in read) return openGrid(read.name, read.grid, signal);
    offerBoundaries(store, read, await readBoundaries(read, { signal }), messages.notes);
    return [];
  }

  async function attempt(what: string, open: (signal: AbortSignal) => Promise<readonly Note[]>): Promise<void> {
    const signal = restart();
    messages.busy(`Opening ${what}…`);
    try {
      messages.notes(await open(signal));
    } catch (error) {
      if (!signal.aborted) messages.error(error);
    }
  }

  function takeFiles(list: FileList | null | undefined): void {
    const files = [...(list ?? [])];
    if (files.length > 0) void attempt(files[0].name, (signal) => openFiles(files, signal));
  }

  function askForName(): void {
    const name = h("input", { required: true, placeholder: "geofacet:aus_grid1", spellcheck: "false" });
    const base = h("input", { type: "url", placeholder: "hafen/grid-designer on GitHub" });
    const problem = h("p", { class: "danger", role: "alert" });
    const submit = async (): Promise<void> => {
      const signal = restart();
      problem.textContent = "";
      try {
        messages.notes(await openName(name.value.trim(), signal, base.value || undefined));
        dialog.close();
      } catch (error) {
        if (!signal.aborted) problem.textContent = messageOf(error);
      }
    };
    const cancel = button("Cancel", () => dialog.close(), { class: "quiet" });
    const content = form(
      submit,
      h(
        "p",
        { class: "muted" },
        "Give geofacet:NAME for a grid of the geofacet collection, or the URL of a grid file.",
      ),
      labelled("Grid", name),
      labelled("Collection", base),
      problem,
      h("div", { class: "actions" }, h("button", { class: "primary" }, "Open"), cancel),
    );
    const dialog = showDialog("Open by name or URL", content, () => opening?.abort());
  }

  const menu: HTMLSelectElement = h("select", {
    "aria-label": "Built-in grid",
    onchange: () => attempt(menu.value, (signal) => openName(menu.value, signal)),
  });
  function fillMenu(): void {
    const options = gridOptions(listGrids(), fillMenu);
    const groups = [...new Set(options.map(([, , group]) => group))].map((label) => {
      const own = options.filter(([, , group]) => group === label);
      return h(
        "optgroup",
        { label },
        own.map(([value, title]) => h("option", { value }, title)),
      );
    });
    menu.replaceChildren(h("option", { value: "", disabled: true, selected: true }, "Built-in grid…"), ...groups);
  }
  fillMenu();
  // An edited grid is no longer the built-in one, and choosing that again starts afresh.
  menu.addEventListener("blur", () => (menu.value = ""));

  const picker = h("input", { type: "file", multiple: true, hidden: true });
  picker.addEventListener("change", () => {
    takeFiles(picker.files);
    picker.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    if (!document.querySelector("dialog")) takeFiles(event.dataTransfer.files);
  });
  const title = "A grid as CSV, or boundaries as GeoJSON, TopoJSON, Shapefile, GeoPackage or GeoParquet";
  return [menu, button("Open a file…", () => picker.click(), { title }), button("By name or URL…", askForName), picker];
}
