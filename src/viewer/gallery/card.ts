// One entry of the page. Its element exists only while it is near the screen.
import type { Spec } from "../../index.ts";
import { button, type Child, h, messageOf } from "../shared/dom.ts";
import { download } from "../shared/download.ts";
import { viewerLink } from "../shared/link.ts";
import { fileOf, nameOf } from "../shared/references.ts";
import { siteUrl } from "../shared/site.ts";
import { tidyJson } from "../shared/tidy-json.ts";
import type { Entry } from "./entry.ts";
import { figureOf } from "./figure.ts";

export interface Card {
  readonly element: HTMLElement;
  setNear(isNear: boolean): void;
}

type Chart = HTMLElementTagNameMap["geo-facet"];

const LAYOUTS = { map: "Map", grid: "Grid" };

const withCode = (text: string): Child[] => text.split("`").map((part, i) => (i % 2 ? h("code", {}, part) : part));

const listing = (title: string, text: HTMLElement | string, open = false): HTMLElement =>
  h("details", { open }, h("summary", {}, title), h("pre", { tabindex: 0 }, text));

const specText = (spec: Spec): string => tidyJson(spec, 100);

/** Code makes tables that no file holds, so only a spec has a link. */
function linkTo(entry: Entry): Child {
  if (!("spec" in entry)) return undefined;
  const link = h("a", { class: "button", "aria-label": `Open in the viewer: ${entry.name}` }, "Open in the viewer");
  void viewerLink({ src: entry.src, spec: entry.spec }).then((url) => (link.href = url));
  return link;
}

function layoutSwitch(first: string, choose: (layout: string) => void): HTMLElement {
  const buttons = Object.entries(LAYOUTS).map(([layout, label]) =>
    button(
      label,
      ({ currentTarget }) => {
        for (const each of buttons) each.setAttribute("aria-pressed", String(each === currentTarget));
        choose(layout);
      },
      { "aria-pressed": String(layout === first) },
    ),
  );
  return h("div", { class: "segmented", role: "group", "aria-label": "Layout" }, buttons);
}

export function createCard(entry: Entry): Card {
  let chart: Chart | undefined;
  let layout: string | undefined = entry.switchable && "spec" in entry ? (entry.spec.layout ?? "grid") : undefined;
  let turn = 0;

  const stage = h("div", { class: "stage" });
  stage.style.setProperty("--aspect", String(entry.aspect ?? 1.45));
  const problem = h("p", { role: "alert" });
  const report = (error: unknown): void => problem.replaceChildren(messageOf(error));
  const specListing = h("code", {}, "spec" in entry && specText(entry.spec));

  const saver = (format: string, make: (from: Chart) => Promise<BlobPart>): HTMLElement => {
    const save = async (): Promise<void> => chart && download(`${entry.id}.${format.toLowerCase()}`, await make(chart));
    return button(format, () => save().catch(report), { "aria-label": `Save as ${format}: ${entry.name}` });
  };
  const actions = h(
    "div",
    { class: "actions" },
    layout &&
      layoutSwitch(layout, (chosen) => {
        layout = chosen;
        chart?.setAttribute("layout", chosen);
      }),
    saver("SVG", (from) => from.toSvg()),
    saver("PNG", (from) => from.toPng({ scale: 2 })),
    linkTo(entry),
  );

  const file = fileOf(entry);
  const declarations = Object.entries(entry.css ?? {}).map(([name, value]) => `  ${name}: ${value};\n`);
  const element = h(
    "article",
    { id: entry.id },
    h(
      "header",
      {},
      h("h3", {}, h("a", { href: `#${entry.id}` }, entry.name)),
      h("p", { class: "muted" }, withCode(entry.about)),
      actions,
    ),
    problem,
    stage,
    file && h("a", { class: "source", href: siteUrl(file), download: true }, nameOf(file)),
    "code" in entry && listing("Code", entry.code.replace(/"[./]+index\.ts"/, '"geofacet-gl"'), true),
    entry.css && listing("CSS", `geo-facet {\n${declarations.join("")}}`, true),
    listing("Spec", specListing),
  );

  async function mount(): Promise<void> {
    const own = turn;
    const [{ data, spec, located }] = await Promise.all([figureOf(entry, siteUrl), import("../../element/index.ts")]);
    if (own !== turn) return;
    chart = h("geo-facet", { class: spec.theme ? undefined : "themed", renderer: entry.renderer, layout });
    for (const [name, value] of Object.entries(entry.css ?? {})) chart.style.setProperty(name, value);
    chart.spec = located;
    chart.data = data;
    stage.replaceChildren(chart);
    specListing.textContent = specText(spec);
  }

  return {
    element,
    setNear(isNear) {
      turn++;
      chart = undefined;
      stage.replaceChildren();
      problem.replaceChildren();
      if (isNear) mount().catch(report);
    },
  };
}
