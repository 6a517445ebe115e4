import type { FeatureCollection, Geometry } from "geojson";
import { counted, quoted } from "../base/words.ts";
import type { Table } from "../table/types.ts";
import { feature } from "./construct.ts";
import { validate } from "./validate.ts";

type Collection = FeatureCollection<Geometry | null>;

/** Values by column name, one for each feature. */
export type PropertyColumns = Record<string, unknown[]>;

type AnyTable = Table | Readonly<Record<string, ArrayLike<unknown>>> | readonly Readonly<Record<string, unknown>>[];

/** The properties as an object of columns, which charts take as data. An absent property is `null`. */
export function featuresToTable(collection: Collection): PropertyColumns {
  validate(collection);
  const columns = new Map<string, unknown[]>();
  for (const [row, { properties }] of collection.features.entries()) {
    for (const [name, value] of Object.entries(properties ?? {})) {
      const column = columns.get(name) ?? collection.features.map(() => null);
      columns.set(name, column);
      column[row] = value ?? null;
    }
  }
  return Object.fromEntries(columns);
}

const isTable = (table: AnyTable): table is Table => "rowCount" in table && typeof table.rowCount === "number";

function rowsOf(table: AnyTable, count: number): Record<string, unknown>[] {
  const checkLength = (length: number, subject: string): void => {
    if (length !== count)
      throw new Error(
        `${subject} has ${counted(length, "row")}, for ${counted(count, "shape")}. Give one row for each.`,
      );
  };
  const rows = (cells: (row: number) => [string, unknown][]) =>
    Array.from({ length: count }, (_, row) => Object.fromEntries(cells(row)));
  if (Array.isArray(table)) {
    checkLength(table.length, "The table");
    return table.map((row) => ({ ...row }));
  }
  if (isTable(table)) {
    checkLength(table.rowCount, "The table");
    return rows((row) => table.columns.map((column) => [column.name, column.get(row)]));
  }
  const columns = Object.entries(table);
  for (const [name, values] of columns) checkLength(values.length, `Column ${quoted(name)}`);
  return rows((row) => columns.map(([name, values]) => [name, values[row]]));
}

/** Features with a table's rows as their properties. A collection of `shapes` keeps its ids and its `crs`. */
export function tableToFeatures(table: AnyTable, shapes: Collection | readonly (Geometry | null)[]): Collection {
  const collection: Collection =
    "features" in shapes
      ? shapes
      : { type: "FeatureCollection", features: shapes.map((geometry) => ({ ...feature(null), geometry })) };
  validate(collection);
  const rows = rowsOf(table, collection.features.length);
  return { ...collection, features: collection.features.map((old, row) => ({ ...old, properties: rows[row] })) };
}
