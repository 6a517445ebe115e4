import { toggleFocus, toggleIsolate, togglePin } from "../interact/choices.ts";
import { type Grip, listenForGestures } from "../interact/gestures.ts";
import { panelNear, titleAt } from "../interact/locate.ts";
import { datumOf, type Hit, hitAt, readingOf } from "../interact/pick.ts";
import { moved, unzoomed } from "../interact/zoom.ts";
import type { Point } from "../scene/outline.ts";
import type { Picture } from "../scene/series.ts";
import type { Legend } from "../scene/types.ts";
import type { View } from "../scene/view.ts";
import { contains } from "../scene/viewport.ts";
import { html } from "./dom.ts";
import type { Keyboard } from "./keyboard.ts";
import type { MapParts } from "./map/parts.ts";
import type { Overlay } from "./overlay.ts";
import type { Stage } from "./stage.ts";

export interface ControlsHost {
  readonly stage: Stage;
  takesScrolling(): boolean;
  /** The user has changed the view. */
  change(view: View, hurry?: boolean): void;
  emit(type: "facet-hover" | "facet-select", detail: unknown): void;
  /** The controls are no longer `busy`. */
  onReady(): void;
  /** A part that loads on demand did not. */
  fail(error: unknown): void;
}

/** A gesture that begins between facets takes the nearest within this many pixels. */
const GRIP_REACH = 24;

/** The keys that the keyboard answers. They are claimed here, as its code may still be on its way. */
const KEYS = /^(Arrow\w+|Home|End|Page(Up|Down)|Enter|[-+=_0 fltp?])$/i;

/** Answers the pointer and the keyboard over a stage. */
export class Controls {
  /** Covers the figure, and takes the focus. */
  readonly node = html("div", {
    class: "surface",
    role: "application",
    "aria-roledescription": "chart",
    "aria-describedby": "keys",
    tabindex: "0",
    hidden: "",
  });
  readonly host: ControlsHost;
  /** Once there has been a map. */
  map?: MapParts;
  #overlay?: Overlay;
  /** What is to be drawn once the overlay's code has arrived. */
  #waiting?: ((overlay: Overlay) => void)[];
  #keyboard?: Promise<Keyboard>;
  /** Where the pointer rests. */
  #pointer?: Point;
  #pointed?: Hit;
  #shown?: { picture?: Picture; hit?: Hit; title?: number };
  #said = "null";
  /** What the last click may have changed, which a double click puts back. */
  #clicked?: View;

  constructor(host: ControlsHost) {
    this.host = host;
    const { stage } = host;
    listenForGestures(this.node, {
      takesScrolling: host.takesScrolling,
      grip: (at) => this.#grip(at),
      box: (rect) => {
        this.#hover(undefined);
        this.draw((overlay) => overlay.frame("box", rect));
      },
      release: () => stage.owing && stage.invalidate(),
      hover: (at) => this.#hover(at),
      click: (at, touch) => this.#click(at, touch),
      doubleClick: () => host.change({ ...unzoomed(stage.view), ...this.#clicked }),
    });
    this.node.addEventListener(
      "focus",
      () => this.node.matches(":focus-visible") && this.#keys((keys) => keys.enter()),
    );
    this.node.addEventListener("blur", () =>
      this.#keyboard ? this.#keys((keys) => keys.leave()) : this.#hover(undefined),
    );
    this.node.addEventListener("pointerenter", () => this.draw(() => {}));
    this.node.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === "Escape" && !this.#keyboard) return this.back() && event.preventDefault();
      if (event.key !== "Escape" && !KEYS.test(event.key)) return;
      if (event.key !== "Escape") event.preventDefault();
      const pointed = this.#pointer && this.#pointed;
      this.#pointer = undefined;
      this.#keys((keys) => keys.press(event.key, event.shiftKey, pointed));
    });
  }

