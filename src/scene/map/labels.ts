import type { Pacer } from "../../base/task.ts";
import { labelPoint } from "../../geometry/label.ts";
import { lightness } from "../color.ts";
import type { Guide, Viewport } from "../frame-types.ts";
import { baselineAt, textGuide } from "../layout/text.ts";
import type { Color } from "../primitives.ts";
import type { Facet, Measure, Theme } from "../types.ts";
import { pixelX, pixelY } from "../viewport.ts";
import type { Region } from "./atlas.ts";
import { chordsOf } from "./rings.ts";

/** The place for a facet's label, and the room around it, in the units of the projection. */
export interface Spot {
  readonly facet: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A map of more regions than this has no labels unless they are asked for. */
const MOST_REGIONS = 300;
/** Names are used where at least this share of the regions that have room for a code have room for the name. */
const NAMED_SHARE = 0.75;
const [DARK_INK, LIGHT_INK] = [0x1c2128e6, 0xfffffff2];

/** `regions` are those of the facets. */
export async function spotsOf(regions: readonly Region[], asked: boolean, pacer: Pacer): Promise<Spot[]> {
  const spots: Spot[] = [];
  for (const [facet, { body }] of regions.length <= MOST_REGIONS || asked ? regions.entries() : []) {
    const point = body.length > 0 ? labelPoint({ type: "Polygon", coordinates: body[0] }) : null;
    if (!point) continue;
    const [across, up] = ([1, 0] as const).map((axis) => {
      const at = point[1 - axis];
      const [from, to] = chordsOf(body[0], axis, point[axis]).find(([a, b]) => a <= at && at <= b) ?? [at, at];
      return { from, to, room: 2 * Math.min(at - from, to - at) };
    });
    // A label may slide along a region that is about as wide as high, but not out into a panhandle.
    const width = Math.min(across.to - across.from, 1.5 * across.room);
    const x = Math.max(across.from + width / 2, Math.min(across.to - width / 2, point[0]));
    spots.push({ facet, x, y: point[1], width, height: up.room });
    if (pacer.due()) await pacer.pause();
  }
  return spots;
}

/** The names, or else the codes, of the regions that have room for them. */
export function labelGuides(
  spots: readonly Spot[],
  facets: readonly Facet[],
  viewport: Viewport,
  fillOf: (facet: number) => Color,
  theme: Theme,
  measure: Measure,
): Guide[] {
  const unit = (viewport.right - viewport.left) / viewport.width;
  const font = { size: viewport.width < 540 ? 8 : viewport.width < 900 ? 10 : 11, family: theme.font };
  const fitting = (textOf: (facet: Facet) => string): { spot: Spot; text: string; half: number }[] =>
    spots.flatMap((spot) => {
      const text = spot.height / unit >= 1.3 * font.size ? textOf(facets[spot.facet]) : "";
      const half = text ? measure(text, font) / 2 : Infinity;
      return 2 * half + 3 <= spot.width / unit ? [{ spot, text, half }] : [];
    });
  const names = fitting(({ title }) => title.replace(/ (County|Parish|Borough|Prefecture|Province)$/, ""));
  const codes = fitting(({ code, title, name }) =>
    title !== name || /\d/.test(code) || code.length > 6 ? "" : code.replace(/^[A-Z]{2}-/, ""),
  );
  return (names.length >= NAMED_SHARE * codes.length ? names : codes).flatMap(({ spot, text, half }) => {
    const [x, y] = [pixelX(viewport, spot.x), pixelY(viewport, spot.y)];
    const [left, top] = [x - viewport.x, y - viewport.y];
    if (left < half || left > viewport.width - half || top < font.size || top > viewport.height - font.size) return [];
    const ink = lightness(fillOf(spot.facet)) > 0.52 ? DARK_INK : LIGHT_INK;
    return [textGuide(text, x, baselineAt(y, font), font, ink, "middle")];
  });
}
