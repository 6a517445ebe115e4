import type { Note } from "../base/note.ts";
import { counted, listed, nearest, quoted } from "../base/words.ts";
import type { GridEntry } from "../grid/types.ts";
import type { Gathered } from "./data/gather.ts";
import { type Color, EVERY_FACET } from "./primitives.ts";
import { extentOf } from "./scales/extent.ts";
import { own } from "./scales/options.ts";
import type { Facet } from "./types.ts";

/** Each facet with its title and its counts. */
export function facetsOf(
  { resolved, entries, facets, layers }: Gathered,
  tints: readonly (Color | undefined)[],
  notes: Note[],
): Facet[] {
  const { spec, pages } = resolved;
  const counts = entries.map(() => ({ series: 0, points: 0 }));
  const everywhere = { series: 0, points: 0 };
  for (const { groups, source } of layers) {
    for (const { facet, values } of groups) {
      const measured =
        (source.layer.mark === "cell" ? values.color : undefined) ??
        values.y ??
        values.upper ??
        values.x ??
        values.color;
      const points = measured ? extentOf(measured).count : 0;
      const count = facet === EVERY_FACET ? everywhere : counts[facet];
      count.series += Number(points > 0);
      count.points += points;
    }
  }
  const failed = entries.filter(({ code }) => own(spec.facetErrors, code) !== undefined);
  if (failed.length > 0) {
    const causes = failed.map(
      ({ code, name }) => `${name === code ? code : `${name} (${code})`}: ${own(spec.facetErrors, code)}`,
    );
    notes.push({
      kind: "facet-error",
      message: `${counted(failed.length, "facet")} could not be drawn. ${listed(causes, 4)}`,
      count: failed.length,
    });
  }
  const position = spec.legend ? spec.legend.position : undefined;
  const covered =
    typeof position === "object" && entries.find(({ row, col }) => row === position.row && col === position.col);
  if (covered)
    throw new Error(
      `legend.position: row ${covered.row}, column ${covered.col} holds ${covered.name}. Choose an empty cell.`,
    );
  const pageOf = pages?.filter((_, entry) => facets[entry] >= 0);
  const labelOf = labeller(spec.facetLabel, resolved.grid.entries);
  return entries.map((entry, facet) => ({
    code: entry.code,
    name: entry.name,
    row: entry.row,
    col: entry.col,
    metadata: entry.metadata,
    title: own(spec.facetTitles, entry.code) ?? labelOf(entry),
    page: pageOf?.[facet] ?? 1,
    series: counts[facet].series + everywhere.series,
    points: counts[facet].points + everywhere.points,
    tint: tints[facet],
    error: own(spec.facetErrors, entry.code),
  }));
}

function labeller(column: string | undefined, entries: readonly GridEntry[]): (entry: GridEntry) => string {
  if (column === undefined || column === "name" || column === "code") return (entry) => entry[column ?? "name"];
  const columns = [...new Set(["code", "name", ...entries.flatMap(({ metadata }) => Object.keys(metadata))])];
  if (columns.includes(column)) return (entry) => own(entry.metadata, column) || entry.name;
  const meant = nearest(column, columns);
  throw new Error(
    `facetLabel: the grid has no column ${quoted(column)}. ${meant ? `Did you mean ${quoted(meant)}?` : `It has ${listed(columns.map(quoted), 12)}.`}`,
  );
}
