import type { Rect } from "../scene/frame-types.ts";
import type { Point } from "../scene/outline.ts";
import type { Motion } from "../scene/view.ts";
import { motionInto } from "./zoom.ts";

/** What a gesture has taken hold of. */
export interface Grip {
  readonly rect: Rect;
  move(motion: Motion): void;
}

export interface GestureHandler {
  /** Whether the plain wheel and a swipe up or down are the figure's, and not the page's. */
  takesScrolling(): boolean;
  grip(at: Point): Grip | undefined;
  /** The box that is being drawn, or none once it is done. */
  box(rect: Rect | undefined): void;
  /** The last pointer of a drag or a pinch has lifted. */
  release(): void;
  hover(at: Point | undefined): void;
  click(at: Point, touch: boolean): void;
  /** Follows one `click`. */
  doubleClick(): void;
}

/** A press that moves less than this many pixels is a click. */
const SLOP = 4;
/** A box thinner than this zooms only along its length. */
const THIN_BOX = 6;
const DOUBLE_TAP_MS = 350;
const DOUBLE_TAP_PIXELS = 24;
/** The wheel's pixels that double the scale, and the most taken from one event. */
const WHEEL_DOUBLING = 300;
const WHEEL_MOST = 240;
/** A touchpad's pinch comes as small turns of the wheel with Ctrl. */
const PINCH_GAIN = 4;
const PINCH_MOST = 25;

const apart = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

function boxBetween(a: Point, b: Point, panel: Rect): Rect {
  const span = (from: number, to: number, start: number, length: number): [number, number] => {
    const [low, high] = [Math.max(start, Math.min(from, to)), Math.min(start + length, Math.max(from, to))];
    return high - low < THIN_BOX ? [start, length] : [low, high - low];
  };
  const [x, width] = span(a.x, b.x, panel.x, panel.width);
  const [y, height] = span(a.y, b.y, panel.y, panel.height);
  return { x, y, width, height };
}

/** Turns the pointer, touch and wheel events of a node that covers the figure into gestures. */
export function listenForGestures(node: HTMLElement, handler: GestureHandler): void {
  const pointers = new Map<number, Point>();
  let press: { from: Point; grip?: Grip; boxing: boolean; box?: Rect } | undefined;
  let dragged = false;
  let touch = false;
  let lastTap: (Point & { time: number }) | undefined;

  // The ratio of the two sizes undoes any CSS zoom or scale of an ancestor.
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top, width, height } = node.getBoundingClientRect();
    return { x: ((clientX - left) * node.offsetWidth) / width, y: ((clientY - top) * node.offsetHeight) / height };
  };

  node.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    const at = pointOf(event);
    if (event.isPrimary) pointers.clear();
    pointers.set(event.pointerId, at);
    if (pointers.size === 1) {
      touch = event.pointerType === "touch";
      dragged = false;
      press = { from: at, grip: handler.grip(at), boxing: event.shiftKey };
    } else if (press && !dragged) {
      const between = { x: (press.from.x + at.x) / 2, y: (press.from.y + at.y) / 2 };
      press.grip = handler.grip(between) ?? press.grip ?? handler.grip(at);
    }
    if (press?.grip && event.isTrusted) node.setPointerCapture(event.pointerId);
  });

  node.addEventListener("pointermove", (event) => {
    const at = pointOf(event);
    // A context menu swallows the end of a press.
    if (event.isTrusted && event.buttons === 0) lift(event);
    const before = pointers.get(event.pointerId);
    if (!before || !press?.grip) return event.pointerType === "touch" ? undefined : handler.hover(at);
    if (!dragged && pointers.size === 1) {
      // A swipe that the page is about to take for scrolling sends a move or two first.
      const scrolls = touch && !handler.takesScrolling() && Math.abs(at.y - before.y) > Math.abs(at.x - before.x);
      if (scrolls || apart(at, before) < SLOP) return;
    }
    dragged = true;
    pointers.set(event.pointerId, at);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      // The other finger stays where it is, and this one keeps what it touches.
      const scale = Math.max(SLOP, apart(at, other)) / Math.max(SLOP, apart(before, other));
      const [x, y] = [(before.x + other.x) / 2, (before.y + other.y) / 2];
      press.grip.move({ x, y, dx: (at.x - before.x) / 2, dy: (at.y - before.y) / 2, scaleX: scale, scaleY: scale });
    } else if (press.boxing) handler.box((press.box = boxBetween(press.from, at, press.grip.rect)));
    else press.grip.move({ ...before, dx: at.x - before.x, dy: at.y - before.y, scaleX: 1, scaleY: 1 });
  });

  const lift = (event: PointerEvent): void => {
    if (!pointers.delete(event.pointerId) || pointers.size > 0 || !press) return;
    const { box, grip } = press;
    press = undefined;
    if (box && grip) {
      handler.box(undefined);
      if (event.type === "pointerup") grip.move(motionInto(box, grip.rect));
    }
    if (dragged) handler.release();
  };
  node.addEventListener("pointerup", lift);
  node.addEventListener("pointercancel", lift);
  node.addEventListener("pointerleave", (event) => event.pointerType === "touch" || handler.hover(undefined));

  // One finger may scroll the page, as `touch-action` allows. Two are a pinch, which the page must not take.
  node.addEventListener(
    "touchmove",
    (event) => pointers.size > 1 && press?.grip && event.cancelable && event.preventDefault(),
    { passive: false },
  );

  node.addEventListener("click", (event) => {
    if (dragged) return;
    const at = pointOf(event);
    const time = event.timeStamp;
    const again = touch && lastTap && time - lastTap.time < DOUBLE_TAP_MS && apart(at, lastTap) < DOUBLE_TAP_PIXELS;
    lastTap = again ? undefined : { ...at, time };
    if (again) handler.doubleClick();
    else if (touch || event.detail < 2) handler.click(at, touch);
  });
  node.addEventListener("dblclick", () => touch || handler.doubleClick());

  node.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey && !handler.takesScrolling()) return;
      const at = pointOf(event);
      const grip = handler.grip(at);
      if (!grip) return;
      event.preventDefault();
      // With Shift the wheel turns sideways on most systems.
      let turn = (event.deltaY || (event.shiftKey ? event.deltaX : 0)) * (event.deltaMode === 0 ? 1 : 33);
      if (event.ctrlKey && Math.abs(turn) < PINCH_MOST) turn *= PINCH_GAIN;
      const scale = 2 ** (-Math.max(-WHEEL_MOST, Math.min(WHEEL_MOST, turn)) / WHEEL_DOUBLING);
      grip.move({ ...at, dx: 0, dy: 0, scaleX: event.altKey ? 1 : scale, scaleY: event.shiftKey ? 1 : scale });
    },
    { passive: false },
  );
}
