import type { Note } from "../../base/note.ts";
import { uniqueNames } from "./names.ts";
import type { Sources } from "./records.ts";
import { leftOutNote, type Source } from "./values.ts";

/** What Apache Arrow and Flechette have in common. */
export interface ArrowData {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly { readonly name: string; readonly type: ArrowType }[] };
  getChildAt(index: number): ArrowColumn | null;
}

interface ArrowType {
  readonly typeId: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly precision?: number;
  readonly dictionary?: ArrowType;
  readonly children?: readonly { readonly type: ArrowType }[] | null;
}

interface ArrowColumn extends Iterable<unknown> {
  readonly nullCount: number;
  toArray(): ArrayLike<unknown>;
}

/** Type ids, from Arrow's schema. */
const [FLOAT, DECIMAL, DATE, TIMESTAMP, RUN_ENDS] = [3, 7, 8, 10, 22];
const TEXTS = [5, 20, 24];
const LISTS = [12, 16, 21, 25, 26];
/** Binary, interval, struct, union, fixed binary, map, large binary and binary view. */
const UNREAD = [4, 11, 13, 14, 15, 17, 19, 23];

/** The type of the values themselves, however they are packed. */
function valueType(type: ArrowType): ArrowType {
  const inner = type.dictionary ?? (type.typeId === RUN_ENDS ? type.children?.[1].type : undefined);
  return inner ? valueType(inner) : type;
}

export function fromArrow(table: ArrowData): Sources & { notes: Note[] } {
  const { fields } = table.schema;
  const { names, notes } = uniqueNames(fields.map(({ name }) => name));
  const unread: string[] = [];
  const sources = fields.flatMap((field, index): Source[] => {
    const name = names[index];
    const column = table.getChildAt(index);
    const outer = valueType(field.type);
    const isSeries = LISTS.includes(outer.typeId);
    const type = isSeries && outer.children ? valueType(outer.children[0].type) : outer;
    if (!column || UNREAD.includes(type.typeId) || LISTS.includes(type.typeId)) {
      unread.push(name);
      return [];
    }
    if (field.type.typeId === FLOAT && field.type.precision === 2 && column.nullCount === 0) {
      return [{ name, cells: column.toArray() }];
    }
    const plain = plainValue(type);
    const cells = inTurn(column, isSeries ? (cell) => (isIterable(cell) ? Array.from(cell, plain) : null) : plain);
    return [{ name, cells, time: [DATE, TIMESTAMP].includes(type.typeId), declared: TEXTS.includes(type.typeId) }];
  });
  return { sources, rowCount: table.numRows, notes: unread.length > 0 ? [...notes, leftOutNote(unread)] : notes };
}

const isIterable = (value: unknown): value is Iterable<unknown> => Symbol.iterator in Object(value);

/** Undoes the unscaled integers that the libraries give for decimals, and on request for timestamps. */
function plainValue({ typeId, scale = 0, unit = 1 }: ArrowType): (value: unknown) => unknown {
  if (typeId === DECIMAL) {
    return (value) => (value == null || typeof value === "number" ? value : Number(`${String(value)}e${-scale}`));
  }
  if (typeId === TIMESTAMP) return (value) => (typeof value === "bigint" ? Number(value) / 1000 ** (unit - 1) : value);
  return (value) => value;
}

/** Reads cells through the column's iterator, which, unlike its `get`, does not search for the batch each time. */
function inTurn(column: ArrowColumn, read: (cell: unknown) => unknown): (row: number) => unknown {
  let iterator = column[Symbol.iterator]();
  let at = -1;
  let cell: unknown;
  return (row) => {
    if (row < at) [iterator, at] = [column[Symbol.iterator](), -1];
    for (; at < row; at++) cell = iterator.next().value;
    return read(cell);
  };
}
