import { readingOf } from "../interact/pick.ts";
import { valueFrom } from "../scene/outline.ts";
import { nameOf, type Picture, seriesIn } from "../scene/series.ts";
import type { Controls } from "./controls.ts";
import { html } from "./dom.ts";
import { fillGradually, openPanel, scroller } from "./panel.ts";

const KEYS = [
  ["Arrows", "Move between regions"],
  ["Enter", "Go into a region's values"],
  ["← →", "Previous and next value"],
  ["↑ ↓", "Previous and next series"],
  ["Home, End", "First and last"],
  ["Page Up, Page Down", "Skip a tenth of the values, or turn the page"],
  ["+ − 0", "Zoom in, zoom out, reset"],
  ["Shift with arrows", "Pan"],
  ["F", "Enlarge the region"],
  ["P, Space", "Pin the series"],
  ["T", "The region as a table"],
  ["L", "The legend as a list"],
  ["Escape", "Go back"],
];

function row(tag: "th" | "td", cells: readonly string[]): HTMLElement {
  return html("tr", {}, ...cells.map((text) => html(tag, tag === "th" ? { scope: "col" } : {}, text)));
}

export function openKeyList({ node }: Controls, keys = KEYS): void {
  const body = html("tbody", {}, ...keys.map((cells) => row("td", cells)));
  openPanel(node, "Keys", scroller("Keys", html("table", {}, html("thead", {}, row("th", ["Key", "Action"])), body)));
}

/** Every value of a facet as a table, with the words of its tooltips. */
export function openFacetTable(controls: Controls, picture: Picture, facet: number): void {
  const all = seriesIn(picture.scene, facet);
  const labels = new Set<string>();
  for (const series of all) {
    const index = valueFrom(picture, series, 0, 1);
    if (index >= 0) for (const [label] of readingOf({ ...series, index }).lines) labels.add(label);
  }
  function* rows(): Generator<string[]> {
    for (const series of all) {
      for (let index = -1; (index = valueFrom(picture, series, index + 1, 1)) >= 0;) {
        const { lines } = readingOf({ ...series, index });
        const under = (heading: string): string[] =>
          lines.flatMap(([label, value]) => (label === heading ? value : []));
        yield [nameOf(series), ...Array.from(labels, (label) => under(label).join(", "))];
      }
    }
  }
  const { name } = picture.scene.figure.facets[facet];
  openTable(controls, name, ["Series", ...Array.from(labels, (label) => label || "Value")], rows());
}

export function openTable(
  { node }: Controls,
  name: string,
  headings: readonly string[],
  cells: Iterable<readonly string[]>,
): void {
  function* rows(): Generator<HTMLElement> {
    for (const texts of cells) yield row("td", texts);
  }
  const head = html("thead", {}, row("th", headings));
  const body = html("tbody");
  const scroll = scroller(`Values of ${name}`, html("table", { "aria-label": name }, head, body));
  fillGradually(scroll, body, rows());
  openPanel(node, name, scroll);
}
