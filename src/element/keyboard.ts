import { counted } from "../base/words.ts";
import { type Cursor, cursorAt, cursorOn, facetsInOrder, hitOf, movedCursor } from "../interact/cursor.ts";
import { type Hit, readingOf } from "../interact/pick.ts";
import { moved, unzoomed } from "../interact/zoom.ts";
import { domainOf } from "../scene/frame.ts";
import { anchorOf, within } from "../scene/outline.ts";
import { nameOf, type Picture, seriesIn, viewportOf } from "../scene/series.ts";
import type { Motion } from "../scene/view.ts";
import type { Controls } from "./controls.ts";
import { html, show } from "./dom.ts";
import { PAN_STEP, ZOOM_STEP } from "./key-steps.ts";
import { openFacetTable, openKeyList } from "./lists.ts";

const HINTS = {
  outside: "Arrows: regions · Enter: values · ?: all keys",
  inside: "← →: values · ↑ ↓: series · Esc: regions",
};

/** Moves a cursor over facets, series and values, and says where it is. */
export class Keyboard {
  readonly #controls: Controls;
  readonly #voice = html("div", { class: "unseen", role: "status" });
  readonly #hint = html("div", { class: "hint", hidden: "" });
  #cursor?: Cursor;
  /** The code of the cursor's facet, which outlasts a new figure. */
  #code?: string;
  #active = false;

