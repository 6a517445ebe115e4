import { mat3 } from "gl-matrix";
import type { Frame, Rect } from "../../scene/frame-types.ts";
import type { Device } from "./device.ts";
import type { Layer, Strategy } from "./layer.ts";
import { sameDomains, sameSheet, sameZoom, type Sheet, sheetOf } from "./panes.ts";
import { Snapshot } from "./snapshot.ts";
import { Stack } from "./stack.ts";
import type { Holder, SharedContext } from "./context.ts";

/** During a gesture, a sharp frame that takes longer than this is put off. */
const GESTURE_BUDGET_MS = 8;

interface Job {
  readonly sheet: Sheet;
  /** None once the layers are ready to draw. */
  steps: Iterator<void> | undefined;
  spent: number;
}

/** One canvas of a painter. A figure has several only if it is too large for one. */
export class Tile implements Holder {
  readonly #context: SharedContext;
  readonly #device: Device;
  readonly #parent: Element;
  readonly #stack: Stack;
  #area: Rect = { x: 0, y: 0, width: 0, height: 0 };
  /** The context's canvas, or a copy of it. */
  #canvas: HTMLCanvasElement | undefined;
  #live = false;
  #style = "";
  #job: Job | undefined;
  /** The last sharp picture, which is what shows unless there is a snapshot of it. */
  #sharp: Sheet | undefined;
  #snapshot: Snapshot | undefined;
  /** Milliseconds that recent sharp frames took. A pan reuses work that a zoom cannot. */
  readonly #costs = { pan: 0, zoom: 0 };

  constructor(context: SharedContext, device: Device, parent: Element, strategy: Strategy | "auto") {
    this.#context = context;
    this.#device = device;
    this.#parent = parent;
    this.#stack = new Stack(device, strategy);
  }

  /** The part of a frame in `area`, which is in device pixels and becomes the tile's. */
  cut(frame: Frame, ratio: number, area: Rect): Sheet {
    this.#area = area;
    return sheetOf(frame, ratio, area);
  }

  /** Works on a sheet until it is ready to draw, or until `due`; says whether it is ready. */
  advance(sheet: Sheet, due: () => boolean): boolean {
    if (!this.#job || !sameSheet(this.#job.sheet, sheet, sameDomains)) {
      this.#job = { sheet, steps: this.#stack.update(sheet)[Symbol.iterator](), spent: 0 };
    }
    const job = this.#job;
    const start = performance.now();
    while (job.steps && !due()) if (job.steps.next().done) job.steps = undefined;
    job.spent += performance.now() - start;
    return !job.steps;
  }

  /** Says whether what shows is sharp. */
  draw(sheet: Sheet, hurry: boolean, due: () => boolean): boolean {
    const sharp = this.#sharp;
    if (sharp && !this.#snapshot && sameSheet(sharp, sheet, sameDomains)) return true;
    const movable = sharp && this.#live && sameSheet(sharp, sheet, () => true);
    const change = sharp && sameSheet(sharp, sheet, sameZoom) ? "pan" : "zoom";
    const putOff = hurry && movable && this.#costs[change] > GESTURE_BUDGET_MS;
    if (!putOff && this.advance(sheet, due)) {
      this.#dropSnapshot();
      this.#show(sheet, this.#stack.layers);
      this.#sharp = sheet;
      // One slow frame may be a pause of the collector's, so the estimate falls at once and rises by halves.
      const cost = (this.#job?.spent ?? 0) + this.#stack.drawMs;
      this.#costs[change] = Math.min(cost, (cost + this.#costs[change]) / 2);
      return true;
    }
    if (movable) {
      this.#snapshot ??= new Snapshot(this.#device, sharp);
      this.#snapshot.update(sheet);
      this.#show(sheet, [this.#snapshot]);
    }
    return false;
  }

  surrender(canvas: HTMLCanvasElement): void {
    const copy = document.createElement("canvas");
    copy.width = canvas.width;
    copy.height = canvas.height;
    copy.style.cssText = canvas.style.cssText;
    copy.getContext("2d")?.drawImage(canvas, 0, 0);
    canvas.replaceWith(copy);
    this.#canvas = copy;
    this.#live = false;
  }

  dispose(): void {
    this.#context.release(this);
    this.#dropCopy();
    if (this.#context.device !== this.#device) return;
    this.#dropSnapshot();
    this.#stack.dispose();
  }

  #show({ frame, width, height, ratio }: Sheet, layers: readonly Layer[]): void {
    const canvas = this.#context.take(this, width, height);
    const { x, y } = this.#area;
    const place = `left:${x / ratio}px;top:${y / ratio}px;width:${width / ratio}px;height:${height / ratio}px`;
    const style = `position:absolute;${place}`;
    if (!this.#live || style !== this.#style) canvas.style.cssText = this.#style = style;
    if (!this.#live) {
      this.#dropCopy();
      this.#parent.append((this.#canvas = canvas));
      this.#live = true;
    }
    const alpha = (frame.background & 255) / 255;
    const channel = (shift: number): number => (((frame.background >>> shift) & 255) / 255) * alpha;
    this.#device.regl.clear({ color: [channel(24), channel(16), channel(8), alpha] });
    const projection = mat3.projection(mat3.create(), width, height);
    for (const layer of layers) layer.draw(projection);
    // GL can now work while the page lays out the guides.
    this.#device.regl._gl.flush();
  }

  #dropCopy(): void {
    if (this.#live || !this.#canvas) return;
    this.#canvas.remove();
    // Frees the pixels now, and not when the collector gets to them.
    this.#canvas.width = 0;
  }

  #dropSnapshot(): void {
    this.#snapshot?.dispose();
    this.#snapshot = undefined;
  }
}
