import { button, type Child, h } from "../shared/dom.ts";
import { isFile, nameOf, shapesLayer, shapesSource } from "../shared/references.ts";
import { counted } from "../shared/words.ts";
import { field, hint, iconButton, input, more, type Option, row, section, select, worded } from "../ui/controls.ts";
import { pickFiles } from "../ui/file-picker.ts";
import type { Form } from "../ui/form.ts";
import { type Path, valueAt } from "../work/paths.ts";

const PROJECTIONS = worded(
  "albers-usa",
  "albers",
  "equal-earth",
  "natural-earth",
  "robinson",
  "winkel-tripel",
  "mollweide",
  "mercator",
  "transverse-mercator",
  "equirectangular",
  "conic-conformal",
  "conic-equal-area",
  "azimuthal-equal-area",
  "orthographic",
).map(([name, label]): Option => [name, label.replace("usa", "USA")]);

export const SUMMARIES = worded("median", "sum", "min", "max", "first", "last");

export function mapSection(form: Form): HTMLElement {
  const isMap = form.spec.layout === "map";
  const labels: Option[] = [
    [true, "Where they fit"],
    [false, "None"],
  ];
  return section(
    "Map",
    boundaryFields(form),
    form.select("Projection", ["map", "projection"], PROJECTIONS),
    isMap
      ? [
          form.column("Colour by", ["map", "value"]),
          form.select("Summed up as", ["map", "summary"], [...SUMMARIES, ["count", "Count of rows"]], "Mean"),
          form.select("Names", ["map", "labels"], labels),
        ]
      : form.check("Show a hovered region on a small map", ["map", "locator"], true),
    locateFields(form),
  );
}

function boundaryFields(form: Form): Child {
  const { session, spec } = form;
  const source = shapesSource(spec.shapes);
  if (source === undefined) {
    return [
      row(button("Open boundaries", () => pickFiles(), { class: "grow" })),
      hint("Built-in grids have their own. For other places: GeoJSON, TopoJSON, Shapefile, GeoPackage or GeoParquet."),
    ];
  }
  const { collection, layers = [] } = session.stage.contents.boundaries ?? {};
  const features = collection?.features;
  const properties = Object.keys(features?.[0]?.properties ?? {}).map((name): Option => [name, name]);
  const setOption = ([, key]: Path, value: unknown): void =>
    valueAt(spec.shapes, ["source"])
      ? form.set(["shapes", key], value)
      : form.set(["shapes"], { source, [key]: value });
  const setCrs = (text: string): void => setOption(["shapes", "crs"], text.trim() || undefined);
  // Another layer has other properties, and may be in another system.
  const setLayer = (layer: string): void => form.set(["shapes"], { source, layer });
  const layerOptions = layers.map((name): Option<string> => [name, name]);
  return [
    row(
      h(
        "p",
        { class: "file grow" },
        h("strong", {}, isFile(source) ? nameOf(source) : "Boundaries in the spec"),
        features && h("span", { class: "muted" }, counted(features.length, "shape")),
      ),
      session.work.src !== undefined &&
        iconButton("close", "Remove the boundaries", () => form.set(["shapes"], undefined)),
    ),
    layers.length > 1 && field("File’s layer", select(layerOptions, shapesLayer(spec.shapes) ?? layers[0], setLayer)),
    form.select("Named by", ["shapes", "code"], properties, undefined, setOption),
    field(
      "Coordinates",
      input(String(form.chosen(["shapes", "crs"]) ?? ""), setCrs, { placeholder: "As the file says, or EPSG:n" }),
    ),
  ];
}

/** A spec needs both columns, so the first to be chosen waits for the second. */
function locateFields(form: Form): HTMLElement {
  const { columns = [] } = form.session.stage.contents.table ?? {};
  const numbers = columns.filter(({ type }) => type === "number").map(({ name }): Option<string> => [name, name]);
  const { longitude = form.recall("longitude"), latitude = form.recall("latitude") } =
    form.resolved.locate ?? form.spec.locate ?? {};
  const both = { longitude, latitude };
  const choice = (label: string, key: keyof typeof both): HTMLElement => {
    const choose = (name: string): void => {
      const locate = { ...both, [key]: name };
      const isWhole = locate.longitude !== "" && locate.latitude !== "";
      for (const [own, value] of Object.entries(locate)) form.remember(own, isWhole ? "" : value);
      form.session.edit(({ locate: _locate, ...spec }) => {
        const { region: _region, ...rest } = spec;
        return isWhole ? { ...rest, locate } : spec;
      });
    };
    return field(label, select([["", "None"], ...numbers], both[key], choose));
  };
  return more(
    "Regions from positions",
    hint("For a table of points: each row goes to the region that it lies in."),
    choice("Longitude", "longitude"),
    choice("Latitude", "latitude"),
  );
}
