import * as schemes from "d3-scale-chromatic";
import { listed, nearest, quoted } from "../../base/words.ts";
import { mixed, parseColor } from "../color.ts";
import type { Color } from "../primitives.ts";

const MAPS = new Map<string, (share: number) => string>([
  ["viridis", schemes.interpolateViridis],
  ["cividis", schemes.interpolateCividis],
  ["magma", schemes.interpolateMagma],
  ["inferno", schemes.interpolateInferno],
  ["plasma", schemes.interpolatePlasma],
  ["turbo", schemes.interpolateTurbo],
  ["blues", schemes.interpolateBlues],
  ["greens", schemes.interpolateGreens],
  ["greys", schemes.interpolateGreys],
  ["oranges", schemes.interpolateOranges],
  ["purples", schemes.interpolatePurples],
  ["reds", schemes.interpolateReds],
  ["ylgnbu", schemes.interpolateYlGnBu],
  ["ylorrd", schemes.interpolateYlOrRd],
  ["rdpu", schemes.interpolateRdPu],
  ["rdbu", schemes.interpolateRdBu],
  ["rdylbu", schemes.interpolateRdYlBu],
  ["brbg", schemes.interpolateBrBG],
  ["piyg", schemes.interpolatePiYG],
  ["puor", schemes.interpolatePuOr],
  ["spectral", schemes.interpolateSpectral],
]);

const PALETTES = new Map<string, readonly string[]>([
  ["okabe-ito", ["#e69f00", "#56b4e9", "#009e73", "#f0e442", "#0072b2", "#d55e00", "#cc79a7", "#000000"]],
  ["tol-bright", ["#4477aa", "#ee6677", "#228833", "#ccbb44", "#66ccee", "#aa3377", "#bbbbbb"]],
  ["tol-muted", ["#cc6677", "#332288", "#ddcc77", "#117733", "#88ccee", "#882255", "#44aa99", "#999933", "#aa4499"]],
  ["tableau10", schemes.schemeTableau10],
  ["dark2", schemes.schemeDark2],
  ["set2", schemes.schemeSet2],
]);

/** A colour map, from its name or from colours to pass through evenly. */
export function rampOf(palette: string | readonly string[], place: string): (share: number) => Color {
  const map = typeof palette === "string" ? MAPS.get(palette.toLowerCase()) : undefined;
  if (map) return (share) => parseColor(map(share), place);
  const stops = (typeof palette === "string" ? namedPalette(palette, place) : palette).map((text) =>
    parseColor(text, place),
  );
  return (share) => {
    const at = Math.max(0, Math.min(1, share)) * (stops.length - 1);
    return mixed(stops[Math.floor(at)], stops[Math.ceil(at)], at % 1);
  };
}

/** A named palette's colours, or `count` colours sampled from a named map. */
export function paletteOf(name: string, count: number, place: string): Color[] {
  if (!MAPS.has(name.toLowerCase())) return namedPalette(name, place).map((text) => parseColor(text, place));
  const ramp = rampOf(name, place);
  // The very ends of most maps are too near white or black to see against a panel.
  return Array.from({ length: count }, (_, i) => ramp(count > 1 ? 0.1 + (0.8 * i) / (count - 1) : 0.5));
}

function namedPalette(name: string, place: string): readonly string[] {
  const palette = PALETTES.get(name.toLowerCase());
  if (palette) return palette;
  const names = [...MAPS.keys(), ...PALETTES.keys()];
  const meant = nearest(name, names);
  throw new Error(
    `${place}: there is no palette ${quoted(name)}. ${meant ? `Did you mean "${meant}"?` : `There are ${listed(names, 30)}.`}`,
  );
}