  constructor(controls: Controls) {
    this.#controls = controls;
    controls.node.after(this.#voice);
    controls.draw((overlay) => overlay.node.append(this.#hint));
  }

  enter(): void {
    this.#active = true;
    this.refresh();
    this.#announce();
  }

  leave(): void {
    this.#active = false;
    this.#controls.draw((overlay) => overlay.frame("ring", undefined));
    this.#controls.point(undefined);
    show(this.#hint, false);
  }

  /** Shows the cursor on the frame that is drawn. */
  refresh(): void {
    const picture = this.#controls.host.stage.drawn;
    const keys = this.#controls.map?.keys;
    if (this.#active && picture?.scene.map && keys) {
      this.#controls.draw((overlay) => overlay.frame("ring", undefined));
      this.#controls.point(keys.hitIn(picture, picture.scene.map));
      this.#hint.textContent = keys.hint;
      this.#hint.classList.remove("high");
      return show(this.#hint, true);
    }
    const cursor = this.#active && picture && this.#cursorIn(picture, false);
    const place = cursor && picture.scene.places[cursor.facet];
    if (!place) return this.#controls.point(undefined);
    const { x, y, width, height } = place.panels[place.panels.length - 1];
    const top = Math.min(place.title.y, place.panels[0].y);
    const ring = { x: x - 2, y: top - 1, width: width + 4, height: y + height - top + 3 };
    this.#controls.draw((overlay) => overlay.frame("ring", ring));
    this.#controls.point(hitOf(picture, cursor), cursor.facet);
    this.#hint.textContent = cursor.inside ? HINTS.inside : HINTS.outside;
    this.#hint.classList.toggle("high", y + height > picture.frame.height - 40 && x < picture.frame.width / 2);
    show(this.#hint, true);
  }

  /** `pointed` is what the pointer has lit since the last key. The cursor carries on from there. */
  press(key: string, shift: boolean, pointed?: Hit): void {
    const controls = this.#controls;
    const { stage, change } = controls.host;
    const picture = stage.current();
    const name = key.length === 1 ? key.toLowerCase() : key;
    if (picture?.scene.map) {
      this.#active ||= name !== "Escape";
      controls.map?.keys.press(picture, picture.scene.map, name, shift, pointed);
      this.#announce();
      return this.refresh();
    }
    if (picture && pointed) this.#place(picture, cursorAt(picture, pointed));
    const cursor = picture && this.#cursorIn(picture, true);
    if (!cursor) return;
    const { figure } = picture.scene;
    const hit = hitOf(picture, cursor);
    if (name === "Escape" && !cursor.inside) return void controls.back();
    this.#active = true;
    if (name === "t") openFacetTable(controls, picture, cursor.facet);
    else if (name === "l") controls.listLegends(figure.legends);
    else if (name === "?") openKeyList(controls);
    else if (name === "f") controls.select(figure.facets[cursor.facet].code);
    else if (name === "p" || name === " ") {
      const before = stage.view.pinned?.length ?? 0;
      if (hit) controls.pin(hit);
      if (hit) this.#say(`${nameOf(hit)} ${(stage.view.pinned?.length ?? 0) > before ? "pinned" : "unpinned"}.`);
    } else if (/^[-+=_0]$/.test(name) || (shift && name.startsWith("Arrow"))) {
      if (name === "0") change(unzoomed(stage.view));
      else this.#zoom(picture, cursor, name);
      const [min, max] = domainOf(figure, figure.x, cursor.facet, stage.view);
      const shown = figure.x.type === "category" ? [Math.ceil(min), Math.floor(max)] : [min, max];
      this.#say(`Showing ${shown.map((value) => figure.x.format(value)).join(" to ")}.`);
    } else if (name.startsWith("Page") && !cursor.inside) {
      const page = Math.max(1, Math.min(figure.pages, (stage.view.page ?? 1) + (name === "PageUp" ? -1 : 1)));
      if (figure.pages > 1) change({ ...stage.view, page, focus: undefined });
      this.#announce();
    } else {
      const toggles = name === "Enter" || name === "Escape";
      this.#place(picture, toggles ? { ...cursor, inside: name === "Enter" } : movedCursor(picture, cursor, name));
      this.#reveal(picture);
      this.#announce();
    }
    this.refresh();
  }

  /** The cursor, moved to a facet that is shown if its own no longer is. */
  #cursorIn(picture: Picture, keep: boolean): Cursor | undefined {
    const { scene } = picture;
    const facet = scene.figure.facets.findIndex(({ code }) => code === this.#code);
    if (this.#cursor && scene.places[facet]) return (this.#cursor = { ...this.#cursor, facet });
    const first: number | undefined = facetsInOrder(scene)[0];
    if (first === undefined) return undefined;
    if (keep || !this.#cursor) this.#place(picture, cursorOn(first));
    return cursorOn(first);
  }

  #place({ scene }: Picture, cursor: Cursor): void {
    [this.#cursor, this.#code] = [cursor, scene.figure.facets[cursor.facet].code];
  }

  /** Zooms about the cursor's value, or the facet's middle, or pans. */
  #zoom(picture: Picture, cursor: Cursor, key: string): void {
    const hit = cursor.inside ? hitOf(picture, cursor) : undefined;
    const viewport = hit ? viewportOf(picture, hit) : picture.frame.viewports[0][cursor.facet];
    if (!viewport) return;
    const { x, y, width, height } = viewport;
    const scale = key === "+" || key === "=" ? ZOOM_STEP : key.length === 1 ? 1 / ZOOM_STEP : 1;
    this.#move(picture, cursor.facet, hit?.layer.axis ?? 0, {
      ...(hit ? within(viewport, anchorOf(viewport, hit)) : { x: x + width / 2, y: y + height / 2 }),
      dx: PAN_STEP * width * (Number(key === "ArrowLeft") - Number(key === "ArrowRight")),
      dy: PAN_STEP * height * (Number(key === "ArrowUp") - Number(key === "ArrowDown")),
      scaleX: scale,
      scaleY: scale,
    });
  }

  /** Pans a zoomed facet sideways until the cursor's value is in sight. */
  #reveal(picture: Picture): void {
    const hit = this.#cursor?.inside ? hitOf(picture, this.#cursor) : undefined;
    const viewport = hit && viewportOf(picture, hit);
    if (!hit || !viewport || hit.target.kind === "boxes") return;
    const at = anchorOf(viewport, hit);
    const edge = within(viewport, at);
    if (Math.abs(edge.x - at.x) < 1) return;
    const dx = edge.x - at.x + Math.sign(edge.x - at.x) * PAN_STEP * viewport.width;
    this.#move(picture, hit.facet, hit.layer.axis, { ...edge, dx, dy: 0, scaleX: 1, scaleY: 1 });
  }

  #move({ scene }: Picture, facet: number, axis: number, motion: Motion): void {
    const { stage, change } = this.#controls.host;
    change(moved(scene, stage.view, facet, scene.figure.y[axis].panel, motion));
  }

  #announce(): void {
    const picture = this.#controls.host.stage.current();
    if (picture?.scene.map) return this.#say(this.#controls.map?.keys.words(picture, picture.scene.map) ?? "");
    const cursor = picture && this.#cursorIn(picture, true);
    if (!cursor) return;
    const { name, row, col, error } = picture.scene.figure.facets[cursor.facet];
    const hit = hitOf(picture, cursor);
    const count = seriesIn(picture.scene, cursor.facet).length;
    const values = hit
      ? readingOf(hit).lines.map(([label, value]) => `${label} ${value}`.trim())
      : [error ?? "No data"];
    const series = hit && count > 1 ? [`${nameOf(hit)}, series ${cursor.series + 1} of ${count}`] : [];
    const place = cursor.inside ? [] : [`${name}, row ${row}, column ${col}`, counted(count, "series", "series")];
    this.#say(`${[...place, ...series, values.join(", ")].join(". ")}.`);
  }

  #say(text: string): void {
    this.#voice.textContent = text;
  }
}