  get busy(): boolean {
    return Boolean(this.#waiting ?? this.map?.busy);
  }

  /** Draws on the overlay, whose code loads when a pointer first enters or something is pinned. */
  draw(action: (overlay: Overlay) => void): void {
    if (this.#overlay) return action(this.#overlay);
    if (this.#waiting) return void this.#waiting.push(action);
    const waiting = (this.#waiting = [action]);
    import("./overlay.ts")
      .finally(() => (this.#waiting = undefined))
      .then(({ Overlay }) => {
        this.#overlay = new Overlay(this.node);
        for (const each of waiting) each(this.#overlay);
        this.host.onReady();
      })
      .catch(this.host.fail);
  }

  /** Follows a new frame. */
  refresh(): void {
    const { drawn, view } = this.host.stage;
    this.map?.update();
    if (view.pinned || this.#overlay || this.#waiting) this.draw((overlay) => overlay.pins(drawn, view));
    if (this.#pointer) this.#hover(this.#pointer);
    else if (this.#keyboard && this.node.matches(":focus")) this.#keys((keys) => keys.refresh());
    else this.point(undefined);
  }

  /** Shows a datum, or else the name of the facet whose title is pointed at, or nothing. */
  point(hit: Hit | undefined, title?: number): void {
    const picture = this.host.stage.drawn;
    const last = this.#shown;
    const same =
      last?.hit?.target === hit?.target && last?.hit?.index === hit?.index && last?.hit?.facet === hit?.facet;
    if (same && last?.title === title && (!last || last.picture === picture)) return;
    const rect = title === undefined ? undefined : picture?.scene.places[title]?.title;
    this.#shown = hit || rect ? { picture, hit, title } : undefined;
    this.draw((overlay) => {
      if (picture && hit) overlay.datum(picture, hit, this.map?.tip);
      else if (picture && rect && title !== undefined) overlay.title(picture, title, rect);
      else overlay.clear();
    });
    const datum = datumOf(hit);
    const said = JSON.stringify(datum);
    if (said === this.#said) return;
    this.#said = said;
    this.host.emit("facet-hover", datum);
  }

  /** Enlarges a facet, or goes back from it. */
  select(region: string): void {
    this.host.change(toggleFocus(this.host.stage.view, region));
    this.host.emit("facet-select", { region });
  }

  pin(hit: Hit): void {
    const { region, series } = readingOf(hit);
    if (region) this.host.change(togglePin(this.host.stage.view, region, series));
  }

  /** Undoes an enlargement, or else an isolation. Says whether there was one. */
  back(): boolean {
    const { view } = this.host.stage;
    if (view.focus === undefined && !view.isolate) return false;
    this.host.change(view.focus === undefined ? { ...view, isolate: undefined } : { ...view, focus: undefined });
    return true;
  }

  /** Opens a list in which any entry of these legends can be found and isolated. */
  listLegends(legends: readonly Legend[]): void {
    import("./legend-list.ts").then(({ openLegendList }) => openLegendList(this, legends)).catch(this.host.fail);
  }

  /** Promises keep their order, so no key is lost or overtaken while the keyboard's code loads. */
  #keys(action: (keys: Keyboard) => void): void {
    this.#keyboard ??= import("./keyboard.ts").then(({ Keyboard }) => new Keyboard(this));
    this.#keyboard.then(action).catch(this.host.fail);
  }

  #grip({ x, y }: Point): Grip | undefined {
    const { stage } = this.host;
    const scene = stage.drawn?.scene;
    const map = scene?.map;
    const spot = map
      ? contains(map.rect, x, y) && { ...map, facet: 0, panel: 0 }
      : scene && panelNear(scene, x, y, GRIP_REACH);
    if (!scene || !spot) return undefined;
    return {
      rect: spot.rect,
      move: (motion) => {
        this.#hover(undefined);
        this.host.change(
          map?.moved(stage.view, motion) ?? moved(scene, stage.view, spot.facet, spot.panel, motion),
          true,
        );
      },
    };
  }

  /** What a click at a point would do, other than pin a series. */
  #actionAt({ scene }: Picture, { x, y }: Point, title: number | undefined): (() => void) | undefined {
    if (title !== undefined) return () => this.select(scene.figure.facets[title].code);
    const isolate = scene.entries.find(({ rect }) => contains(rect, x, y))?.entry.isolate;
    if (isolate) return () => this.host.change(toggleIsolate(this.host.stage.view, isolate));
    const overflow = scene.overflows.find(({ rect }) => contains(rect, x, y));
    return overflow && (() => this.listLegends([overflow.legend]));
  }

  #hover(at: Point | undefined): void {
    this.#pointer = at;
    const picture = this.host.stage.drawn;
    if (!picture || !at) return this.point(undefined);
    const hit = hitAt(picture, at.x, at.y);
    this.#pointed = hit;
    const title = hit ? undefined : titleAt(picture.scene, at.x, at.y);
    this.node.classList.toggle("acts", !hit && this.#actionAt(picture, at, title) !== undefined);
    this.point(hit, title);
  }

  #click(at: Point, touch: boolean): void {
    const { drawn, view } = this.host.stage;
    this.#clicked = { pinned: view.pinned, ...(drawn?.scene.map && { focus: view.focus }) };
    if (!drawn) return;
    const hit = hitAt(drawn, at.x, at.y);
    // A facet that is too small for a title is enlarged by a click anywhere on it.
    const spot = panelNear(drawn.scene, at.x, at.y, 0);
    const untitled = spot && drawn.scene.places[spot.facet]?.title.height === 0 ? spot.facet : undefined;
    const title = untitled ?? titleAt(drawn.scene, at.x, at.y);
    const action = hit && untitled === undefined ? undefined : this.#actionAt(drawn, at, title);
    // A finger has no hover: its first tap on a series reads it, and a second pins it.
    const read = this.#shown?.hit;
    const pins = hit && !action && (!touch || (read?.target === hit.target && read.facet === hit.facet));
    this.#hover(action ? undefined : at);
    const { map, figure } = drawn.scene;
    const region = pins && map && figure.facets[hit.facet]?.code;
    if (pins && !(region && map.charted)) this.pin(hit);
    if (region && map.charted) this.select(region);
    else if (region) this.host.emit("facet-select", { region });
    action?.();
  }
}
