import { clamp } from "../../base/numbers.ts";
import type { Pacer } from "../../base/task.ts";
import { labelPoint } from "../../geometry/label.ts";
import { lightness } from "../color.ts";
import type { Guide, Viewport } from "../frame-types.ts";
import { baselineAt, textGuide } from "../layout/text.ts";
import type { Color } from "../primitives.ts";
import type { Facet, Figure, Measure } from "../types.ts";
import { contains, pixelX, pixelY } from "../viewport.ts";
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
/** Nobody knows the codes of more regions than this. */
const MOST_CODES = 100;
/** A few names among codes look like a mistake, and so do labels on only a small share of the map. */
const [NAMED_SHARE, LABELLED_SHARE] = [0.4, 0.45];
const KINDS = / (County|Parish|Borough|Prefecture|Province)$/;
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
    const x = clamp(point[0], across.from + width / 2, across.to - width / 2);
    spots.push({ facet, x, y: point[1], width, height: up.room });
    if (pacer.due()) await pacer.pause();
  }
  return spots;
}

/** The names, or else the codes, of the regions that have room for them. */
export function labelGuides(
  spots: readonly Spot[],
  { facets, grid, theme }: Figure,
  viewport: Viewport,
  fillOf: (facet: number) => Color,
  measure: Measure,
): Guide[] {
  const unit = (viewport.right - viewport.left) / viewport.width;
  const font = { size: viewport.width < 540 ? 8 : viewport.width < 900 ? 10 : 11, family: theme.font };
  const shown = spots.filter(({ x, y }) => contains(viewport, pixelX(viewport, x), pixelY(viewport, y)));
  const fitting = (spot: Spot, text: string): string =>
    spot.height / unit >= 1.3 * font.size && measure(text, font) + font.size / 2 <= spot.width / unit ? text : "";
  const names = shown.map((spot) => fitting(spot, facets[spot.facet].title.replace(KINDS, "")));
  const codes = shown.map((spot) => fitting(spot, briefOf(facets[spot.facet], grid.entries.length)));
  const count = (texts: readonly string[]): number => texts.filter(Boolean).length;
  const texts = count(names) < NAMED_SHARE * count(codes) ? codes : names.map((name, i) => name || codes[i]);
  const roomOf = (some: readonly Spot[]): number => some.reduce((sum, { width, height }) => sum + width * height, 0);
  if (roomOf(shown.filter((_, i) => texts[i])) < LABELLED_SHARE * roomOf(shown)) return [];
  return shown.flatMap((spot, i) => {
    const [x, y, half] = [pixelX(viewport, spot.x), pixelY(viewport, spot.y), measure(texts[i], font) / 2];
    const isWhole = [-1, 1].every((way) => contains(viewport, x + way * half, y + (way * font.size) / 2));
    const ink = lightness(fillOf(spot.facet)) > 0.52 ? DARK_INK : LIGHT_INK;
    return texts[i] && isWhole ? [textGuide(texts[i], x, baselineAt(y, font), font, ink, "middle")] : [];
  });
}

/** A code that a reader may know the region by, or nothing. */
function briefOf({ code, title, name }: Facet, among: number): string {
  return title !== name || among > MOST_CODES || /\d/.test(code) || code.length > 6
    ? ""
    : code.replace(/^[A-Z]{2}-/, "");
}
