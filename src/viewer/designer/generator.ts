// The dialogs that run `autoGrid`: on a boundary file, and on the grid's own map.
import { autoGrid, type AutoGridOptions, type Note } from "../../index.ts";
import { button, type Child, h, messageOf } from "../shared/dom.ts";
import { counted } from "../shared/words.ts";
import { type Atlas, link, propertiesOf, regionsOf } from "./atlas.ts";
import { arrange, type Place } from "./edits.ts";
import { form, labelled, showDialog } from "./fields.ts";
import { type Boundaries, type BoundaryFile, readBoundaries, stemOf } from "./files.ts";
import type { Store } from "./store.ts";

type Task = Omit<AutoGridOptions, "code">;
type Job = (task: Task) => Promise<readonly Note[]>;
type Report = (notes: readonly Note[]) => void;

/** Asks for a size, and runs `generate` with progress. Cancel stops the work, or with none closes the dialog. */
function showGenerator(title: string, fields: Child, generate: Job, report: Report, other?: [string, Job]): void {
  const [rows, cols] = [0, 1].map(() => h("input", { type: "number", min: 1, step: 1, placeholder: "Automatic" }));
  const progress = h("progress", { "aria-label": "Progress", hidden: true });
  const problem = h("p", { class: "danger", role: "alert" });
  const inputs = h("fieldset", {}, fields, labelled("Rows", rows), labelled("Columns", cols));
  let running: AbortController | undefined;

  async function run(job: Job): Promise<void> {
    const { signal } = (running = new AbortController());
    const sizeIn = (input: HTMLInputElement): number | undefined => (input.value ? input.valueAsNumber : undefined);
    setBusy(true);
    cancel.focus();
    try {
      const onProgress = (share: number): void => void (progress.value = share);
      report(await job({ rows: sizeIn(rows), cols: sizeIn(cols), signal, onProgress }));
      dialog.close();
    } catch (error) {
      problem.textContent = signal.aborted ? "Cancelled. Your grid is as it was." : messageOf(error);
    }
    running = undefined;
    setBusy(false);
  }

  function setBusy(busy: boolean): void {
    for (const control of [inputs, ...starters]) control.disabled = busy;
    progress.hidden = !busy;
    progress.removeAttribute("value");
    if (busy) problem.textContent = "";
  }

  const starters = [h("button", { class: "primary" }, "Generate a grid")];
  if (other) starters.push(button(other[0], () => run(other[1])));
  const cancel = button("Cancel", () => (running ? running.abort() : dialog.close()), { class: "quiet" });
  const content = form(
    () => run(generate),
    inputs,
    progress,
    problem,
    h("div", { class: "actions" }, starters, cancel),
  );
  const dialog = showDialog(title, content, () => running?.abort());
}

/** Makes a grid from a boundary file, or takes the file as the map of the present grid. */
export function offerBoundaries(store: Store, file: BoundaryFile, first: Boundaries, report: Report): void {
  let boundaries = first;
  const [code, name, summary] = [h("select", { required: true }), h("select"), h("p", { class: "muted" })];
  const layer = h(
    "select",
    {},
    first.layers.map((each) => h("option", {}, each)),
  );

  function describe(): void {
    const { shapes } = boundaries;
    const properties = propertiesOf(shapes);
    const options = (): HTMLOptionElement[] =>
      properties.map(({ key, distinct, example }) =>
        h("option", { value: key }, `${key}: ${counted(distinct, "value")}, such as ${example.slice(0, 30)}`),
      );
    code.replaceChildren(...options());
    name.replaceChildren(h("option", { value: "" }, "The same as the code"), ...options());
    const named = [/^name$/i, /name/i].map((pattern) => properties.find(({ key }) => pattern.test(key)));
    name.value = named.find(Boolean)?.key ?? "";
    const bare = "They have no property that could be a code. Open a Shapefile with its .dbf, or as a zip.";
    summary.textContent = `${counted(shapes.features.length, "feature")}. ${properties.length > 0 ? "" : bare}`;
  }

  let reading = Promise.resolve();
  layer.addEventListener("change", () => {
    reading = readBoundaries(file, { layer: layer.value }).then((read) => {
      boundaries = read;
      describe();
    });
    reading.catch((error: unknown) => (summary.textContent = messageOf(error)));
  });

  async function chosen(): Promise<{ atlas: Atlas; notes: Note[] }> {
    await reading;
    // The others advise on projections and layers, which a grid does not need or the dialog has dealt with.
    const notes = boundaries.notes.filter(({ kind }) => !["layers", "crs-assumed", "not-degrees"].includes(kind));
    return { atlas: { shapes: boundaries.shapes, code: code.value, name: name.value || code.value }, notes };
  }

  const generate: Job = async (task) => {
    const { atlas, notes } = await chosen();
    const grid = await autoGrid(atlas.shapes, { ...task, code: atlas.code, name: atlas.name });
    store.open({ name: stemOf(file.name), cells: grid.entries, atlas }, `Generated a grid from ${file.name}.`);
    return [...notes, ...grid.notes];
  };
  const attach: Job = async () => {
    const { atlas, notes } = await chosen();
    if (link(store.work.cells, regionsOf(atlas)).every((region) => region < 0)) {
      throw new Error(`No value of "${atlas.code}" is a code or a name in your grid. Choose another property.`);
    }
    store.open({ ...store.work, atlas }, `Took ${file.name} as the map.`);
    return notes;
  };
  describe();
  const hasLayers = first.layers.length > 1;
  const fields = [summary, hasLayers && labelled("Layer", layer), labelled("Code", code), labelled("Name", name)];
  showGenerator(file.name, fields, generate, report, ["Use as my grid's map", attach]);
}

/** Lays the grid's own regions out afresh. Their codes, names and other columns stay. */
export function offerLayout(store: Store, report: Report): void {
  const { work, drawn, regionOf } = store;
  if (!work.atlas || !drawn) return;
  const { shapes } = work.atlas;
  const features = regionOf.flatMap((region, cell) =>
    (drawn.regions[region]?.features ?? []).map((index) => ({
      ...shapes.features[index],
      properties: { cell, name: work.cells[cell].name },
    })),
  );
  const generate: Job = async (task) => {
    const grid = await autoGrid({ ...shapes, features }, { ...task, code: "cell" });
    const places = new Map<number, Place>(grid.entries.map((entry) => [Number(entry.code), entry]));
    store.edit(arrange(work.cells, places), "Generated a new layout.");
    return grid.notes.filter(({ kind }) => kind !== "merged-features");
  };
  const words = "Every region gets a new cell, by its place on the map. Any that the map lacks go underneath.";
  showGenerator("Generate a layout", h("p", { class: "muted" }, words), generate, report);
}
