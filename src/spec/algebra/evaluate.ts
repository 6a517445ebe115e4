import type { Pacer } from "../../base/task.ts";
import { counted, listed, messageOf, quoted } from "../../base/words.ts";
import { requireColumn, textColumn } from "../../table/columns.ts";
import { toTable } from "../../table/from-memory.ts";
import type { Cell, Column, Table } from "../../table/types.ts";
import { categoriesOf, codeIn, inSlices, tabulate } from "../rows.ts";
import type { DirectValues, Field, Modifier, Transform } from "./fields.ts";
import { constantColumn } from "./stack.ts";

/** A field's values, and what its steps ask of the scale. */
export interface Evaluated {
  /** Missing where the field is the column `name` as it is, which a later fold may be yet to make. */
  readonly column?: Column;
  /** The name of the source. */
  readonly name: string;
  readonly label?: string;
  readonly order?: readonly string[] | "data";
  readonly scale?: string;
  readonly verbatim?: boolean;
}

export interface FieldContext {
  readonly table: Table;
  readonly channel: string;
  /** This combination's category along some dimensions of a wide mapping, and all the categories in order. */
  readonly position: (dims: readonly (1 | 2)[]) => [string, string[]];
  readonly pacer: Pacer;
}

export const isArray = (values: unknown): values is ArrayLike<Cell | ArrayLike<Cell>> =>
  typeof values === "object" && values !== null && "length" in values;

async function columnOf(values: DirectValues, rowCount: number, channel: string): Promise<Column> {
  if (isArray(values) && values.length !== rowCount) {
    throw new Error(
      `The values for ${channel} are ${values.length}, but the data has ${counted(rowCount, "row")}. Give one for each.`,
    );
  }
  if (typeof values === "string") return constantColumn(channel, values, rowCount);
  const { columns } = await toTable({
    [channel]: isArray(values) ? values : Array.from({ length: rowCount }, () => values),
  });
  return columns[0];
}

export async function evaluateField({ source, steps }: Field, context: FieldContext): Promise<Evaluated> {
  const { table, channel, pacer } = context;
  let names: readonly string[] = [];
  let result: Evaluated;
  if ("columns" in source) {
    names = source.columns;
    result = { name: names.join(", ") };
  } else if ("values" in source) {
    result = { name: channel, column: await columnOf(source.values, table.rowCount, channel) };
  } else {
    const [category, order] = context.position(source.dims);
    result = { name: "variable", label: "", order, column: constantColumn(channel, category, table.rowCount) };
  }
  const inputs = (): Column[] =>
    result.column ? [result.column] : names.map((name) => requireColumn(table, name, channel));
  const checkSingle = (): void => {
    if (result.column || names.length === 1) return;
    throw new Error(
      `The field for ${channel} has the columns ${listed(names.map(quoted))}. Give a function that makes one of them.`,
    );
  };

  for (const step of steps) {
    if (typeof step === "string") result = { ...result, label: step };
    else if (typeof step === "function")
      result = { ...result, order: undefined, column: await compute(step, inputs(), context) };
    else if (step.kind === "scale") result = { ...result, scale: step.name };
    else if (step.kind === "verbatim") result = { ...result, verbatim: true };
    else {
      checkSingle();
      result = { ...result, ...(await categorize(step, inputs()[0], result.order, pacer)) };
    }
  }
  checkSingle();
  return result;
}

/** Calls a function for each row with no missing input; where some columns hold lists, for each point of each row. */
async function compute(
  transform: Transform,
  inputs: Column[],
  { table, channel, pacer }: FieldContext,
): Promise<Column> {
  const cells: (Cell | Cell[])[] = [];
  const cellOf = (row: number): Cell | Cell[] => {
    const values = inputs.map((column) => column.get(row));
    const at = (point: number): Cell => {
      const given = values.map((value) => (value instanceof Float64Array ? value[point] : value));
      // Arithmetic takes null for zero, and would turn a gap into a value.
      return given.every((value): value is string | number => value !== null && !Number.isNaN(value))
        ? transform(...given)
        : null;
    };
    const list = values.find((value) => value instanceof Float64Array);
    return list ? Array.from(list, (_, point) => at(point)) : at(0);
  };
  await inSlices(
    table.rowCount,
    pacer,
    (from, to) => {
      for (let row = from; row < to; row++) {
        try {
          cells.push(cellOf(row));
        } catch (cause) {
          throw new Error(`The function for ${channel} failed in row ${row + 1}: ${messageOf(cause)}`, { cause });
        }
      }
    },
    inputs.some((column) => "lists" in column) ? 4096 : 16,
  );
  if (!cells.some((cell) => typeof cell === "string")) return columnOf(cells, table.rowCount, channel);
  // Text that a function gives is meant as text, however like a number it looks.
  const labels = new Map<string, number>();
  const codes = await tabulate(cells.length, pacer, (row) =>
    cells[row] == null ? -1 : codeIn(labels, String(cells[row])),
  );
  return textColumn(channel, codes, [...labels.keys()]);
}

async function categorize(
  step: Modifier,
  input: Column,
  order: Evaluated["order"],
  pacer: Pacer,
): Promise<Pick<Evaluated, "column" | "order">> {
  const text = await categoriesOf(input, pacer);
  const column = input.type === "text" ? undefined : text;
  const made = column && { column };
  if (step.kind === "sort") return { ...made, order: step.order };
  if (step.kind === "presorted") return { ...made, order: "data" };
  if (step.kind !== "rename") {
    return { ...made, order: input.type === "number" ? text.labels.toSorted((a, b) => Number(a) - Number(b)) : order };
  }
  const positions = step.byPosition && typeof order === "object" ? order : [];
  const names = new Map(step.names.map(([from, to], index) => [positions[index] ?? from, to]));
  const renamed = text.labels.map((label) => names.get(label) ?? label);
  const labels = [...new Set(renamed)];
  const codeOf = new Map(labels.map((label, code) => [label, code]));
  const codes = await tabulate(text.codes.length, pacer, (row) => codeOf.get(renamed[text.codes[row]]) ?? -1);
  return { column: textColumn(text.name, codes, labels), order: [...new Set(names.values())] };
}
