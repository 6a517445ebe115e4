import type { Table } from "../../index.ts";
import { counted } from "../shared/words.ts";
import { checklist } from "../ui/checklist.ts";
import { field, hint, input, more, type Option, select } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";

export function foldFields(form: Form, table: Table): HTMLElement {
  const { fold, spec } = form;
  const numbers = table.columns.filter(({ type }) => type !== "text").map(({ name }) => name);
  const as = fold?.as ?? ["variable", "value"];
  const setColumns = (columns: string[]): void => form.set(["fold"], columns.length > 0 ? { columns, as } : null);
  const summary = fold ? counted(fold.columns.length, "column") : "None";
  const modes: Option<string>[] = [
    ["auto", spec.fold === undefined ? `${summary} (auto)` : "Auto"],
    ["none", "None"],
    ["own", "Chosen columns"],
  ];
  const setMode = (mode: string): void =>
    mode === "own" ? setColumns(fold?.columns ?? numbers) : form.set(["fold"], mode === "none" ? null : undefined);
  const mode = spec.fold === undefined ? "auto" : spec.fold ? "own" : "none";
  const folded = new Set(fold?.columns);
  const items = [...new Set([...numbers, ...folded])].map((name, _, all) => ({
    label: name,
    checked: folded.has(name),
    toggle: () => setColumns(all.filter((other) => folded.has(other) !== (other === name))),
  }));
  const naming = (label: string, index: number): HTMLElement =>
    field(
      label,
      input(as[index], (name) => form.set(["fold"], { ...fold, as: as.with(index, name || as[index]) })),
    );
  return more(
    "Fold wide columns",
    hint("A fold turns columns into two: one of their headers, and one of their values."),
    field("Fold", select(modes, mode, setMode, { class: mode === "auto" && "unset" })),
    fold && [naming("Headers as", 0), naming("Values as", 1), checklist(form, "Folded columns", items)],
  );
}
