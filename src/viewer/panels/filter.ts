import type { Filter } from "../../index.ts";
import { button, type Child, h } from "../shared/dom.ts";
import { checklist } from "../ui/checklist.ts";
import { iconButton, input, type Option, pair, section, select } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";
import { cellText, type Named, type Tally, tallyOf } from "../work/columns.ts";

type Value = string | number | null;

/** A column of numbers with no more values than this, such as a kind of area, can be filtered by value too. */
const FEW_NUMBERS = 12;

const byName = new Intl.Collator("en", { numeric: true }).compare;

export function filterSection(form: Form): HTMLElement {
  const { columns } = form;
  const filters = form.spec.filter ?? [];
  const cards = filters.map((filter, index) => {
    const set = (next?: Filter): void => form.set(["filter", index], next);
    const named = columns.find(({ name }) => name === filter.column);
    const { column } = filter;
    return h(
      "div",
      { class: "card", role: "group", "aria-label": `Filter on ${column}`, "data-key": column },
      h(
        "div",
        { class: "row" },
        h("h3", {}, column),
        Object.keys(filter).length > 1 && button("Reset", () => set({ column }), { class: "text" }),
        iconButton("close", `Remove the filter on ${column}`, () => set()),
      ),
      named && tests(form, filter, named, index),
    );
  });
  const free = columns.filter(({ name }) => !filters.some(({ column }) => column === name));
  const options = free.map(({ name }): Option<string> => [name, name]);
  const add = (column: string): void => form.setNaming(["filter", filters.length], { column }, [column]);
  return section(
    "Filter",
    cards,
    select([["", "Add a filter…"], ...options], "", add, { class: "adder", "aria-label": "Add a filter" }),
  );
}

function tests(form: Form, filter: Filter, { name, type, column }: Named, index: number): Child {
  const tally = column && tallyOf(column, form.session.stage.contents.table?.rowCount ?? 0);
  const values = tally ? [...tally.rows.keys()] : type === "text" ? (form.fold?.columns ?? []) : [];
  const isListed = type === "text" || (type === "number" && values.length > 0 && values.length <= FEW_NUMBERS);
  const end = (key: "min" | "max", known?: Tally): HTMLElement => {
    const value = filter[key] ?? null;
    const commit = (text: string): void =>
      form.set(["filter", index, key], text === "" ? undefined : type === "number" ? Number(text) : text);
    const example = known && Number.isFinite(known[key]) ? cellText(known[key], type) : type === "time" && "YYYY-MM-DD";
    const props = { placeholder: example, ...(type === "number" && { type: "number", step: "any" }) };
    return input(typeof value === "string" ? value : cellText(value, type), commit, props);
  };
  return [
    type !== "text" && pair("Keep", end("min", tally), end("max", tally)),
    isListed && valueList(form, filter, `Values of ${name}`, values, (next) => form.set(["filter", index], next)),
  ];
}

/** Unticking values leaves them out. After "only", ticking adds to those that are kept. */
function valueList(
  form: Form,
  filter: Filter,
  name: string,
  values: readonly Value[],
  set: (filter: Filter) => void,
): Child {
  const { oneOf, noneOf, ...rest } = filter;
  const listed = new Set(oneOf ?? noneOf);
  const items = values.map((value) => ({
    label: value === null ? "(blank)" : String(value),
    checked: listed.has(value) === (oneOf !== undefined),
    only: () => set({ ...rest, oneOf: [value] }),
    toggle() {
      const next = listed.has(value) ? [...listed].filter((other) => other !== value) : [...listed, value];
      set(next.length === 0 ? rest : oneOf ? { ...filter, oneOf: next } : { ...rest, noneOf: next });
    },
  }));
  return checklist(
    form,
    name,
    items.sort((a, b) => byName(a.label, b.label)),
  );
}
