import type { Fix, Note } from "../../base/note.ts";
import { counted, quoted } from "../../base/words.ts";
import type { Layer } from "../../spec/layer-types.ts";
import type { ResolvedLayer } from "../../spec/resolved.ts";
import { type Group, VARIABLES, type Variables } from "../group.ts";
import type { Channels } from "./channels.ts";
import { isStrict } from "./sort.ts";

/** Whether a point is at the same place as the one before it. Cells are placed by y as well as x. */
function repeats({ x, y }: Variables, i: number, layer: Layer): boolean {
  return (!x || x[i] === x[i - 1]) && (layer.mark !== "cell" || y?.[i] === y?.[i - 1]);
}

const lengthOf = ({ values }: Group): number => (values.x ?? values.y)?.length ?? 0;

/** A group with the points at each place summed or averaged. Missing values count for nothing. */
export function merged(group: Group, layer: Layer): Group {
  if (group.values.x && isStrict(group.values.x)) return group;
  const length = lengthOf(group);
  const starts: number[] = [];
  for (let i = 0; i < length; i++) if (i === 0 || !repeats(group.values, i, layer)) starts.push(i);
  if (starts.length === length) return group;
  const places = layer.mark === "cell" ? ["x", "y", "text"] : ["x", "text"];
  const values: Variables = {};
  for (const variable of VARIABLES) {
    const source = group.values[variable];
    if (!source) continue;
    const summed = layer.duplicates === "sum" && (variable !== "color" || layer.mark === "cell");
    values[variable] = Float64Array.from(starts, (start, run) => {
      if (places.includes(variable)) return source[start];
      const present = source.subarray(start, starts[run + 1]).filter((value) => !Number.isNaN(value));
      const sum = present.reduce((total, value) => total + value, 0);
      return present.length === 0 ? NaN : summed ? sum : sum / present.length;
    });
  }
  return { ...group, values };
}

/** Says that rows share a region, series and x, and offers ways out. `where` describes a group's point. */
export function duplicatesNote(
  groups: readonly Group[],
  resolved: ResolvedLayer,
  channels: Channels,
  index: number,
  where: (group: Group, point: number) => string,
): Note | undefined {
  const { layer } = resolved;
  let count = 0;
  let example = "";
  for (const group of groups) {
    if (group.values.x && isStrict(group.values.x)) continue;
    for (let i = 1, length = lengthOf(group); i < length; i++) {
      if (repeats(group.values, i, layer) && count++ === 0) example = where(group, i);
    }
  }
  if (count === 0) return undefined;
  const fix = (label: string, change: Layer): Fix => ({
    label,
    spec: { layers: [...Array.from({ length: index }, () => ({})), change] },
  });
  const series = [layer.series ?? []].flat();
  const splits = separatingColumns(resolved, channels).map((name) =>
    fix(`One series per ${quoted(name)}`, { series: series.length > 0 ? [...series, name] : name }),
  );
  const effect = layer.mark === "bar" ? "stacked" : layer.mark === "cell" ? "on top of each other" : "as a zigzag";
  return {
    kind: "duplicates",
    message: `${counted(count, "row repeats", "rows repeat")} the region, series and x of another (first: ${example}). They are drawn ${effect}.`,
    count,
    fixes: [...splits, fix("Sum them", { duplicates: "sum" }), fix("Take their mean", { duplicates: "mean" })],
  };
}

/** How many rows are searched for columns that tell repeated rows apart. */
const SAMPLE = 20_000;

/** The columns that differ most often between rows at one place, best first. */
function separatingColumns({ table, regions }: ResolvedLayer, { sources, series, styles, fields }: Channels): string[] {
  const x = sources.get("x");
  const keys = [...series, ...styles.values()];
  const used = new Set([...keys.map(({ name }) => name), ...Object.values(fields).map(({ label }) => label)]);
  const candidates = table.columns.filter((column) => !used.has(column.name) && !("lists" in column));
  const scores = candidates.map(() => 0);
  const seen = new Map<string, number>();
  const region = regions?.find((found) => found >= 0);
  for (let row = 0, sampled = 0; row < table.rowCount && sampled < SAMPLE; row++) {
    // A large table may have all its repeats far apart; the rows of one region bring them within reach.
    if (regions && (regions[row] < 0 || (table.rowCount > SAMPLE && regions[row] !== region))) continue;
    sampled++;
    const key = [regions?.[row], x instanceof Float64Array ? x[row] : 0, ...keys.map(({ codes }) => codes[row])].join();
    const other = seen.get(key);
    seen.set(key, row);
    if (other !== undefined)
      candidates.forEach((column, i) => (scores[i] += Number(column.get(row) !== column.get(other))));
  }
  return candidates
    .map((column, i) => ({ column, score: scores[i] }))
    .filter(({ column, score }) => score > 0 && (column.type === "text" || Number.isInteger(column.get(0))))
    .toSorted((a, b) => Number(b.column.type === "text") - Number(a.column.type === "text") || b.score - a.score)
    .slice(0, 3)
    .map(({ column }) => column.name);
}
