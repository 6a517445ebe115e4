import { existsSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { messageOf, quoted } from "../base/words.ts";
import { withAttributes } from "../element/attributes.ts";
import { isFeatureFile } from "../formats/index.ts";
import { isGridUrl } from "../grid/load.ts";
import { loadGrid, readTable, renderSvg, type Spec, validateSpec } from "../index.ts";
import type { Shapes } from "../spec/types.ts";
import { type Command, type Flags, printNote, wholeNumber } from "./command.ts";
import { isWebAddress, nameOf, readInput, writeOutput } from "./files.ts";
import { readData, shapesUrl } from "./shapes.ts";

const column = (help: string): { value: string; help: string } => ({ value: "COLUMN", help });

export const render: Command = {
  argument: "FILE",
  summary: "Draws a table, or a boundary file with values, as SVG. Whatever is left out is guessed from the data.",
  flags: {
    output: { short: "o", value: "FILE", help: "The SVG file to write. Default: standard output." },
    spec: { value: "FILE", help: "A spec as JSON. The flags below override it." },
    region: column("Names each row's region."),
    x: column("Along the x axis."),
    y: column("Along the y axis."),
    series: column("Tells the series of a facet apart."),
    color: column("Colours the marks."),
    mark: { value: "NAME", help: "line, point, bar, area, and so on." },
    grid: { value: "NAME", help: "A built-in grid, geofacet:NAME, a CSV file or a URL." },
    shapes: { value: "FILE", help: "The regions' boundaries." },
    link: { value: "AXES", help: "none, x, y or both." },
    missing: { value: "WHAT", help: "For regions with no data: skip, empty or error." },
    layout: { value: "NAME", help: "grid or map." },
    heading: { value: "TEXT", help: "The title." },
    theme: { value: "NAME", help: "light, dark or minimal." },
    lang: { value: "TAG", help: "The language of numbers and dates. Default: en-US." },
    width: { value: "PIXELS", help: "Default: 1200." },
    height: { value: "PIXELS", help: "Default: 800." },
    page: { value: "N", help: "The page of a paginated figure." },
  },
  async run(file, flags) {
    const output = flags.get("output");
    if (output && /^\.(png|jpe?g|pdf|html?)$/i.test(extname(output)))
      throw new Error(`render writes SVG only, so ${output} should end in .svg.`);
    const size = { width: wholeNumber(flags, "width"), height: wholeNumber(flags, "height") };
    const options = {
      ...size,
      view: { page: wholeNumber(flags, "page") },
      locale: localeOf(flags.get("lang")),
      onNote: printNote,
    };
    const spec = await specOf(flags);
    const [bytes, name] = [await readData(file), nameOf(file)];
    const svg = (await isFeatureFile(bytes))
      ? await renderSvg([], { ...spec, shapes: shapesUrl(bytes) }, options)
      : await renderSvg(await readTable(bytes, { ...spec.read, name }), spec, options);
    await writeOutput(output, svg);
  },
};

/** The spec file with the flags over it, and with the local files that either names read in. */
async function specOf(flags: Flags): Promise<Spec> {
  const path = flags.get("spec");
  const spec = validateSpec(withAttributes(path === undefined ? {} : await readSpec(path), Object.fromEntries(flags)));
  const folderOf = (flag: string): string => (path === undefined || flags.has(flag) ? "." : dirname(path));
  const { grid, shapes, layers } = spec;
  const gridFile = typeof grid === "string" && localPath(grid, folderOf("grid"));
  return {
    ...spec,
    grid: gridFile ? await readGrid(gridFile) : grid,
    shapes: await localShapes(shapes, folderOf("shapes")),
    layers:
      layers &&
      (await Promise.all(
        layers.map(async (layer) => ({ ...layer, shapes: await localShapes(layer.shapes, folderOf("")) })),
      )),
  };
}

async function readSpec(path: string): Promise<Spec> {
  const text = new TextDecoder().decode(await readInput(path));
  try {
    return validateSpec(JSON.parse(text));
  } catch (error) {
    const cause = `${error instanceof SyntaxError ? " is not JSON" : ""}: ${messageOf(error)}`;
    throw new Error(`${nameOf(path)}${cause}`, { cause: error });
  }
}

/** Through a URL, so that a file is decoded as it would be on a page. */
async function readGrid(path: string): Promise<Spec["grid"]> {
  const url = `data:;base64,${Buffer.from(await readInput(path)).toString("base64")}`;
  const { entries, notes } = await loadGrid(url).catch((error: Error) => {
    throw new Error(`Could not read the grid ${path}. ${messageOf(error.cause ?? error)}`, { cause: error });
  });
  notes.forEach(printNote);
  return [...entries];
}

function localeOf(tag: string | undefined): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch (error) {
    throw new Error(`--lang takes a tag such as de or pt-BR, not ${quoted(tag ?? "")}.`, { cause: error });
  }
}

function localPath(source: string, folder: string): string | undefined {
  const path = resolve(folder, source);
  return !isWebAddress(source) && (isGridUrl(source) || (extname(source) !== "" && existsSync(path)))
    ? path
    : undefined;
}

async function localShapes(shapes: Shapes | undefined, folder: string): Promise<Shapes | undefined> {
  if (typeof shapes === "string") return localShapes({ source: shapes }, folder);
  if (!shapes || !("source" in shapes) || typeof shapes.source !== "string") return shapes;
  const path = localPath(shapes.source, folder);
  return path ? { ...shapes, source: shapesUrl(await readData(path)) } : shapes;
}
