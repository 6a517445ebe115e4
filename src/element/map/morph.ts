import { clamp } from "../../base/numbers.ts";
import type { Painter } from "../../paint/painter.ts";
import { guideNodes } from "../../paint/svg/guides.ts";
import { patch } from "../../paint/svg/nodes.ts";
import type { Frame } from "../../scene/frame-types.ts";
import { morphOf } from "../../scene/map/morph.ts";
import { paperOf } from "../../scene/paper.ts";
import type { Picture } from "../../scene/series.ts";
import type { Attributes } from "../attributes.ts";
import { html, svg } from "../dom.ts";
import { choosePainter } from "../painters.ts";
import { NO_FRAME_MS, type Stage } from "../stage.ts";

const DURATION_MS = 1100;
/** Where frames are slow the shapes take longer and do not leap, up to a limit. */
const [LONGEST_STEP_MS, MOST_MS] = [100, 3000];
/** The shares of the time in which the moving shapes take the place of the old picture, and give way to the new. */
const [FADE_IN, FADE_OUT] = [0.14, 0.2];

const eased = (share: number): number => (share < 0.5 ? 4 * share ** 3 : 1 - 4 * (1 - share) ** 3);

const nextFrame = (): Promise<unknown> =>
  new Promise((resolve) => {
    requestAnimationFrame(resolve);
    setTimeout(resolve, NO_FRAME_MS);
  });

/** A picture of what a node shows now. */
function stillOf(node: HTMLElement): HTMLElement {
  const still = html(
    "div",
    { class: "picture morph", "aria-hidden": "true" },
    ...Array.from(node.children, (child) => child.cloneNode(true)),
  );
  still.style.cssText = node.style.cssText;
  const canvases = node.querySelectorAll("canvas");
  for (const [i, copy] of still.querySelectorAll("canvas").entries())
    copy.getContext("2d")?.drawImage(canvases[i], 0, 0);
  return still;
}

/** Moves each shape between the map and its cell, over a stage that has already drawn where they are going. */
export class Morph {
  readonly #stage: Stage;
  readonly #attributes: Attributes;
  readonly #from: Picture;
  readonly #onEnd: () => void;
  readonly #still: HTMLElement;
  readonly #layer = html("div", { class: "picture morph", "aria-hidden": "true" });
  readonly #life = new AbortController();
  #painter?: Painter;
  #to?: Picture;
  /** How much of the time has passed. */
  #time: number;

  /** `reached` is how far a morph the other way had come, which this one takes back. */
  constructor(
    stage: Stage,
    attributes: Attributes,
    from: Picture,
    reached: { time: number; still: HTMLElement } | undefined,
    onEnd: () => void,
  ) {
    this.#stage = stage;
    this.#attributes = attributes;
    this.#from = from;
    this.#onEnd = onEnd;
    this.#time = reached ? 1 - reached.time : 0;
    this.#still = reached?.still ?? stillOf(stage.node);
    stage.node.after(this.#still);
  }

  get running(): boolean {
    return !this.#life.signal.aborted;
  }

  /** Starts once the other layout is drawn, and ends if the room then changes. */
  follow(drawn: Picture): void {
    if (!this.running) return;
    // With no room the stage draws nothing, and the old picture would be waited on for ever.
    if (!drawn.scene.figure.map === !this.#from.scene.figure.map)
      return this.#stage.busy ? undefined : void this.stop();
    if (this.#to) return drawn.frame.width === this.#to.frame.width ? undefined : void this.stop();
    if (this.#stage.owing) return;
    this.#to = drawn;
    // The picture is right without the animation, so a failure only ends that.
    const end = (): void => {
      this.stop();
      this.#onEnd();
    };
    this.#play(drawn).then(end, end);
  }

  /** Gives how far it had come, if it was in mid-course. */
  stop(): { time: number; still: HTMLElement } | undefined {
    const moving = this.running && this.#layer.isConnected && this.#time < 1;
    const reached = moving ? { time: this.#time, still: stillOf(this.#layer) } : undefined;
    this.#life.abort();
    this.#painter?.dispose();
    this.#painter = undefined;
    this.#layer.remove();
    this.#still.remove();
    return reached;
  }

  async #play(to: Picture): Promise<void> {
    const { signal } = this.#life;
    const toMap = to.scene.figure.map !== undefined;
    const [onMap, onGrid] = toMap ? [to, this.#from] : [this.#from, to];
    const between = morphOf(onMap, onGrid);
    if (!between) return;
    const { width, height } = to.frame;
    const background = paperOf(to.scene.figure.theme);
    const frameAt = (time: number): Frame => {
      const share = eased(clamp((time - FADE_IN / 2) / (1 - (FADE_IN + FADE_OUT) / 2), 0, 1));
      return { ...between(toMap ? 1 - share : share), width, height, background };
    };
    const { painter } = await choosePainter(this.#attributes, () => {});
    if (signal.aborted) return painter.dispose();
    this.#painter = painter;
    const { ratio } = this.#stage.room;
    let frame = frameAt(this.#time);
    await painter.prepare(frame, ratio, signal);
    signal.throwIfAborted();
    const guides = svg("svg");
    patch(guides, guideNodes(frame.fixed));
    this.#layer.append(painter.node, guides);
    this.#layer.style.cssText = `--width:${width}px;--height:${height}px;opacity:0`;
    this.#still.after(this.#layer);

    const start = performance.now();
    for (let last = start; !signal.aborted && this.#time < 1 && last - start < MOST_MS;) {
      // A frame that is not finished is drawn again, as a new one would start its work afresh.
      const finished = painter.draw(frame, ratio, false);
      if (finished)
        this.#layer.style.opacity = String(clamp(Math.min(this.#time / FADE_IN, (1 - this.#time) / FADE_OUT), 0, 1));
      if (finished && this.#time >= FADE_IN) this.#still.remove();
      await nextFrame();
      const now = performance.now();
      if (finished) frame = frameAt((this.#time += Math.min(LONGEST_STEP_MS, now - last) / DURATION_MS));
      last = now;
    }
  }
}
