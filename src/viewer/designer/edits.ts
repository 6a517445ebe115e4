// Changes to a grid's cells. Each gives a new array, and regions that stay keep their order in it.
import { createGrid, type GridEntry } from "../../index.ts";

export type Cells = readonly GridEntry[];
export type Axis = "row" | "col";

/** A cell of the board. Row 0 and column 0 are the margin, into which the grid can grow. */
export type Place = Readonly<Record<Axis, number>>;

export const isAt = (a: Place, b: Place): boolean => a.row === b.row && a.col === b.col;
export const cellAt = (cells: Cells, place: Place): GridEntry | undefined => cells.find((cell) => isAt(cell, place));

/** Where a region that is put at `place` ends up: in the margin, it pushes all others along. */
export const landing = ({ row, col }: Place): Place => ({ row: Math.max(row, 1), col: Math.max(col, 1) });

function outOfMargin(cells: Cells): Cells {
  const down = Number(cells.some(({ row }) => row < 1));
  const right = Number(cells.some(({ col }) => col < 1));
  return down || right ? cells.map((cell) => ({ ...cell, row: cell.row + down, col: cell.col + right })) : cells;
}

/** Moves the region at `from`. One that is at `to` takes its place. */
export function move(cells: Cells, from: Place, to: Place): Cells {
  const put = (cell: GridEntry, { row, col }: Place): GridEntry => ({ ...cell, row, col });
  return outOfMargin(cells.map((cell) => (isAt(cell, from) ? put(cell, to) : isAt(cell, to) ? put(cell, from) : cell)));
}

/** Adds a region, or rewrites the one in its cell. Throws if its code is empty, or is new to it and another's. */
export function write(cells: Cells, region: GridEntry): Cells {
  const before = cellAt(cells, region);
  const code = region.code.trim();
  if (!code) throw new Error("Give the region a code.");
  const owner = code !== before?.code && cells.find((cell) => cell.code === code);
  if (owner) throw new Error(`The code "${code}" belongs to ${owner.name}, ${placeText(owner)}. Choose another.`);
  const after = { ...region, code, name: region.name.trim() || code };
  return before ? cells.map((cell) => (cell === before ? after : cell)) : outOfMargin([...cells, after]);
}

export const remove = (cells: Cells, place: Place): Cells => cells.filter((cell) => !isAt(cell, place));

/** Makes `line` an empty row or column, by pushing it and those after it along. */
export function insertLine(cells: Cells, axis: Axis, line: number): Cells {
  return cells.map((cell) => (cell[axis] >= line ? { ...cell, [axis]: cell[axis] + 1 } : cell));
}

/** Takes out the rows and columns that hold no region. With none, it gives `cells` itself. */
export function closeGaps(cells: Cells): Cells {
  const [rows, cols] = (["row", "col"] as const).map((axis) => {
    const used = [...new Set(cells.map((cell) => cell[axis]))].sort((a, b) => a - b);
    return new Map(used.map((line, index) => [line, index + 1]));
  });
  const closed = cells.map((cell) => ({ ...cell, row: rows.get(cell.row) ?? 1, col: cols.get(cell.col) ?? 1 }));
  return closed.every((cell, index) => isAt(cell, cells[index])) ? cells : closed;
}

/** Gives each region its place in `places`, by index. Those with none go into rows of their own, underneath. */
export function arrange(cells: Cells, places: ReadonlyMap<number, Place>): Cells {
  const [rows, cols] = (["row", "col"] as const).map((axis) =>
    Math.max(1, ...Array.from(places.values(), (place) => place[axis])),
  );
  let spare = 0;
  const underneath = (index: number): Place => ({ row: rows + 1 + Math.floor(index / cols), col: 1 + (index % cols) });
  return cells.map((cell, index) => {
    const { row, col } = places.get(index) ?? underneath(spare++);
    return { ...cell, row, col };
  });
}

/** The empty cell that is nearest to `place`, the margin included. */
export function nearestFree(cells: Cells, place: Place): Place {
  const taken = new Set(cells.map(({ row, col }) => `${row},${col}`));
  for (let steps = 0; ; steps++) {
    for (let down = -steps; down <= steps; down++) {
      const across = steps - Math.abs(down);
      const row = place.row - down;
      const col = [place.col + across, place.col - across].find((each) => each >= 0 && !taken.has(`${row},${each}`));
      if (row >= 0 && col !== undefined) return { row, col };
    }
  }
}

/** The same cells, if the package would accept them as a grid. Otherwise throws its error. */
export function checked(cells: Cells): Cells {
  createGrid(cells);
  return cells;
}

export function placeText({ row, col }: Place): string {
  return `${row < 1 ? "new top row" : `row ${row}`}, ${col < 1 ? "new first column" : `column ${col}`}`;
}
