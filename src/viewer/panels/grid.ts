import { createGrid, formatGrid, type Grid, listGrids, loadGrid, rankGrids, type Spec } from "../../index.ts";
import { button, type Child, h } from "../shared/dom.ts";
import { download } from "../shared/download.ts";
import { editInDesigner } from "../shared/handoff.ts";
import { counted } from "../shared/words.ts";
import { field, hint, input, type Option, row, section, select } from "../ui/controls.ts";
import { pickFiles } from "../ui/file-picker.ts";
import type { Form } from "../ui/form.ts";
import { later } from "../ui/later.ts";
import { cellsOf } from "../work/classify.ts";
import { type Tally, tallyOf } from "../work/columns.ts";
import type { Keeper } from "../work/keeper.ts";
import { withGrid } from "../work/open.ts";
import { valueAt } from "../work/paths.ts";
import { gridOptions } from "./grid-titles.ts";

const MOST_FITS = 5;
const WRAP = { wrap: true };

const loaded = later(async (key: string) => {
  const { grid, gridBase }: Spec = JSON.parse(key);
  return typeof grid === "string" ? loadGrid(grid, { base: gridBase }) : grid && createGrid(grid);
});

const ranked = later(({ rows, column }: Tally) =>
  rankGrids(
    [...rows.keys()].map((value) => String(value ?? "")),
    { column },
  ),
);

/** The grid of the picture, once it has loaded. */
export function gridOf({ resolved: { grid, gridBase }, session }: Form): Grid | undefined {
  return loaded(JSON.stringify({ grid, gridBase }), () => session.changed());
}

/** The values of the region column. */
export function regionTally({ resolved, session }: Form): Tally | undefined {
  const { table } = session.stage.contents;
  const column = table?.columns.find(({ name }) => name === resolved.region);
  return table && column && tallyOf(column, table.rowCount);
}

export function gridSection(form: Form, keeper: Keeper): HTMLElement {
  const { session, spec, resolved } = form;
  const grid = gridOf(form);
  const names = listGrids();
  const builtIn = gridOptions(names, () => session.changed());
  const titleOf = (name: string): string => builtIn.find(([own]) => own === name)?.[1] ?? name;
  const isAuto = spec.grid === undefined && !spec.facet;
  const shown =
    typeof resolved.grid === "string" ? titleOf(resolved.grid) : resolved.facet ? "Wrapped" : "From the boundaries";
  const isTyped = typeof spec.grid === "string" && !names.includes(spec.grid);
  const options: Option<Spec["grid"] | typeof WRAP>[] = [
    [undefined, isAuto ? `${shown} (auto)` : "Auto"],
    [WRAP, "Wrapped, with no map"],
    ...(Array.isArray(spec.grid) ? [[spec.grid, `Your own: ${counted(spec.grid.length, "cell")}`] as const] : []),
    ...builtIn,
  ];
  const choose = (value: Spec["grid"] | typeof WRAP): void =>
    session.edit(({ grid: _grid, facet: _facet, ...rest }) => {
      if (typeof value === "string" || Array.isArray(value)) return withGrid(rest, value);
      return value ? { ...rest, facet: {} } : rest;
    });
  const design = async (whole: Grid): Promise<void> => {
    await keeper.keep();
    const code = valueAt(resolved.shapes, ["code"]);
    await editInDesigner({
      cells: cellsOf(whole),
      name: typeof resolved.grid === "string" ? resolved.grid : undefined,
      shapes: session.stage.contents.boundaries?.collection,
      code: typeof code === "string" ? code : undefined,
    });
  };
  return section(
    "Grid",
    field("Grid", select(options, spec.facet ? WRAP : spec.grid, choose, { class: isAuto && "unset" })),
    fits(form, titleOf, choose),
    field(
      "Or from",
      input(isTyped ? String(spec.grid) : "", (text) => choose(text.trim() || undefined), {
        placeholder: "geofacet:NAME, or a URL",
        spellcheck: "false",
      }),
    ),
    row(
      button("Open a grid", () => pickFiles("grid"), { class: "grow" }),
      grid &&
        button("Edit in the designer", () => design(grid).catch((error) => session.fail(error)), { class: "grow" }),
      grid &&
        button("Save", () => download("grid.csv", formatGrid(grid), "text/csv"), {
          "aria-label": "Save the grid as CSV",
        }),
    ),
    resolved.facet ? wrapFields(form) : gridFields(form, grid),
  );
}

/** The built-in grids that fit the region column best. */
function fits(form: Form, titleOf: (name: string) => string, choose: (name: string) => void): Child {
  const tally = regionTally(form);
  const best = tally && ranked(tally, () => form.session.changed())?.slice(0, MOST_FITS);
  if (!tally || !best) return undefined;
  if (best.length === 0)
    return (
      form.resolved.facet && hint("No built-in grid fits these regions. Open a grid, or boundaries to make one from.")
    );
  const total = tally.rows.size - Number(tally.rows.has(null));
  const buttons = best.map(({ name, matched }) =>
    button(
      [
        h("span", { title: name }, titleOf(name)),
        h("span", { class: "muted" }, `${matched.toLocaleString("en")} of ${total.toLocaleString("en")} match`),
      ],
      () => choose(name),
      {
        class: "quiet",
        "aria-pressed": `${name === form.resolved.grid}`,
      },
    ),
  );
  return h("div", { class: "fits", role: "group", "aria-label": "Grids that fit" }, buttons);
}

function gridFields(form: Form, grid: Grid | undefined): Child {
  const others = Object.keys(grid?.entries[0]?.metadata ?? {}).map((name): Option => [name, name]);
  return [
    form.select("Facet titles", ["facetLabel"], [["code", "Code"], ...others], "Name"),
    form.select(
      "With no data",
      ["missing"],
      [
        ["empty", "Show an empty facet"],
        ["error", "Stop with an error"],
      ],
      "Leave a gap",
    ),
  ];
}

function wrapFields(form: Form): Child {
  const whole = { min: 1, step: 1 };
  return [
    form.number("Columns", ["facet", "cols"], "Auto", whole),
    form.number("On a page", ["facet", "perPage"], "All", whole),
    form.select("Order", ["facet", "order"], [["data", "As in the data"]], "Alphabetical"),
  ];
}
