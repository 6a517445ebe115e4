import { type Picture, type Series, targetsIn } from "../scene/series.ts";
import type { Reading } from "../scene/types.ts";
import { panelNear } from "./locate.ts";
import { nearestOf } from "./nearest.ts";

/** One datum, as seen in one facet. */
export interface Hit extends Series {
  readonly index: number;
}

/** What is at a point of the figure. */
export interface Datum {
  /** The facet's code. */
  readonly region: string;
  readonly series: string;
  /** Epoch milliseconds for a time, and text for a category. */
  readonly x: number | string;
  readonly y: number | string;
}

/** A datum on a panel's very edge is half outside it. */
const EDGE_REACH = 0.5;

/** The datum that is nearest on screen within the panel at a pixel. Of two as near, the one drawn on top. */
export function hitAt({ scene, frame }: Picture, x: number, y: number): Hit | undefined {
  if (scene.map) return scene.map.hitAt(frame, x, y);
  const spot = panelNear(scene, x, y, EDGE_REACH);
  if (!spot) return undefined;
  const { facet } = spot;
  let hit: Hit | undefined;
  let least = Infinity;
  for (const layer of scene.layers) {
    const viewport = frame.viewports[layer.axis][facet];
    if (!viewport || scene.figure.y[layer.axis].panel !== spot.panel) continue;
    for (const target of targetsIn(layer, facet)) {
      const near = nearestOf(target, layer.horizontal, viewport, x, y, least);
      if (near && near.distance <= least) [hit, least] = [{ facet, layer, target, index: near.index }, near.distance];
    }
  }
  return hit;
}

export function readingOf({ layer, target, index, facet }: Hit): Reading {
  return layer.read(target.group, index, facet);
}

export function datumOf(hit: Hit | undefined): Datum | null {
  if (!hit) return null;
  const { region, series, x, y } = readingOf(hit);
  return { region, series, x, y };
}
