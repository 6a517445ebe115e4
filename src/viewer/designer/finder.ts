// Ways to a region other than looking for it: a search, and a menu of the map's regions that have no cell.
import { matchRegions } from "../../index.ts";
import { h } from "../shared/dom.ts";
import { goTo, goToRegion } from "./commands.ts";
import { form, labelled } from "./fields.ts";
import type { Store } from "./store.ts";

/** `leave` gives the focus back to the board. */
export function createFinder(store: Store, leave: () => void): HTMLElement {
  const search = h("input", { type: "search", placeholder: "Name or code" });
  const outcome = h("p", { class: "danger", role: "alert" });

  function find(): void {
    const { cells } = store.work;
    const text = search.value.trim().toLowerCase();
    if (!text) return;
    const [exact] = matchRegions({ entries: cells, notes: [] }, [text]);
    const partial = cells.filter(({ name }) => name.toLowerCase().includes(text));
    // Searching again goes on to the next of several.
    const cell = cells[exact] ?? partial[(partial.findIndex((each) => each === store.selected) + 1) % partial.length];
    if (!cell) return void (outcome.textContent = `The grid has no region like "${search.value.trim()}".`);
    store.select(cell);
    goTo(store, cell);
    leave();
  }
  store.on("cursor", () => (outcome.textContent = ""));

  const menu: HTMLSelectElement = h("select", { onchange: () => menu.value && goToRegion(store, Number(menu.value)) });
  const unplaced = labelled("Add", menu);
  let listed: readonly number[] | undefined;
  store.on("work", () => {
    if (listed === store.regionOf) return;
    listed = store.regionOf;
    const placed = new Set(listed);
    const options = (store.drawn?.regions ?? []).flatMap(({ name }, index) =>
      placed.has(index) ? [] : h("option", { value: index }, name),
    );
    unplaced.hidden = options.length === 0;
    menu.replaceChildren(h("option", { value: "" }, `${options.length.toLocaleString("en")} on the map with no cell`));
    for (const option of options) menu.append(option);
  });
  return h("section", {}, form(find, labelled("Find", search), outcome, unplaced));
}
