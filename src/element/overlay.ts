import { boundsOf } from "../interact/bounds.ts";
import { hoverGuides } from "../interact/highlight.ts";
import { type Hit, readingOf } from "../interact/pick.ts";
import { guideNodes } from "../paint/svg/guides.ts";
import { patch } from "../paint/svg/nodes.ts";
import type { Rect } from "../scene/frame-types.ts";
import { type Point, rectPath } from "../scene/outline.ts";
import { pinGuides } from "../scene/pins.ts";
import { type Picture, viewportOf } from "../scene/series.ts";
import type { Figure } from "../scene/types.ts";
import type { View } from "../scene/view.ts";
import { html, show, svg } from "./dom.ts";
import type { LocatorMap } from "./map/locator.ts";
import type { MapTip } from "./map/tip.ts";
import css from "./overlay.css?inline";
import { adoptStyles } from "./styles.ts";

/** Between the tooltip and what it is about, in pixels. */
const TIP_GAP = 10;
/** With less room than this beside its facet, the tooltip goes above or below. */
const TIP_ROOM = 190;
/** The same, for one that holds a chart. */
const CHART_ROOM = 246;

/** Everything that is drawn over the kept frame, and so never costs a drawing of the marks. */
export class Overlay {
  readonly #pins = svg("svg");
  readonly #hover = svg("svg", "passing hover");
  readonly #labels = svg("svg", "labels");
  readonly #frames = svg("svg", "passing");
  readonly #tip = html("div", { class: "tip", part: "tooltip", hidden: "" });
  readonly node = html(
    "div",
    { class: "overlay", "aria-hidden": "true" },
    this.#pins,
    this.#hover,
    this.#labels,
    this.#frames,
    this.#tip,
  );

  /** The locator map of the last figure that was hovered, once it is made, and the region that the tooltip is about. */
  #locator?: { readonly key: readonly unknown[]; map?: LocatorMap };
  #located?: string;

  constructor(surface: HTMLElement) {
    adoptStyles(surface, css);
    surface.after(this.node);
  }

  pins(picture: Picture | undefined, view: View): void {
    const guides = picture ? pinGuides(picture, view) : [];
    // Labels stay over a hovered series, and outlines under its dot.
    patch(this.#pins, guideNodes(guides.filter((guide) => "clip" in guide)));
    patch(this.#labels, guideNodes(guides.filter((guide) => !("clip" in guide))));
  }

  /** The box of a zoom, or the ring around the keyboard's facet. */
  frame(kind: "box" | "ring", rect: Rect | undefined): void {
    patch(this.#frames, rect ? [{ tag: "path", attributes: { class: kind, d: rectPath(rect) } }] : []);
  }

  clear(): void {
    patch(this.#hover, []);
    show(this.#tip, false);
    this.#located = undefined;
  }

  /** Lights a datum and says what it is. */
  datum(picture: Picture, hit: Hit, mapTip?: MapTip): void {
    const { map, figure } = picture.scene;
    const onMap = map && mapTip?.about(picture, map, hit);
    const viewport = viewportOf(picture, hit);
    const bounds = onMap?.rect ?? (viewport && boundsOf(viewport, hit));
    if (!bounds) return this.clear();
    patch(this.#hover, guideNodes(onMap?.guides ?? hoverGuides(picture, hit)));
    const { series, lines } = readingOf(hit);
    const name = figure.facets[hit.facet]?.name;
    const [first, second] = new Set([series, name].filter(Boolean));
    const heading = [html("b", {}, first ?? "Outside all regions"), ...(second ? [html("span", {}, second)] : [])];
    // A bar's category may be its series too.
    const rows = lines
      .slice(lines.length > 1 && lines[0][1] === series ? 1 : 0)
      .flatMap(([label, value]) => [html("dt", {}, label), html("dd", {}, value)]);
    const at = { x: bounds.x + bounds.width / 2, y: bounds.y + bounds.height / 2 };
    const clear = !onMap && viewport && viewport.width < picture.frame.width / 3 ? viewport : bounds;
    this.#say(
      picture,
      clear,
      at,
      [...heading, html("dl", {}, ...rows), ...(onMap?.chart ? [onMap.chart] : [])],
      onMap?.chart && CHART_ROOM,
    );
    this.#locate(figure, hit.facet);
  }

  /** Gives a facet's name in full, as its title may have room only for the code. */
  title(picture: Picture, facet: number, rect: Rect): void {
    patch(this.#hover, []);
    const { name, title } = picture.scene.figure.facets[facet];
    const at = { x: rect.x + rect.width / 2, y: rect.y };
    this.#say(picture, rect.width < picture.frame.width / 3 ? rect : { ...at, width: 0, height: 0 }, at, [
      html("b", {}, name),
      ...(title && title !== name ? [html("span", {}, title)] : []),
    ]);
    this.#locate(picture.scene.figure, facet);
  }

  /** Adds a facet's place on a small map to the tooltip, as soon as the shapes have loaded. */
  #locate(figure: Figure, facet: number): void {
    const { spec, map } = figure;
    this.#located = map || spec.facet || spec.map?.locator === false ? undefined : figure.facets[facet].code;
    if (this.#located === undefined) return;
    // A figure that is appended to is made anew many times a second, with the same spec.
    const key = [spec, figure.theme.text];
    if (!this.#locator?.key.every((part, i) => part === key[i])) {
      const locator: { key: unknown[]; map?: LocatorMap } = (this.#locator = { key });
      import("./map/locator.ts")
        .then(async ({ locatorOf }) => {
          locator.map = await locatorOf(figure);
          this.#addLocator();
        })
        // The figure is whole without it.
        .catch(() => {});
    }
    this.#addLocator();
  }

  #addLocator(): void {
    if (this.#locator?.map && this.#located !== undefined) this.#tip.append(this.#locator.map.showing(this.#located));
  }

  /**
   * Puts the tooltip beside a small facet, which it would hide, and beside the point in a large one. It is placed by
   * the edges that face its subject, so its size need not be measured.
   */
  #say({ frame: { width, height } }: Picture, facet: Rect, at: Point, content: Node[], least = TIP_ROOM): void {
    const around = facet.width < width / 2 ? facet : { ...at, width: 0, height: 0 };
    const [left, right] = [around.x - TIP_GAP, width - around.x - around.width - TIP_GAP];
    const [above, below] = [around.y - TIP_GAP, height - around.y - around.height - TIP_GAP];
    const beside = Math.max(left, right) >= least;
    const onRight = right >= Math.min(left, 1.5 * least);
    const x = beside ? (onRight ? width - right : left) : at.x;
    const y = beside ? around.y + around.height / 2 : below >= above ? height - below : above;
    // Sliding by its own share of the way across keeps it inside the figure, whatever its size.
    const slideX = beside ? (onRight ? 0 : 1) : x / width;
    const slideY = beside ? y / height : below >= above ? 0 : 1;
    const room = beside ? (onRight ? right : left) : width;
    this.#tip.replaceChildren(...content);
    this.#tip.style.cssText = `max-width:min(320px,${room - 4}px);translate:round(${x}px - ${slideX * 100}%,1px) round(${y}px - ${slideY * 100}%,1px)`;
    show(this.#tip, true);
  }
}
