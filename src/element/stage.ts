import type { Note } from "../base/note.ts";
import type { Painter } from "../paint/painter.ts";
import { guideNodes } from "../paint/svg/guides.ts";
import { patch } from "../paint/svg/nodes.ts";
import { frameOf } from "../scene/frame.ts";
import { layOut } from "../scene/layout.ts";
import type { Picture } from "../scene/series.ts";
import type { Figure, Scene } from "../scene/types.ts";
import type { View } from "../scene/view.ts";
import type { Attributes } from "./attributes.ts";
import { html, svg } from "./dom.ts";
import { measureText } from "./measure.ts";
import { choosePainter } from "./painters.ts";

/** The space for the figure in CSS pixels, the element's height under it, and device pixels to each. */
interface Room {
  readonly width: number;
  readonly height: number;
  readonly spare: number;
  readonly ratio: number;
}

export interface StageHost {
  readonly attributes: Attributes;
  room(): Room;
  /** Whether anyone would see a frame. */
  wanted(): boolean;
  /** A frame was drawn, or turned out to be impossible. `fresh` for the first sharp frame of a figure. */
  onDraw(fresh: boolean): void;
}

/** How long a gesture rests before its frame is sharpened. */
const PAUSE_MS = 55;

/** Animation frames stop in a background tab, where `settled()` must still resolve. */
export const NO_FRAME_MS = 250;

/** A painter that has done no work on an unfinished frame for this long has lost its context for good. */
const STALL_MS = 2000;
/** An unfinished frame that took less than this was not worked on. */
const WORK_MS = 25;

/** Draws a figure at a view: the painter's marks with the guides over them, at most once an animation frame. */
export class Stage {
  readonly node = html("div", { class: "picture", "aria-hidden": "true" });
  figure?: Figure;
  view: View = {};
  room: Room = { width: 0, height: 0, spare: 0, ratio: 1 };
  /** What is on screen. */
  drawn?: Picture;
  /** Whether a sharp frame of the present figure, size and view is still to come. */
  owing = false;
  error?: Error;
  painter?: Painter;
  /** Why the painter is not the WebGL one. */
  note?: Note;

