import { counted } from "../base/words.ts";
import { isIsolated, toggleIsolate } from "../interact/choices.ts";
import { hexOf } from "../scene/color.ts";
import type { Legend, LegendEntry } from "../scene/types.ts";
import type { Controls } from "./controls.ts";
import { button, html } from "./dom.ts";
import { fillGradually, openPanel, scroller } from "./panel.ts";

/** Without case or accents. */
const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A searchable list of legend entries, each of which isolates its marks. */
export function openLegendList({ node, host }: Controls, legends: readonly Legend[]): void {
  const entries = legends.flatMap((legend) => legend.entries).filter((entry) => entry.isolate);
  const keys = entries.map((entry) => plain(entry.label));
  const search = html("input", { type: "search", placeholder: "Search", "aria-label": "Search the legend" });
  const count = html("div", { class: "count", role: "status" });
  const list = html("div", { class: "entries" });
  const scroll = scroller("Entries", list);

  function* buttons(found: readonly LegendEntry[]): Generator<HTMLElement> {
    for (const { label, isolate, swatches } of found) {
      const mark = (): void => item.setAttribute("aria-pressed", String(isIsolated(host.stage.view, isolate)));
      const item = button(label, () => {
        list.querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", "false");
        host.change(toggleIsolate(host.stage.view, isolate));
        mark();
      });
      const swatch = html("i");
      if (swatches.length > 0) swatch.style.background = hexOf(swatches[0].color);
      item.prepend(swatch);
      mark();
      yield item;
    }
  }

  const update = (): void => {
    const typed = plain(search.value.trim());
    const found = entries.filter((_, i) => keys[i].includes(typed));
    count.textContent = `${counted(found.length, "entry", "entries")}${found.length > 0 ? ". Choose one to show it alone." : ""}`;
    scroll.scrollTop = 0;
    fillGradually(scroll, list, buttons(found));
  };
  search.addEventListener("input", update);
  search.addEventListener("keydown", (event) => event.key === "Enter" && list.querySelector("button")?.click());
  update();
  openPanel(node, (legends.length === 1 && legends[0].title) || "Legend", search, count, scroll);
}
