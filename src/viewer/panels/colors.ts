import { more, type Option, section, worded } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";
import type { Path } from "../work/paths.ts";
import { SUMMARIES } from "./map.ts";

const grouped = (group: string, names: Record<string, string>): Option[] =>
  Object.entries(names).map(([name, label]) => [name, label, group]);

const RAMPS = [
  ...grouped("Low to high", {
    blues: "Blues",
    greens: "Greens",
    oranges: "Oranges",
    purples: "Purples",
    reds: "Reds",
    ylgnbu: "Yellow to blue",
    ylorrd: "Yellow to red",
    viridis: "Viridis",
    cividis: "Cividis",
    magma: "Magma",
  }),
  ...grouped("Around a middle", {
    rdbu: "Red to blue",
    brbg: "Brown to green",
    puor: "Purple to orange",
    piyg: "Pink to green",
  }),
];
const PALETTES = grouped("Categories", {
  "okabe-ito": "Okabe and Ito",
  "tol-bright": "Tol, bright",
  "tol-muted": "Tol, muted",
  tableau10: "Tableau 10",
  dark2: "Dark 2",
  set2: "Set 2",
});

/** A map takes the scale `color` only while it has none of its own, and no layer is coloured by a column. */
function scaleName({ spec: { layout, scales }, resolved }: Form): string {
  const isFree = !resolved.layers?.some(({ color }) => typeof color === "string");
  return layout !== "map" || (scales?.color && !scales.map && isFree) ? "color" : "map";
}

export function colorSection(form: Form): HTMLElement {
  const { spec } = form;
  const isMap = spec.layout === "map";
  const at = (key: string): Path => ["scales", scaleName(form), key];
  const setTint = (_path: Path, column: unknown): void =>
    form.setNaming(["tint"], column === undefined ? undefined : { ...spec.tint, column }, [column]);
  const columns = form.columns.filter(({ type }) => type !== "time").map(({ name }): Option => [name, name]);
  return section(
    "Colours",
    form.select("Palette", at("palette"), isMap ? [...RAMPS, ...PALETTES] : [...PALETTES, ...RAMPS]),
    more(
      "More for the colours",
      form.text("Legend title", at("label")),
      form.range("Colour range", at("domain")),
      form.number("Middle", at("center"), "None"),
      form.number("Classes", at("bins"), "Continuous", { min: 2, step: 1 }),
      form.check("Reverse the colours", at("reverse")),
    ),
    !isMap && [
      form.select("Tint facets by", ["tint", "column"], columns, "Nothing", setTint),
      spec.tint && [
        form.select("Summed up as", ["tint", "summary"], SUMMARIES, "Mean"),
        form.select("Tint palette", ["scales", "tint", "palette"], [...RAMPS, ...PALETTES]),
      ],
    ],
    form.select("Theme", ["theme"], [...worded("light", "dark", "minimal"), ["auto", "The reader’s"]], "As this page"),
    form.check("Legend", ["legend"], true),
    spec.legend !== false && form.select("Legend at", ["legend", "position"], worded("right", "bottom", "left"), "Top"),
  );
}
