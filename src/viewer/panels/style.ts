import { type Child, h } from "../shared/dom.ts";
import { plainText } from "../shared/plain-text.ts";
import { field, input, more, type Option, pair, section, typedIn, worded } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";
import { cellText } from "../work/columns.ts";
import { isObject, type Path, valueAt } from "../work/paths.ts";
import { specWith } from "../work/work.ts";
import { SUMMARIES } from "./places.ts";

const LINKS: Option[] = [
  ["x", "Only x"],
  ["y", "Only y"],
  ["none", "Neither"],
];
const TYPES: Option[] = [...worded("linear", "log", "symlog"), ["sqrt", "Square root"], ...worded("time", "category")];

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

export function stylePanel(form: Form): Child {
  const { spec } = form;
  const setTint = (_path: Path, column: unknown): void =>
    form.setNaming(["tint"], column === undefined ? undefined : { ...spec.tint, column }, [column]);
  const columns = form.columns.filter(({ type }) => type !== "time").map(({ name }): Option => [name, name]);
  const y = axis(form, "y", "Y");
  return [
    section(
      "Titles",
      title(form, "Title", ["title"]),
      title(form, "Subtitle", ["subtitle"]),
      title(form, "Source", ["footnotes", 0]),
    ),
    section(
      "Scales",
      form.select("Shared axes", ["link"], LINKS, "Both x and y"),
      y.slice(0, 3),
      form.check("Y starts at zero", ["scales", "y", "zero"]),
      form.check("Show extreme values in full", ["scales", "y", "outliers"], false, "show"),
      more(
        "More for the axes",
        y.slice(3),
        axis(form, "x", "X"),
        form.check("Tick labels on every facet", ["innerLabels"]),
        form.check("Gridlines", ["axes", "gridlines"], true),
      ),
    ),
    section(
      "Colours",
      form.select("Palette", ["scales", "color", "palette"], [...PALETTES, ...RAMPS]),
      form.select("Tint facets by", ["tint", "column"], columns, "Nothing", setTint),
      spec.tint && [
        form.select("Summed up as", ["tint", "summary"], SUMMARIES, "Mean"),
        form.select("Tint palette", ["scales", "tint", "palette"], [...RAMPS, ...PALETTES]),
      ],
      form.select(
        "Theme",
        ["theme"],
        [...worded("light", "dark", "minimal"), ["auto", "The reader’s"]],
        "As this page",
      ),
      form.check("Legend", ["legend"], true),
      spec.legend !== false &&
        form.select("Legend at", ["legend", "position"], worded("right", "bottom", "left"), "Top"),
    ),
  ];
}

/** A styled title keeps its style when its words change. */
function title(form: Form, label: string, path: Path): HTMLElement {
  const { title: main, subtitle, footnotes } = form.spec;
  const text = path[0] === "title" ? main : path[0] === "subtitle" ? subtitle : footnotes?.[0];
  const commit = (words: string): void =>
    form.set(path, words && isObject(text) ? { ...text, text: words } : words || undefined);
  const onkeydown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    commit(typedIn(event));
  };
  const value = plainText(text);
  const onchange = (event: Event): unknown => typedIn(event) === value || commit(typedIn(event));
  return field(label, h("textarea", { value, rows: 2, onchange, onkeydown }, value));
}

/** The three fields that are most used come first. */
function axis(form: Form, name: "x" | "y", label: string): Child[] {
  const at = (key: string): Path => ["scales", name, key];
  const column = valueAt(form.resolved, ["layers", 0, name]);
  const type = form.columns.find((named) => named.name === column)?.type ?? "number";
  const domain = form.spec.scales?.[name]?.domain ?? [null, null];
  const [from, to] = [0, 1].map((end) => {
    const commit = (text: string): void => {
      const ends = [domain[0], domain[1]].with(end, text === "" ? null : type === "time" ? text : Number(text));
      // The zoom would hide the new range.
      const { [name]: _zoom, facets: _facets, ...view } = form.session.view;
      form.session.edit(
        (spec) => specWith(spec, at("domain"), ends.some((own) => own !== null) ? ends : undefined),
        view,
      );
    };
    const value = domain[end] ?? null;
    const props =
      type === "time" ? { placeholder: "YYYY-MM-DD" } : { type: "number", step: "any", placeholder: "Auto" };
    return input(typeof value === "string" ? value : cellText(value, type), commit, props);
  });
  return [
    form.text(`${label} label`, at("label"), { placeholder: typeof column === "string" && column }),
    form.select(`${label} scale`, at("type"), TYPES),
    type !== "text" && pair(`${label} range`, from, to),
    form.text(`${label} format`, at("format"), {
      placeholder: type === "time" ? "Such as %b %Y" : "Such as $,.0f or .0%",
    }),
    form.check(`Reverse ${name}`, at("reverse")),
  ];
}
