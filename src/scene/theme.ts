import type { Spec } from "../spec/types.ts";
import { lightness, loadColors, mixed, parseColor, TRANSPARENT, tryColor } from "./color.ts";
import { paperOf } from "./paper.ts";
import type { Color } from "./primitives.ts";
import type { Surroundings, Theme } from "./types.ts";

const FONT = "'Helvetica Neue', Helvetica, Arial, sans-serif";

/** The custom properties, after `--geo-facet-`, that hold colours. */
const COLORS = ["background", "panel", "gridline", "text", "muted", "highlight", "palette"] as const;

const opaque = (colors: number[]): Color[] => colors.map((rgb) => rgb * 256 + 255);

// Six of Okabe and Ito's colours and four of Paul Tol's, which readers with any common colour blindness can tell apart.
const LIGHT_PALETTE = opaque([
  0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x882255, 0x999933, 0x332288, 0x777777,
]);
const DARK_PALETTE = opaque([
  0x56b4e9, 0xf08a3c, 0x2fc79a, 0xe08fbe, 0xf0e442, 0x3d85d8, 0xcc6677, 0xaaaa44, 0x9d8df0, 0xbbbbbb,
]);

/** The spec's theme. Custom properties of the page override it, and the spec's own background and font those. */
export async function themeOf(
  spec: Spec,
  { dark: prefersDark = false, property = () => "" }: Surroundings,
): Promise<Theme> {
  if (COLORS.some((name) => property(`--geo-facet-${name}`))) await loadColors();
  const custom = (name: (typeof COLORS)[number]): Color | undefined => tryColor(property(`--geo-facet-${name}`));
  const named = spec.theme === "dark" || (spec.theme === "auto" && prefersDark);
  const given = spec.background === undefined ? custom("background") : parseColor(spec.background, "background");
  // Text must be readable on whatever background was asked for.
  const dark = given !== undefined && (given & 255) > 127 ? lightness(given) < 0.45 : named;
  const background = given ?? paperOf({ background: TRANSPARENT, dark });
  const text = custom("text") ?? (dark ? 0xe8eaedff : 0x1c2128ff);
  const shade = (share: number): Color => mixed(paperOf({ background, dark }), text, share);
  const minimal = spec.theme === "minimal";
  const palette = (property("--geo-facet-palette").match(/[^\s,(]+(\([^)]*\))?/g) ?? []).flatMap(
    (word) => tryColor(word) ?? [],
  );
  return {
    dark,
    font: spec.font ?? (property("--geo-facet-font").trim() || FONT),
    background,
    panel: custom("panel") ?? (minimal ? TRANSPARENT : shade(dark ? 0.055 : 0.04)),
    gridline: custom("gridline") ?? shade(dark ? 0.14 : 0.115),
    text,
    muted: custom("muted") ?? shade(0.68),
    highlight: custom("highlight") ?? (dark ? 0xffffffff : 0x111418ff),
    neutral: shade(dark ? 0.42 : 0.36),
    palette: palette.length > 0 ? palette : dark ? DARK_PALETTE : LIGHT_PALETTE,
  };
}
