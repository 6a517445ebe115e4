// The designer's state. Views read it, change it through its methods, and redraw on its events.
import { gridDimensions, type GridEntry } from "../../index.ts";
import { type Atlas, link, type Region, regionsOf } from "./atlas.ts";
import { cellAt, type Cells, checked, isAt, landing, move, type Place, placeText } from "./edits.ts";
import { begin, type History, record, redo, undo } from "./history.ts";
import { colorsOf, type Outlines, outlinesOf } from "./outlines.ts";

/** What is saved, and what undo restores. */
export interface Work {
  readonly name: string;
  readonly cells: Cells;
  readonly atlas?: Atlas;
}

/** An atlas, made ready to draw. */
export interface Drawn {
  readonly regions: readonly Region[];
  readonly outlines: Outlines;
  readonly colors: readonly string[];
}

interface Events {
  work: undefined;
  cursor: undefined;
  hover: undefined;
  /** Words for screen readers. */
  say: string;
}

const drawings = new WeakMap<Atlas, Drawn>();

function drawnOf(atlas: Atlas): Drawn {
  const kept = drawings.get(atlas);
  if (kept) return kept;
  const regions = regionsOf(atlas);
  const outlines = outlinesOf(atlas.shapes, regions);
  const drawn = { regions, outlines, colors: colorsOf(outlines.regions) };
  drawings.set(atlas, drawn);
  return drawn;
}

/** Moves keep each cell's index and texts, so its region need not be looked for again. */
const haveSameRegions = (a: Cells, b: Cells): boolean =>
  a.length === b.length &&
  a.every(({ code, name, metadata }, i) => code === b[i].code && name === b[i].name && metadata === b[i].metadata);

export class Store {
  history: History<Work> = begin({ name: "grid", cells: [] });
  drawn?: Drawn;
  /** For each cell, the index of its region in `drawn`, or -1. */
  regionOf: readonly number[] = [];
  cursor: Place = { row: 1, col: 1 };
  /** The cell whose region is being carried to the cursor. */
  held?: Place;
  /** A region of the map with no cell, which the user has chosen to add. */
  wanted?: Region;
  /** The index of the region under the pointer, on the board or on the map, or -1. */
  hovered = -1;
  readonly #listeners: { [Type in keyof Events]: ((detail: Events[Type]) => void)[] } = {
    work: [],
    cursor: [],
    hover: [],
    say: [],
  };

  get work(): Work {
    return this.history.present.state;
  }

  get size(): { rows: number; cols: number } {
    return gridDimensions({ entries: this.work.cells, notes: [] });
  }

  /** The region that is carried, or else that at the cursor. */
  get selected(): GridEntry | undefined {
    return cellAt(this.work.cells, this.held ?? this.cursor);
  }

  regionAt(place: Place): number {
    return this.regionOf[this.work.cells.findIndex((cell) => isAt(cell, place))] ?? -1;
  }

  cellOf(region: number): GridEntry | undefined {
    return region < 0 ? undefined : this.work.cells[this.regionOf.indexOf(region)];
  }

  on<Type extends keyof Events>(type: Type, listener: (detail: Events[Type]) => void): void {
    this.#listeners[type].push(listener);
  }

  #emit<Type extends keyof Events>(type: Type, detail: Events[Type]): void {
    for (const listener of this.#listeners[type]) listener(detail);
  }

  say(words: string): void {
    this.#emit("say", words);
  }

  /** Takes up work with nothing to undo. */
  resume(work: Work): void {
    this.#show(begin(work), firstPlace(work));
  }

  /** Takes up other work, as a step that can be undone. */
  open(work: Work, label: string): void {
    if (this.work.cells.length === 0 && this.history.past.length === 0) this.resume(work);
    else this.#show(record(this.history, work, label), firstPlace(work));
    this.say(label);
  }

  /** Throws, and changes nothing, if the cells are not a valid grid. */
  edit(cells: Cells, label: string, cursor = this.cursor): void {
    this.#show(record(this.history, { ...this.work, cells: checked(cells) }, label), cursor);
    this.say(label);
  }

  move(from: Place, to: Place): void {
    const { cells } = this.work;
    const [region, other] = [cellAt(cells, from), cellAt(cells, to)];
    if (!region || region === other) return this.select(from);
    const swap = other ? `, and ${other.name} to ${placeText(from)}` : "";
    this.edit(move(cells, from, to), `Moved ${region.name} to ${placeText(landing(to))}${swap}.`, landing(to));
  }

  undo(): void {
    const { past, present } = this.history;
    this.#show(undo(this.history), this.cursor);
    this.say(past.length > 0 ? `Undone: ${present.label}` : "Nothing to undo.");
  }

  redo(): void {
    const [next] = this.history.future;
    this.#show(redo(this.history), this.cursor);
    this.say(next ? `Redone: ${next.label}` : "Nothing to redo.");
  }

  /** Puts the cursor on the board's cell that is nearest to `place`. */
  select(place: Place, { held, wanted }: { held?: Place; wanted?: Region } = {}): void {
    const { rows, cols } = this.size;
    const within = (line: number, last: number): number => Math.max(0, Math.min(line, last + 1));
    this.cursor = { row: within(place.row, rows), col: within(place.col, cols) };
    this.held = held;
    this.wanted = wanted;
    this.#emit("cursor", undefined);
  }

  hover(region: number): void {
    if (region === this.hovered) return;
    this.hovered = region;
    this.#emit("hover", undefined);
  }

  #show(history: History<Work>, cursor: Place): void {
    const { cells, atlas } = history.present.state;
    const drawn = atlas && drawnOf(atlas);
    if (drawn !== this.drawn || !haveSameRegions(cells, this.work.cells)) {
      this.regionOf = link(cells, drawn?.regions ?? []);
    }
    this.history = history;
    this.drawn = drawn;
    this.held = undefined;
    this.hover(-1);
    this.#emit("work", undefined);
    this.select(cursor);
  }
}

function firstPlace({ cells }: Work): Place {
  return cells.toSorted((a, b) => a.row - b.row || a.col - b.col)[0] ?? { row: 1, col: 1 };
}
