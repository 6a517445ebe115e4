import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import { uniqueNames } from "../cells/names.ts";
import { fromColumns, fromRows, isRecord, type Sources } from "../cells/records.ts";
import { stage } from "../cells/steps.ts";
import { tableFromSources } from "../cells/values.ts";
import { parseJson } from "../text/json.ts";
import { toJob } from "./reader.ts";

type Fields = Readonly<Record<string, unknown>>;

const GEO_TYPE = /^(?:Topology|Feature(?:Collection)?|GeometryCollection|(?:Multi)?(?:Point|LineString|Polygon))$/;

export const job = toJob(async (bytes, { settings }, pacer) => {
  const documents = await parseJson(bytes, pacer);
  const typing = stage(pacer, "Finding types", () => 0.8);
  const notes: Note[] = [];
  const { sources, rowCount } = await findTable(documents.length === 1 ? documents[0] : documents, notes, typing);
  if (sources.length === 0) throw new Error("The JSON is empty. It needs an array of objects, one for each row.");
  const table = await tableFromSources(sources, rowCount, settings, typing);
  return { ...table, notes: [...notes, ...table.notes] };
});

async function findTable(value: unknown, notes: Note[], pacer: Pacer): Promise<Sources> {
  refuseGeometry(Array.isArray(value) ? value[0] : value);
  if (Array.isArray(value)) {
    if (value.length > 0 && value.every(Array.isArray)) return fromArrays(value[0], value.slice(1), notes);
    // The World Bank's answer: a description of the page, and then the rows.
    if (value.length === 2 && isRecord(value[0]) && isRecords(value[1])) return findTable(value[1], notes, pacer);
    return fromRows(
      value.map((row) => (isRecord(row) ? flatten(row) : row)),
      pacer,
    );
  }
  if (!isRecord(value)) throw new Error("The JSON is not a table. It needs an array of objects, one for each row.");
  const { columns, data } = value;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray))
    return fromArrays(columns, data, notes);
  const [longest, ...others] = recordArrays(value, "").sort((a, b) => b.rows.length - a.rows.length);
  if (longest) {
    const rest = others.length > 0 ? `, and not from ${listed(others.map(({ path }) => quoted(path)))}` : "";
    notes.push({ kind: "json-path", message: `The rows were taken from ${quoted(longest.path)} in the JSON${rest}.` });
    return findTable(longest.rows, notes, pacer);
  }
  const members = Object.entries(value);
  if (members.every(([, member]) => Array.isArray(member))) return fromColumns(value);
  const keyed = members.filter((member): member is [string, Fields] => isRecord(member[1]));
  if (keyed.length < members.length) return fromRows([flatten(value)], pacer);
  // pandas writes each column as an object whose keys count the rows.
  if (keyed.every(([, cells]) => Object.hasOwn(cells, "0"))) {
    const keys = [...new Set(keyed.flatMap(([, cells]) => Object.keys(cells)))];
    return {
      rowCount: keys.length,
      sources: keyed.map(([name, cells]) => ({ name, cells: (row) => cells[keys[row]] })),
    };
  }
  const { sources, rowCount } = await fromRows(
    keyed.map(([, row]) => flatten(row)),
    pacer,
  );
  const name = uniqueNames([...sources.map((source) => source.name), "key"]).names[sources.length];
  return { rowCount, sources: [{ name, cells: keyed.map(([key]) => key) }, ...sources] };
}

function refuseGeometry(value: unknown): void {
  if (!isRecord(value) || typeof value.type !== "string" || !GEO_TYPE.test(value.type)) return;
  if (!["features", "geometry", "geometries", "coordinates", "objects"].some((key) => key in value)) return;
  const format = value.type === "Topology" ? "TopoJSON" : "GeoJSON";
  throw new Error(`The file is ${format}: boundaries, not a table. Give it as shapes, or read it with readFeatures.`);
}

const isRecords = (value: unknown): value is Fields[] => Array.isArray(value) && isRecord(value[0]);

function recordArrays(object: Fields, prefix: string): { path: string; rows: Fields[] }[] {
  return Object.entries(object).flatMap(([key, member]) => {
    if (isRecords(member)) return [{ path: prefix + key, rows: member }];
    return isRecord(member) ? recordArrays(member, `${prefix}${key}.`) : [];
  });
}

function fromArrays(header: unknown[], rows: unknown[][], notes: Note[]): Sources {
  if (!header.some((name) => typeof name === "string")) {
    throw new Error("The JSON is an array of arrays, but the first does not name the columns. Put a header first.");
  }
  const long = rows.findIndex((row) => row.length > header.length);
  if (long >= 0) {
    throw new Error(
      `Row ${long + 1} has ${counted(rows[long].length, "cell")}, but the header names ${header.length}.`,
    );
  }
  const named = uniqueNames(header.map((name) => String(name ?? "")));
  notes.push(...named.notes);
  return { rowCount: rows.length, sources: named.names.map((name, i) => ({ name, cells: (row) => rows[row][i] })) };
}

/** `{a: {b: 1}}` becomes `{"a.b": 1}`. */
function flatten(row: Fields): Fields {
  for (const key in row) if (isRecord(row[key])) return addLeaves(row, "", Object.create(null));
  return row;
}

function addLeaves(object: Fields, prefix: string, flat: Record<string, unknown>): Fields {
  for (const [key, member] of Object.entries(object)) {
    const name = prefix + key;
    if (isRecord(member)) addLeaves(member, `${name}.`, flat);
    else if (name in flat) throw new Error(`A row has ${quoted(name)} both as a key and as a nested one. Rename one.`);
    else flat[name] = member;
  }
  return flat;
}
