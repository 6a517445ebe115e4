import type { Column, Table } from "../../index.ts";
import { type Child, h } from "../shared/dom.ts";
import { counted } from "../shared/words.ts";
import { field, input, more, type Option, select, worded } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";
import { cellText } from "../work/columns.ts";

const ROWS = 20;
const COLUMNS = 30;
const CHARACTERS = 60;
const TYPES = worded("text", "number", "time");

/** The table's first rows under their headers and types. A type can be changed. */
export function preview(form: Form, table: Table): Child {
  const columns = table.columns.slice(0, COLUMNS);
  const rest = table.columns.length - columns.length;
  const head = ({ name, type }: Column): HTMLElement => {
    const retype = (to: string): void => form.set(["read", "columns", name, "type"], to);
    const props = { "aria-label": `Type of ${name}`, disabled: form.session.work.src === undefined };
    return h("th", { scope: "col", class: type }, h("span", { title: name }, name), select(TYPES, type, retype, props));
  };
  const line = (row: number): HTMLElement =>
    h(
      "tr",
      {},
      columns.map((column) =>
        h("td", { class: column.type }, cellText(column.get(row), column.type).slice(0, CHARACTERS)),
      ),
      rest > 0 && h("td", {}, "…"),
    );
  const header = h("tr", {}, columns.map(head), rest > 0 && h("th", { scope: "col" }, counted(rest, "more column")));
  const lines = Array.from({ length: Math.min(ROWS, table.rowCount) }, (_, row) => line(row));
  return h(
    "div",
    { class: "preview", "data-key": form.session.work.id, tabindex: 0, role: "group", "aria-label": "Preview" },
    h("table", { "aria-label": "The first rows" }, h("thead", {}, header), h("tbody", {}, lines)),
  );
}

const DELIMITERS: Option[] = [
  [",", "Comma"],
  [";", "Semicolon"],
  ["\t", "Tab"],
  ["|", "Pipe"],
];
const DECIMALS: Option[] = [
  [".", "Point: 1,234.5"],
  [",", "Comma: 1.234,5"],
];
const ORDERS: Option[] = [
  ["dmy", "Day, month, year"],
  ["mdy", "Month, day, year"],
  ["ymd", "Year, month, day"],
];

export function readFields(form: Form): HTMLElement {
  const setSheet = (text: string): void =>
    form.set(["read", "sheet"], /^\d\d?$/.test(text) ? Number(text) : text || undefined);
  return more(
    "How the file is read",
    form.select("Dates", ["read", "dateOrder"], ORDERS),
    form.select("Decimal mark", ["read", "decimal"], DECIMALS),
    form.select("Separator", ["read", "delimiter"], DELIMITERS),
    form.number("Header row", ["read", "header"], "Auto; 0 for none", { min: 0, step: 1 }),
    field("Sheet", input(String(form.spec.read?.sheet ?? ""), setSheet, { placeholder: "Its name or number" })),
    form.text("Encoding", ["read", "encoding"], { placeholder: "Such as windows-1250" }),
  );
}
