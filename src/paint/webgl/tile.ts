import { mat3 } from "gl-matrix";
import type { Frame, Rect } from "../../scene/frame-types.ts";
import { channelsOf } from "./channels.ts";
import type { Device } from "./device.ts";
import { type Flat, flatFor, free } from "./flat.ts";
import type { Strategy } from "./layer.ts";
import { sameDomains, samePanels, samePrimitives, sameSheet, type Sheet, sheetOf } from "./panes.ts";
import type { Slot } from "./raster/atlas.ts";
import { Snapshot } from "./snapshot.ts";
import { Stack } from "./stack.ts";
import type { Holder, SharedContext } from "./context.ts";

/**
 * During a gesture, sharp frames are put off until a pause once the script of one takes longer than this, or once script
 * and GL together do for `SLOW_FRAMES` in a row.
 */
const GESTURE_BUDGET_MS = 12;
const SLOW_FRAMES = 2;

/** Outside a gesture, the last picture stays for this many tasks of work on the next, as a snapshot takes most of one. */
const PATIENT_FRAMES = 2;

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
  /** What is on the page: the context's canvas, or else a 2D one. */
  #live: HTMLCanvasElement | undefined;
  #flat: Flat | undefined;
  #job: Job | undefined;
  /** The last sharp picture, which is what shows unless there is a snapshot of it. */
  #sharp: Sheet | undefined;
  #snapshot: Snapshot | undefined;
  #slowFrames = 0;
  #unfinished = 0;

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
    const sameGround = sharp !== undefined && samePanels(sharp, sheet, () => true);
    const movable = sameGround && samePrimitives(sharp, sheet);
    if (movable && !this.#snapshot && sameSheet(sharp, sheet, sameDomains)) return true;
    const rushed = hurry && movable;
    const putOff = rushed && (this.#snapshot || this.#slowFrames >= SLOW_FRAMES);
    const deadline = performance.now() + GESTURE_BUDGET_MS;
    if (movable && !hurry && this.#unfinished++ >= PATIENT_FRAMES) this.#showRough(sharp, sheet);
    if (!putOff && this.advance(sheet, rushed ? () => performance.now() > deadline : due)) {
      const { plate, replaces, drawMs } = this.#stack;
      this.#snapshot?.dispose();
      this.#snapshot = undefined;
      if (plate) this.#showPlate(sheet, plate, sameGround);
      else this.#show(sheet, sameGround && replaces);
      this.#sharp = sheet;
      this.#unfinished = 0;
      const slow = rushed && (this.#job?.spent ?? 0) + (plate ? 0 : drawMs) > GESTURE_BUDGET_MS;
      this.#slowFrames = slow ? this.#slowFrames + 1 : 0;
      return true;
    }
    if (rushed) this.#showRough(sharp, sheet);
    return false;
  }

  surrender(canvas: HTMLCanvasElement): void {
    if (this.#sharp) this.#showFlat(flatFor(this.#sharp, canvas), this.#sharp);
  }

  dispose(): void {
    this.#context.release(this);
    free(this.#flat);
    this.#snapshot?.dispose();
    if (this.#context.device === this.#device) this.#stack.dispose();
  }

  /** With `overdrawn`, the layers replace all that differs from the last picture. */
  #show(sheet: Sheet, overdrawn: boolean): void {
    const { frame, width, height } = sheet;
    const { regl } = this.#device;
    const canvas = this.#context.take(this, width, height);
    if (!overdrawn || !this.#live) {
      regl.clear({ color: channelsOf(frame.background) });
      free(this.#flat);
      this.#flat = undefined;
      this.#place((this.#live = canvas), sheet);
    }
    const projection = mat3.projection(mat3.create(), width, height);
    for (const layer of this.#stack.layers) layer.draw(projection);
    // GL can now work while the page lays out the guides.
    regl._gl.flush();
  }

  #showRough(sharp: Sheet, sheet: Sheet): void {
    if (this.#live) this.surrender(this.#live);
    if (this.#flat) (this.#snapshot ??= new Snapshot(this.#flat, sharp, !this.#device.software)).draw(sheet);
  }

  #showPlate(sheet: Sheet, { pixels, stride, x, y, width, height }: Slot, overdrawn: boolean): void {
    if (!overdrawn || !this.#flat) this.#showFlat(flatFor(sheet), sheet);
    this.#flat?.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), stride), x, y, 0, 0, width, height);
  }

  #showFlat(flat: Flat, sheet: Sheet): void {
    this.#context.release(this);
    free(this.#flat);
    [this.#flat, this.#live] = [flat, undefined];
    this.#place(flat.canvas, sheet);
  }

  #place(canvas: HTMLCanvasElement, { width, height, ratio }: Sheet): void {
    const { x, y } = this.#area;
    const place = `left:${x / ratio}px;top:${y / ratio}px;width:${width / ratio}px;height:${height / ratio}px`;
    // A software compositor filters a GL canvas even at its own size, which takes three times as long as copying it.
    const rendering = this.#device.software ? "pixelated" : "auto";
    canvas.style.cssText = `position:absolute;${place};image-rendering:${rendering}`;
    if (canvas.parentNode !== this.#parent) this.#parent.append(canvas);
  }
}
