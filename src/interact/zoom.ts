import { domainOf } from "../scene/frame.ts";
import type { Rect } from "../scene/frame-types.ts";
import { own } from "../scene/scales/options.ts";
import type { Axis, Figure, Scene } from "../scene/types.ts";
import type { Domain, Motion, View, Zoom } from "../scene/view.ts";

/** How many times its initial span an axis can be zoomed out to. Extreme values may lie far beyond the initial y. */
const WIDEST = { x: 8, y: 10_000, category: 2 };

/** The least span as a share of the values' size: thousands of doubles, so that pixels stay distinct. */
const FINEST = 1e-12;

/** The view with one axis of a facet, and of all that are linked to it, showing a domain. */
function withDomain(figure: Figure, view: View, axis: Axis, facet: number, domain: Domain): View {
  const set = (zoom: Zoom = {}): Zoom => {
    if (axis === figure.x) return { ...zoom, x: domain };
    return axis === figure.y[0] ? { ...zoom, y: domain } : { ...zoom, axes: { ...zoom.axes, [axis.name]: domain } };
  };
  if (axis.linked) return set(view);
  const { code } = figure.facets[facet];
  return { ...view, facets: { ...view.facets, [code]: set(own(view.facets, code)) } };
}

/** `at` and `shift` are shares of the axis's length, from its left or bottom end. */
function movedAlong(
  figure: Figure,
  view: View,
  axis: Axis,
  facet: number,
  [at, shift, scale]: readonly [number, number, number],
): View {
  if (shift === 0 && scale === 1) return view;
  if (axis.reversed) [at, shift] = [1 - at, -shift];
  const [min, max] = domainOf(figure, axis, facet, view).map((value) => axis.forward(value));
  const [first, last] = axis.domains[facet].map((value) => axis.forward(value));
  const isX = axis === figure.x;
  const isCategory = axis.type === "category";
  const span = max - min;
  const finest = isCategory || axis.type === "time" ? 1 : Math.max(Math.abs(min), Math.abs(max), last - first) * FINEST;
  const widest = (last - first) * (axis.type === "log" ? WIDEST.x : WIDEST[isCategory ? "category" : isX ? "x" : "y"]);
  // A view that a program set beyond the limits does not jump back to them.
  const next = Math.max(Math.min(finest, span), Math.min(Math.max(widest, span), span / scale));
  let start = min + at * span - (at + shift) * next;
  if (isX || isCategory) start = Math.max(Math.min(first - next, min), Math.min(Math.max(last, min), start));
  const domain: Domain = [axis.inverse(start), axis.inverse(start + next)];
  const drawable = domain[0] < domain[1] && domain.every((value) => Number.isFinite(axis.forward(value)));
  return drawable ? withDomain(figure, view, axis, facet, domain) : view;
}

/** The view after a drag, a turn of the wheel or a pinch in one panel of a facet. */
export function moved({ figure, places }: Scene, view: View, facet: number, panel: number, motion: Motion): View {
  const rect = places[facet]?.panels[panel];
  if (!rect) return view;
  const { x, y, dx, dy, scaleX, scaleY } = motion;
  const { width, height } = rect;
  view = movedAlong(figure, view, figure.x, facet, [(x - rect.x) / width, dx / width, scaleX]);
  for (const axis of figure.y) {
    if (axis.panel !== panel) continue;
    view = movedAlong(figure, view, axis, facet, [1 - (y - rect.y) / height, -dy / height, scaleY]);
  }
  return view;
}

/** The motion that makes a box fill its panel. */
export function motionInto(box: Rect, panel: Rect): Motion {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const [dx, dy] = [panel.x + panel.width / 2 - x, panel.y + panel.height / 2 - y];
  return { x, y, dx, dy, scaleX: panel.width / box.width, scaleY: panel.height / box.height };
}

export function isZoomed(view: View): boolean {
  return Boolean(view.x ?? view.y ?? view.axes ?? view.facets ?? view.map?.zoom ?? view.map?.center);
}

/** The view without its zoom. What is enlarged, isolated or pinned stays, as does the map's date. */
export function unzoomed({ x: _x, y: _y, axes: _axes, facets: _facets, map, ...rest }: View): View {
  return map?.at === undefined ? rest : { ...rest, map: { at: map.at } };
}

/** Whether a zoom of one figure means the same in another. */
export function sameAxes(before: Figure, after: Figure): boolean {
  const key = ({ x, y, map }: Figure): string =>
    JSON.stringify([x, y[0]].map((axis) => [axis.field.label, axis.type, !map]));
  return key(before) === key(after);
}
