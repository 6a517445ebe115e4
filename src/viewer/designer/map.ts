// The real map. Highlights are in a picture of their own, so that lighting one region repaints no other.
import { h } from "../shared/dom.ts";
import { counted } from "../shared/words.ts";
import { goToRegion } from "./commands.ts";
import { EXTENT } from "./outlines.ts";
import { createPane } from "./pane.ts";
import type { Drawn, Store } from "./store.ts";

const PADDING = EXTENT / 40;
/** Regions smaller than this are hard to see, and are lit with a circle around them. */
const SMALL = EXTENT / 40;

function svg<Tag extends "svg" | "path">(tag: Tag, name = ""): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  element.setAttribute("class", name);
  return element;
}

export function createMap(store: Store): HTMLElement {
  const [land, lights] = [svg("svg", "land"), svg("svg", "lights")];
  const [hover, cursor] = ["hover", "cursor"].map((kind) => lights.appendChild(svg("path", kind)));
  const content = h("div", { class: "map", role: "img", "aria-label": "The regions' real shapes" }, land, lights);
  const caption = h("p", { class: "muted" });
  const pane = createPane({ title: "Map", caption, content, scales: [0, 1, 2] });
  const absent = h("p", { class: "absent muted" }, "Open a boundary file to see the map and score this grid.");
  pane.viewport.append(absent);
  pane.viewport.tabIndex = 0;

  let shown: { drawn?: Drawn; regionOf?: readonly number[] } = {};
  let paths: SVGPathElement[] = [];

  function draw({ outlines }: Drawn): void {
    const [width, height] = [outlines.width + 2 * PADDING, outlines.height + 2 * PADDING];
    for (const picture of [land, lights]) picture.setAttribute("viewBox", `${-PADDING} ${-PADDING} ${width} ${height}`);
    land.replaceChildren();
    paths = outlines.regions.map(({ path }) => {
      const element = land.appendChild(svg("path"));
      element.setAttribute("d", path);
      return element;
    });
    land.classList.toggle("fine", paths.length > 500);
    pane.setSize(width, height);
  }

  function light(element: SVGPathElement, region: number): void {
    const { path = "", x = 0, y = 0, size = Infinity } = store.drawn?.outlines.regions[region] ?? {};
    const circle = `M${x - SMALL} ${y}a${SMALL} ${SMALL} 0 1 0 0-1`;
    element.setAttribute("d", size < SMALL ? path + circle : path);
  }

  function describe(): void {
    const { drawn, hovered } = store;
    const region = drawn?.regions[hovered];
    const name = store.cellOf(hovered)?.name ?? (region && `${region.name} (no cell)`);
    caption.textContent = name ?? (drawn ? counted(drawn.regions.length, "region") : "");
  }

  store.on("work", () => {
    const { drawn, regionOf } = store;
    content.hidden = !drawn;
    absent.hidden = Boolean(drawn);
    if (drawn && drawn !== shown.drawn) draw(drawn);
    if (drawn && regionOf !== shown.regionOf) {
      const placed = new Set(regionOf);
      for (const [region, path] of paths.entries()) path.style.fill = placed.has(region) ? drawn.colors[region] : "";
    }
    shown = { drawn, regionOf };
    describe();
  });
  store.on("cursor", () => {
    const { wanted, drawn, held } = store;
    light(cursor, wanted && drawn ? drawn.regions.indexOf(wanted) : store.regionAt(held ?? store.cursor));
  });
  store.on("hover", () => {
    light(hover, store.hovered);
    describe();
  });

  const regionOf = ({ target }: Event): number => (target instanceof SVGPathElement ? paths.indexOf(target) : -1);
  land.addEventListener("pointerover", (event) => store.hover(regionOf(event)));
  land.addEventListener("pointerleave", () => store.hover(-1));
  land.addEventListener("click", (event) => regionOf(event) >= 0 && goToRegion(store, regionOf(event)));
  return pane.element;
}
