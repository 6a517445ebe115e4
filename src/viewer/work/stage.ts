import type { Description, GeoFacetElement } from "../../element/index.ts";
import { type Spec, type Table, type TaskOptions, toTable, type View } from "../../index.ts";
import type { Linked } from "../shared/link.ts";
import { isFile, shapesLayer, shapesSource, withSource } from "../shared/references.ts";
import { type Boundaries, Sources } from "./sources.ts";
import { addsLayers, guessedPlaces, specOf, type Work } from "./work.ts";

/** What a work's files hold. */
export interface Contents {
  /** The table, or where there is none, the properties of the boundaries. */
  readonly table?: Table;
  readonly boundaries?: Boundaries;
}

/** A work that drew. */
export interface Drawn extends Omit<Description, "renderer" | "pages"> {
  readonly work: Work;
}

/** Puts works on the element. */
export class Stage {
  readonly sources = new Sources();
  /** Of the last work that was read, whether or not it drew. */
  contents: Contents = {};
  /** The picture on screen. Its spec has every guess resolved, and names its boundary file without holding it. */
  drawn?: Drawn;
  readonly element: GeoFacetElement;
  #properties?: { boundaries: Boundaries; table: Table };

  constructor(element: GeoFacetElement) {
    this.element = element;
  }

  async read({ src, spec, files }: Work, task: TaskOptions): Promise<Contents> {
    const { sources } = this;
    const file = shapesSource(spec.shapes);
    const boundaries = isFile(file)
      ? await sources.boundaries(file, await sources.blob(file, files, task), shapesLayer(spec.shapes), task)
      : undefined;
    if (src === undefined) return { boundaries, table: boundaries && (await this.#propertiesOf(boundaries)) };
    return { boundaries, table: await sources.table(src, await sources.blob(src, files, task), spec.read, task) };
  }

  /** Where this throws, the element keeps its last picture. With no `view`, it keeps that too. */
  async draw(work: Work, view: View | undefined, task: TaskOptions): Promise<Drawn> {
    const { element } = this;
    if (work.src === undefined && !work.spec.shapes) throw new Error("There is no data. Open a table or boundaries.");
    const contents = await this.read(work, task);
    task.signal?.throwIfAborted();
    this.contents = contents;
    const { table, boundaries } = contents;
    const spec = specOf(work);
    element.spec = boundaries ? { ...spec, shapes: withSource(spec.shapes, boundaries.collection) } : spec;
    // The page's theme gives way to one that the spec names.
    element.classList.toggle("themed", spec.theme !== "light" && spec.theme !== "dark");
    const data = work.src === undefined ? undefined : table;
    if (element.data !== data) element.data = data;
    const before = element.view;
    if (view) element.view = view;
    await element.settled().catch((error) => {
      if (view && !task.signal?.aborted) element.view = before;
      throw error;
    });
    task.signal?.throwIfAborted();

    const described = element.describe();
    const file = shapesSource(spec.shapes);
    const named: Spec = isFile(file) ? { shapes: withSource(described.spec.shapes, file) } : {};
    const notes = [...(boundaries?.notes ?? []), ...described.notes];
    return (this.drawn = { ...described, spec: { ...described.spec, ...named }, notes, work });
  }

  /** The picture on screen, as a link or a saved work holds it. */
  linked(): (Linked & { spec: Spec; view: View }) | undefined {
    if (!this.drawn) return undefined;
    const { work, spec } = this.drawn;
    const chosen = addsLayers(work.spec, spec) ? { ...work.spec, layers: spec.layers } : work.spec;
    return { src: work.src, spec, view: this.element.view, guessed: guessedPlaces(chosen, spec) };
  }

  async #propertiesOf(boundaries: Boundaries): Promise<Table> {
    if (this.#properties?.boundaries === boundaries) return this.#properties.table;
    const table = await toTable(boundaries.collection.features.map(({ properties }) => flat(properties ?? {})));
    this.#properties = { boundaries, table };
    return table;
  }
}

/** Properties without the objects and lists, which are no cells. */
const flat = (properties: object): Record<string, string | number | boolean> =>
  Object.fromEntries(Object.entries(properties).filter(([, value]) => typeof value !== "object"));
