import { h } from "../shared/dom.ts";
import type { Result } from "./run.ts";
import { type WorkloadName, WORKLOADS } from "./workloads.ts";

/** No name stands for the empty canvas. */
type Name = WorkloadName | undefined;

const HEADERS = ["Workload", "First draw", "Pan frame", "Zoom frame"];

/** These two take a few hundred megabytes, or are no lines, and so are left for the reader to tick. */
const OPTIONAL: readonly Name[] = ["scale", "scatter"];

interface Row {
  readonly name: Name;
  readonly label: string;
  readonly box: HTMLInputElement;
  readonly cells: readonly HTMLElement[];
  readonly element: HTMLElement;
}

function rowFor(name: Name): Row {
  const label = name ?? "empty canvas";
  const sizes = name ? WORKLOADS[name].map((count) => count.toLocaleString("en-US")).join(" × ") : "only cleared";
  const box = h("input", { type: "checkbox", checked: !OPTIONAL.includes(name), disabled: !name, "aria-label": label });
  const cells = HEADERS.slice(1).map(() => h("td", {}, "–"));
  const title = h("label", {}, box, h("span", {}, label, h("small", { class: "muted" }, sizes)));
  return { name, label, box, cells, element: h("tr", {}, h("th", { scope: "row" }, title), cells) };
}

/** The table of workloads: which are to run, and what they measured. */
export class Results {
  readonly #rows = [undefined, ...(["small", "dense", "county", "many", "long", "scale", "scatter"] as const)].map(
    rowFor,
  );
  readonly element = h(
    "table",
    {},
    h("caption", { class: "muted" }, "Facets × series in each × points in each. Times are in milliseconds."),
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        HEADERS.map((text) => h("th", { scope: "col" }, text)),
      ),
    ),
    h(
      "tbody",
      {},
      this.#rows.map(({ element }) => element),
    ),
  );

  get chosen(): Name[] {
    return this.#rows.filter(({ box }) => box.checked).map(({ name }) => name);
  }

  clear(): void {
    for (const { cells } of this.#rows) for (const cell of cells) cell.textContent = "–";
  }

  show(name: Name, { first, pan, zoom }: Result): void {
    const texts = [Math.round(first).toLocaleString("en-US"), pan.toFixed(1), zoom.toFixed(1)];
    this.#rows.find((row) => row.name === name)?.cells.forEach((cell, i) => (cell.textContent = texts[i]));
  }

  toMarkdown(): string {
    const rows = this.#rows.map(({ label, cells }) => [label, ...cells.map(({ textContent }) => textContent)]);
    const header = HEADERS.map((text, i) => (i > 0 ? `${text}, ms` : text));
    const lines = [header, header.map(() => "---"), ...rows.filter(([, first]) => first !== "–")];
    return lines.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  }
}
