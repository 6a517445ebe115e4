import type { View } from "../../index.ts";
import { type Child, h } from "../shared/dom.ts";
import { plainText } from "../shared/plain-text.ts";
import { field, more, type Option, section, typedIn, worded } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";
import { isObject, type Path, valueAt } from "../work/paths.ts";
import { colorSection } from "./colors.ts";

const LINKS: Option[] = [
  ["x", "Only x"],
  ["y", "Only y"],
  ["none", "Neither"],
];
const TYPES: Option[] = [...worded("linear", "log", "symlog"), ["sqrt", "Square root"], ...worded("time", "category")];

export function stylePanel(form: Form): Child {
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
    colorSection(form),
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
  const column = valueAt(form.resolved, ["layers", form.mainLayer, name]);
  const type = form.columns.find((named) => named.name === column)?.type ?? "number";
  // The zoom would hide the new range.
  const unzoomed = (): View => {
    const { [name]: _zoom, facets: _facets, ...view } = form.session.view;
    return view;
  };
  return [
    form.text(`${label} label`, at("label"), { placeholder: typeof column === "string" && column }),
    type !== "text" && form.select(`${label} scale`, at("type"), TYPES),
    type !== "text" && form.range(`${label} range`, at("domain"), type, unzoomed),
    form.text(`${label} format`, at("format"), {
      placeholder: type === "time" ? "Such as %b %Y" : "Such as $,.0f or .0%",
    }),
    form.check(`Reverse ${name}`, at("reverse")),
  ];
}
