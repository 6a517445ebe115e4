import { type Layer, listGrids } from "../../index.ts";
import { button, type Child, h, icon } from "../shared/dom.ts";
import { checkbox, iconButton, more, type Option, row, section, segmented, worded } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";
import { ICONS } from "../ui/icons.ts";
import type { Path } from "../work/paths.ts";
import { filterSection } from "./filter.ts";
import { gridOptions } from "./grid-titles.ts";
import { statSection } from "./stats.ts";

const MARKS: Option[] = [
  ...worded("line", "area", "bar", "point"),
  ["linesfill", "Line with a band"],
  ["band", "Band"],
  ["errorbar", "Error bar"],
  ["cell", "Heat map"],
  ...worded("rule", "text", "shape"),
  ["triplot", "Triangle mesh"],
];

const ORANGE = { value: "#d55e00" };
const COLORS: Option[] = [
  [{ value: "#0072b2" }, "Blue", "One colour"],
  [ORANGE, "Orange", "One colour"],
  [{ value: "#009e73" }, "Green", "One colour"],
  [{ value: "#b5488c" }, "Purple", "One colour"],
  [{ value: "#8a919b" }, "Grey", "One colour"],
];
const OUTLINE: Layer = { mark: "shape" };
const NONE: Option = [null, "None"];
const DUPLICATES: Option[] = [
  ["sum", "Sum them"],
  ["mean", "Take their mean"],
  ["keep", "Draw them all"],
];
const POSITIONS: Option[] = [
  ["stack", "Stacked"],
  ["dodge", "Side by side"],
  ["overlay", "Overlaid"],
];

export function chartPanel(form: Form): Child {
  const count = Math.max(1, form.layers.length);
  const index = Math.min(Number(form.recall("layer") || form.mainLayer), count - 1);
  const at = (key: keyof Layer): Path => ["layers", index, key];
  const mark = form.layers[index]?.mark ?? form.resolved.layers?.[index]?.mark ?? "line";
  const when = (marks: string, ...fields: Child[]): Child => marks.split(" ").includes(mark) && fields;
  const optional = (label: string, key: keyof Layer): HTMLElement => form.column(label, at(key), { blank: "None" });
  const numeric = (label: string, key: keyof Layer): HTMLElement =>
    form.column(label, at(key), { blank: "None", only: "number" });
  return [
    section(
      "Columns",
      form.column("Region", ["region"]),
      layerPicker(form, index, count),
      form.select("Mark", at("mark"), MARKS),
      mark !== "shape" && [
        form.column("X", at("x"), { extras: [NONE] }),
        form.column("Y", at("y"), { extras: [NONE] }),
        form.column("Series", at("series"), { extras: [NONE] }),
      ],
      form.column("Colour", at("color"), { extras: [NONE, ...COLORS] }),
      when("band linesfill errorbar", numeric("Lower end", "lower"), numeric("Upper end", "upper")),
      when("errorbar", numeric("Or error", "error")),
      when("text", optional("Text", "text")),
      when("point", optional("Size", "size"), optional("Shape", "shape")),
      mark === "shape" && [
        optional("Subregion", "subregion"),
        form.select(
          "Their shapes",
          at("shapes"),
          gridOptions(listGrids(), () => form.session.changed()),
        ),
      ],
      when(
        "triplot",
        form.check("Show the points", [...at("mesh"), "points"], true),
        form.check("Show the hull", [...at("mesh"), "hull"]),
      ),
      when("bar area", form.select("Overlaps", at("position"), POSITIONS)),
      more(
        "More for this mark",
        when("line linesfill", optional("Dash", "dash")),
        when("line area", form.select("Steps", at("step"), worded("before", "middle", "after"), "None")),
        when("bar errorbar", form.select("Direction", at("orientation"), worded("vertical", "horizontal"))),
        form.number("Width", at("width"), "Auto", { min: 0 }),
        form.number("Opacity", at("opacity"), "Auto; 0 to 1", { min: 0, max: 1 }),
        form.select("Y axis", at("axis"), [["right", "Right"]], "Left"),
        form.select("Repeated rows", at("duplicates"), DUPLICATES),
        numeric("Weights", "weights"),
        form.text("Legend label", at("label")),
        form.check("Other regions in grey behind", at("others")),
      ),
      outlineBox(form),
    ),
    statSection(form, index, count === 1 && addLayer(form, count, "Add a summary on top")),
    filterSection(form),
  ];
}

/** A new layer starts as the median of the first, which is what is most often wanted over many lines. */
function addLayer(form: Form, count: number, label: string): HTMLElement {
  const add = (): void => {
    const { x, y, series } = form.layers[form.mainLayer] ?? {};
    const layer: unknown = JSON.parse(
      JSON.stringify({ x, y, series, color: ORANGE, stat: { type: "median" } } satisfies Layer),
    );
    form.setNaming(["layers", count], layer);
    form.remember("layer", String(count));
  };
  return button([icon(ICONS.plus), label], add, { class: "text" });
}

/** The outline is a first layer, with the mark `shape` and no shapes of its own. */
function outlineBox(form: Form): Child {
  const { layers } = form;
  const isDrawn = layers[0]?.mark === "shape" && !layers[0].subregion && !layers[0].shapes;
  if (form.resolved.facet || form.spec.layout === "map" || (isDrawn && layers.length === 1)) return undefined;
  return checkbox("Each region’s outline behind", isDrawn, () => {
    form.remember("layer", isDrawn ? "" : "1");
    form.set(["layers"], isDrawn ? layers.slice(1) : [OUTLINE, ...layers]);
  });
}

function layerPicker(form: Form, index: number, count: number): Child {
  if (count === 1) return undefined;
  const options = Array.from({ length: count }, (_, at): Option<number> => [at, String(at + 1)]);
  return h(
    "div",
    { class: "field", "data-key": "Layer" },
    h("span", {}, "Layer"),
    row(
      segmented("Layer", options, index, (at) => form.remember("layer", String(at))),
      addLayer(form, count, "Add"),
      iconButton("close", `Remove layer ${index + 1}`, () => form.set(["layers", index], undefined)),
    ),
  );
}
