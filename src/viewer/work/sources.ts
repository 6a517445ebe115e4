import type { FeatureCollection } from "geojson";
import { type Note, type ReadSettings, readTable, type Table, type TaskOptions } from "../../index.ts";
import { nameOf } from "../shared/references.ts";
import { fetchFile } from "./fetch-file.ts";

/** A boundary file, read. */
export interface Boundaries {
  readonly collection: FeatureCollection;
  readonly notes: readonly Note[];
  /** The names of all the file's layers. */
  readonly layers: readonly string[];
}

/** Notes of the reader that are advice for programs. The element has its own words for them. */
const UNSAID = ["crs-assumed", "not-degrees"];

/** Downloads and reads files. It keeps the last table and the last boundaries, so that a change of spec reads nothing. */
export class Sources {
  readonly #downloads = new Map<string, Blob>();
  #table?: { blob: Blob; settings: string; table: Table };
  #boundaries?: { blob: Blob; layer?: string; boundaries: Boundaries };

  /** The user's file of that reference if there is one, else what its URL gave when it was last downloaded. */
  async blob(reference: string, files: ReadonlyMap<string, Blob>, task: TaskOptions = {}): Promise<Blob> {
    return files.get(reference) ?? this.#downloads.get(reference) ?? this.download(reference, task);
  }

  async download(url: string, task: TaskOptions): Promise<Blob> {
    const blob = await fetchFile(url, task);
    this.#downloads.set(url, blob);
    return blob;
  }

  async table(reference: string, blob: Blob, read: ReadSettings | undefined, task: TaskOptions): Promise<Table> {
    const settings = JSON.stringify(read ?? {});
    if (this.#table?.blob === blob && this.#table.settings === settings) return this.#table.table;
    const table = await readTable(blob, { ...read, ...task, name: nameOf(reference) });
    this.#table = { blob, settings, table };
    return table;
  }

  async boundaries(reference: string, blob: Blob, layer?: string, task: TaskOptions = {}): Promise<Boundaries> {
    if (this.#boundaries?.blob === blob && this.#boundaries.layer === layer) return this.#boundaries.boundaries;
    const { readFeatures } = await import("../../formats/index.ts");
    const options = { ...task, name: nameOf(reference), layer };
    const { collection, notes, layers } = await readFeatures(await blob.arrayBuffer(), options);
    // A spec's features have a geometry each. An empty one keeps the values of a feature that has none.
    const features = collection.features.map((feature) => ({
      ...feature,
      geometry: feature.geometry ?? { type: "MultiPolygon" as const, coordinates: [] },
    }));
    const said = notes.filter(({ kind }) => !UNSAID.includes(kind));
    const boundaries = { collection: { ...collection, features }, notes: said, layers };
    this.#boundaries = { blob, layer, boundaries };
    return boundaries;
  }
}