  readonly #host: StageHost;
  readonly #guides = svg("svg");
  readonly #fixed = this.#guides.appendChild(svg("g"));
  readonly #moving = this.#guides.appendChild(svg("g"));
  /** The last layout and frame, with what they were made from. */
  #latest?: Picture & { readonly view: View; readonly layout: string };
  #prepared?: Scene;
  #preparing?: AbortController;
  #announced?: Figure;
  /** Since when the painter has given unfinished frames without working on them. */
  #stalled?: number;
  #failure?: string;
  #hurry = false;
  #request = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(host: StageHost) {
    this.#host = host;
    // A painter calls back only once it can draw again, which may be never.
    this.node.addEventListener("webglcontextlost", () => this.invalidate(), { capture: true });
  }

  get busy(): boolean {
    return this.owing || this.#preparing !== undefined;
  }

  /** A new figure is drawn at once. One that has only grown waits its turn, as many may come in one frame. */
  setFigure(figure: Figure, grown: boolean): void {
    this.figure = figure;
    if (grown) return this.invalidate();
    this.#interrupt();
    this.owing = true;
    if (this.#host.wanted()) void this.#draw();
  }

  /** With `hurry`, as during a gesture, a rough frame will do until there is a pause. */
  setView(view: View, hurry = false): void {
    this.view = view;
    this.invalidate(hurry);
  }

  invalidate(hurry = false): void {
    this.#hurry = hurry;
    this.owing = this.figure !== undefined;
    this.resume();
  }

  /** Asks for the frame that is owed, if anyone would see it. */
  resume(): void {
    if (!this.owing || this.#request || this.#preparing || !this.#host.wanted()) return;
    clearTimeout(this.#timer);
    this.#request = requestAnimationFrame(() => void this.#draw());
    this.#timer = setTimeout(() => void this.#draw(), NO_FRAME_MS);
  }

  /** Draws again if the room has changed: within this frame, so that a resize shows no stretched picture. */
  fit(): void {
    if (!this.figure || !this.#measure()) return;
    this.owing = true;
    if (this.#host.wanted()) void this.#draw();
  }

  /** Draws within this task if it can be done, as printing does not wait. */
  flush(): void {
    this.#measure();
    const picture = this.current();
    if (!picture) return;
    if (!this.painter) return void this.#draw();
    while (!this.#paint(this.painter, picture, false) && this.#stalled === undefined);
  }

  /** The present figure at the present size and view, drawn or not. None where there is no room. */
  current(): Picture | undefined {
    const { figure, view } = this;
    if (figure && this.drawn?.scene.figure !== figure && !this.#preparing) this.#measure();
    const { width, height } = this.room;
    if (!figure || width < 1 || height < 1) return undefined;
    const last = this.#latest;
    const layout = JSON.stringify([width, height, view.focus, view.page, view.isolate]);
    const laidOut = last?.scene.figure === figure && last.layout === layout;
    if (laidOut && last.view === view) return last;
    const scene = laidOut ? last.scene : layOut(figure, { width, height, measure: measureText }, view);
    this.#latest = { scene, frame: frameOf(scene, view), view, layout };
    return this.#latest;
  }

  /** Lays the figure out afresh, as after a font has arrived. */
  relayOut(): void {
    this.#latest = undefined;
    this.invalidate();
  }

  /** Frees the painter. The next frame chooses one again. */
  dropPainter(): void {
    this.#interrupt();
    this.owing = this.figure !== undefined;
    this.painter?.dispose();
    this.painter?.node.remove();
    this.painter = this.note = this.#prepared = this.#stalled = this.#failure = undefined;
  }

  /** Frees everything but the view. */
  clear(): void {
    this.dropPainter();
    this.figure = this.drawn = this.error = this.#latest = this.#announced = undefined;
    this.owing = false;
    for (const group of [this.#fixed, this.#moving]) patch(group, []);
  }

  /** Starts at once, and not at the next animation frame, which would add to the wait. */
  #sharpen(): void {
    this.#hurry = false;
    if (this.#host.wanted()) void this.#draw();
  }

  #interrupt(): void {
    this.#unschedule();
    this.#preparing?.abort();
    this.#preparing = undefined;
  }

  #unschedule(): void {
    cancelAnimationFrame(this.#request);
    clearTimeout(this.#timer);
    this.#request = 0;
  }

  /** Says whether the room has changed. */
  #measure(): boolean {
    const before = this.room;
    const { width, height, ratio } = (this.room = this.#host.room());
    return width !== before.width || height !== before.height || ratio !== before.ratio;
  }

  async #draw(): Promise<void> {
    this.#unschedule();
    if (this.#preparing) return;
    const work = (this.#preparing = new AbortController());
    const { signal } = work;
    let sharp = true;
    let picture: Picture | undefined;
    try {
      if (!this.#hurry) this.#measure();
      picture = this.current();
      this.owing = false;
      if (picture && !this.painter) {
        const chosen = await choosePainter(this.#host.attributes, () => this.invalidate(), this.#failure);
        if (signal.aborted) return chosen.painter.dispose();
        ({ painter: this.painter, note: this.note } = chosen);
        // A note may bring in the line under the figure.
        if (this.note && this.#measure()) picture = this.current();
      }
      const { painter } = this;
      if (picture && painter && picture.scene !== this.#prepared) {
        await painter.prepare(picture.frame, this.room.ratio, signal);
        signal.throwIfAborted();
        this.#prepared = picture.scene;
      }
      if (picture && painter) sharp = this.#paint(painter, picture, this.#hurry);
      this.error = undefined;
    } catch (error) {
      if (signal.aborted) return;
      this.error = error instanceof Error ? error : new Error(String(error));
      this.owing = false;
    }
    this.#preparing = undefined;
    if (performance.now() - (this.#stalled ?? Infinity) > STALL_MS) {
      this.dropPainter();
      this.#failure = "The browser has taken WebGL away.";
    }
    const resting = !sharp && this.#hurry && !this.owing;
    this.owing ||= !sharp;
    if (resting) this.#timer = setTimeout(() => this.#sharpen(), PAUSE_MS);
    else this.resume();
    const figure = picture?.scene.figure;
    const fresh = sharp && !this.error && figure !== undefined && figure !== this.#announced;
    if (fresh) this.#announced = figure;
    this.#host.onDraw(fresh);
  }

  #paint(painter: Painter, picture: Picture, hurry: boolean): boolean {
    const { frame } = picture;
    const start = performance.now();
    const sharp = painter.draw(frame, this.room.ratio, hurry);
    this.#stalled = sharp || hurry || performance.now() - start > WORK_MS ? undefined : (this.#stalled ?? start);
    const before = this.drawn?.frame;
    if (!painter.node.parentNode) this.node.replaceChildren(painter.node, this.#guides);
    if (frame.width !== before?.width || frame.height !== before.height) {
      this.node.style.cssText = `--width:${frame.width}px;--height:${frame.height}px`;
    }
    if (frame.fixed !== before?.fixed) patch(this.#fixed, guideNodes(frame.fixed));
    if (frame.moving !== before?.moving) patch(this.#moving, guideNodes(frame.moving));
    this.drawn = picture;
    return sharp;
  }
}
