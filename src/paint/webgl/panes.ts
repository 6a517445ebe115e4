import type { Frame, Rect, Viewport } from "../../scene/frame-types.ts";
import { type Batch, type Color, EVERY_FACET } from "../../scene/primitives.ts";

/** A viewport in whole device pixels from the corner of whatever is drawn on. */
export interface Pane extends Rect {
  readonly viewport: Viewport;
  /** Device pixels to a CSS pixel. */
  readonly ratio: number;
  /** Device pixels to a unit of scale space, rightwards from `viewport.left` and downwards from `viewport.top`. */
  readonly scaleX: number;
  readonly scaleY: number;
}

/** By facet. */
export type Panes = readonly (Pane | undefined)[];

/** The part of a frame that one canvas shows. */
export interface Sheet {
  readonly frame: Frame;
  readonly ratio: number;
  readonly width: number;
  readonly height: number;
  /** By axis. A facet that lies outside the sheet has none. */
  readonly panes: readonly Panes[];
}

/** `area` is in device pixels from the figure's corner. */
export function sheetOf(frame: Frame, ratio: number, area: Rect): Sheet {
  const paneOf = (viewport: Viewport | undefined): Pane | undefined => {
    if (!viewport) return undefined;
    const x = Math.round(viewport.x * ratio) - area.x;
    const y = Math.round(viewport.y * ratio) - area.y;
    const width = Math.round((viewport.x + viewport.width) * ratio) - area.x - x;
    const height = Math.round((viewport.y + viewport.height) * ratio) - area.y - y;
    const shows = width > 0 && height > 0 && x < area.width && y < area.height && x + width > 0 && y + height > 0;
    return shows ? showing({ x, y, width, height, ratio }, viewport) : undefined;
  };
  const panes = frame.viewports.map((axis) => axis.map(paneOf));
  return { frame, ratio, width: area.width, height: area.height, panes };
}

/** A pane in the same place with the domains of a viewport. */
export function showing({ x, y, width, height, ratio }: Rect & { ratio: number }, viewport: Viewport): Pane {
  const scaleX = width / (viewport.right - viewport.left);
  const scaleY = height / (viewport.bottom - viewport.top);
  return { x, y, width, height, viewport, ratio, scaleX, scaleY };
}

/** The pane as seen from another corner. */
export function shifted(
  { x, y, width, height, viewport, ratio, scaleX, scaleY }: Pane,
  left: number,
  top: number,
): Pane {
  return { x: x - left, y: y - top, width, height, viewport, ratio, scaleX, scaleY };
}

export function paneX(pane: Pane, x: number): number {
  return pane.x + (x - pane.viewport.left) * pane.scaleX;
}

export function paneY(pane: Pane, y: number): number {
  return pane.y + (y - pane.viewport.top) * pane.scaleY;
}

/** Whether two panes differ by a pan at most: a pan changes a domain's length only by rounding. */
export function sameZoom(a: Pane, b: Pane): boolean {
  return Math.abs(a.scaleX / b.scaleX - 1) < 1e-6 && Math.abs(a.scaleY / b.scaleY - 1) < 1e-6;
}

export function samePlace(a: Pane, b: Pane): boolean {
  return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
}

/** The first axis that has the panel of this pane. */
export function panelLeader({ panes }: Sheet, pane: Pane, facet: number): number {
  return panes.findIndex((axis) => axis[facet] && samePlace(axis[facet], pane));
}

export function sameDomains({ viewport: a }: Pane, { viewport: b }: Pane): boolean {
  return a.left === b.left && a.right === b.right && a.top === b.top && a.bottom === b.bottom;
}

/** Whether the same facets have panes in both lists, and each pair is alike. */
export function samePanes(a: Panes, b: Panes, alike: (a: Pane, b: Pane, facet: number) => boolean): boolean {
  if (a.length !== b.length) return false;
  return a.every((pane, facet) => {
    const other = b[facet];
    return pane && other ? alike(pane, other, facet) : pane === other;
  });
}

export function samePrimitives({ frame: a }: Sheet, { frame: b }: Sheet): boolean {
  return a.primitives.length === b.primitives.length && a.primitives.every((one, i) => one === b.primitives[i]);
}

/** Whether two sheets show the same marks on the same panels, in panes that are alike. */
export function sameSheet(a: Sheet, b: Sheet, alike: (a: Pane, b: Pane) => boolean): boolean {
  return samePrimitives(a, b) && samePanels(a, b, alike);
}

/** The same, whatever their marks. */
export function samePanels(a: Sheet, b: Sheet, alike: (a: Pane, b: Pane) => boolean): boolean {
  return (
    a.ratio === b.ratio &&
    a.width === b.width &&
    a.height === b.height &&
    a.frame.background === b.frame.background &&
    a.frame.gridline === b.frame.gridline &&
    a.panes.length === b.panes.length &&
    a.panes.every((axis, i) =>
      samePanes(axis, b.panes[i], (p, q) => samePlace(p, q) && p.viewport.fill === q.viewport.fill && alike(p, q)),
    )
  );
}

type Fill = (left: number, top: number, right: number, bottom: number, color: Color) => void;

/** In whole device pixels. */
export function gridlineThickness(ratio: number): number {
  return Math.max(1, Math.floor(ratio));
}

/** The device pixel at which a gridline starts, from its CSS pixel. */
export function gridlineStart(offset: number, ratio: number): number {
  return Math.round((offset + 0.5) * ratio - gridlineThickness(ratio) / 2);
}

/** Calls back with a pane's gridlines. */
export function eachGridline({ x, y, width, height, ratio, viewport }: Pane, color: Color, fill: Fill): void {
  const thickness = gridlineThickness(ratio);
  const start = (offset: number, length: number): number => Math.min(length - thickness, gridlineStart(offset, ratio));
  for (const column of viewport.columns) {
    const left = x + start(column, width);
    fill(left, y, left + thickness, y + height, color);
  }
  for (const row of viewport.rows) {
    const top = y + start(row, height);
    fill(x, top, x + width, top + thickness, color);
  }
}

/** Batches by facet; those for every facet are under `EVERY_FACET`. */
export function byFacet<B extends Batch>(batches: readonly B[]): Map<number, B[]> {
  const groups = new Map<number, B[]>();
  for (const batch of batches) if (!groups.get(batch.facet)?.push(batch)) groups.set(batch.facet, [batch]);
  return groups;
}

/** Each batch with each pane that it shows in. */
export function* placed<B extends Batch>(batches: readonly B[], panes: Panes): Generator<[B, Pane, number]> {
  const shared = batches.filter(({ facet }) => facet === EVERY_FACET);
  for (const [facet, pane] of shared.length > 0 ? panes.entries() : []) {
    if (pane) for (const batch of shared) yield [batch, pane, facet];
  }
  for (const batch of batches) {
    const pane = panes[batch.facet];
    if (pane) yield [batch, pane, batch.facet];
  }
}
