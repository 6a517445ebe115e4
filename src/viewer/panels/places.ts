import { button, type Child, h } from "../shared/dom.ts";
import { isFile, nameOf, shapesSource } from "../shared/references.ts";
import {
  counted,
  field,
  hint,
  iconButton,
  input,
  more,
  type Option,
  row,
  section,
  select,
  worded,
} from "../ui/controls.ts";
import { pickFiles } from "../ui/file-picker.ts";
import type { Form } from "../ui/form.ts";
import type { Keeper } from "../work/keeper.ts";
import { valueAt } from "../work/paths.ts";
import { gridSection } from "./grid.ts";
import { unmatchedSection } from "./unmatched.ts";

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

export function placesPanel(form: Form, keeper: Keeper): Child {
  return [gridSection(form, keeper), unmatchedSection(form), mapSection(form)];
}

function mapSection(form: Form): HTMLElement {
  const { session, spec, resolved } = form;
  const source = shapesSource(spec.shapes);
  const features = session.stage.contents.boundaries?.collection.features;
  const properties = Object.keys(features?.[0]?.properties ?? {}).map((name): Option => [name, name]);
  const setShapeOption = ([, key]: readonly (string | number)[], value: unknown): void =>
    valueAt(spec.shapes, ["source"])
      ? form.set(["shapes", key], value)
      : form.set(["shapes"], { source, [key]: value });
  const setCrs = (text: string): void => setShapeOption(["shapes", "crs"], text.trim() || undefined);
  return section(
    "Map",
    source === undefined
      ? [
          row(button("Open boundaries", () => pickFiles(), { class: "grow" })),
          hint(
            "Built-in grids have their own. For other places: GeoJSON, TopoJSON, Shapefile, GeoPackage or GeoParquet.",
          ),
        ]
      : [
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
          form.select("Named by", ["shapes", "code"], properties, undefined, setShapeOption),
          field(
            "Coordinates",
            input(String(form.chosen(["shapes", "crs"]) ?? ""), setCrs, { placeholder: "As the file says, or EPSG:n" }),
          ),
        ],
    form.select("Projection", ["map", "projection"], PROJECTIONS),
    form.column("Colour by", ["map", "value"]),
    form.select("Summed up as", ["map", "summary"], SUMMARIES, "Mean"),
    resolved.layout !== "map" && form.check("Show a hovered region on a small map", ["map", "locator"], true),
    locateFields(form),
  );
}

/** A spec needs both columns, so the first to be chosen waits for the second. */
function locateFields(form: Form): HTMLElement {
  const numbers = form.columns.filter(({ type }) => type === "number").map(({ name }): Option<string> => [name, name]);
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
