import { findColumn } from "../../src/table/columns.ts";

export const STATES = ["CA", "TX", "NY", "OH", "WA"];

/** A row for each combination of the lists, with whatever `more` adds. */
export function cross(lists, more = () => ({})) {
  const combine = (rows, [name, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value })));
  return Object.entries(lists)
    .reduce(combine, [{}])
    .map((row, index) => ({ ...row, ...more(row, index) }));
}

/** A column's cells, with plain arrays for lists. */
export function cells(table, name) {
  const column = findColumn(table, name);
  return Array.from({ length: table.rowCount }, (_, row) => {
    const cell = column.get(row);
    return cell instanceof Float64Array ? [...cell] : cell;
  });
}

/** The code of each row's facet. */
export const codes = ({ grid }, { regions }) => Array.from(regions, (index) => grid.entries[index]?.code ?? null);

/** What a resolved layer draws: for each row its facet and its cells of these channels. */
export function drawn(resolved, index, ...channels) {
  const placed = resolved.layers[index];
  const columns = channels.map((channel) => cells(placed.table, placed.layer[channel]));
  return codes(resolved, placed).map((code, row) => [code, ...columns.map((column) => column[row])]);
}
