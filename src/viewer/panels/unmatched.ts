import { applyFix, type Fix } from "../../index.ts";
import { button, type Child, h } from "../shared/dom.ts";
import { counted } from "../shared/words.ts";
import { hint, input, section } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";
import { gridOf, regionTally } from "./grid.ts";

const MOST_UNMATCHED = 50;

/** Each value that found no region, with a field to say which it is, and those that have been told. */
export function unmatchedSection(form: Form): Child {
  const unmatched = form.session.drawn?.unmatched ?? [];
  const aliases = Object.entries(form.spec.aliases ?? {});
  if (unmatched.length + aliases.length === 0) return undefined;
  const counts = new Map([...(regionTally(form)?.rows ?? [])].map(([value, rows]) => [String(value), rows]));
  const rowsOf = (value: string): number => counts.get(value) ?? 0;
  const worst = unmatched.toSorted((a, b) => rowsOf(b) - rowsOf(a)).slice(0, MOST_UNMATCHED);
  const line = ([value, code]: readonly [string, string]): HTMLElement =>
    h(
      "label",
      { class: "row alias", "data-key": value },
      h("span", { title: value }, value),
      h("span", { class: "muted" }, counts.has(value) && counted(rowsOf(value), "row")),
      input(code, (text) => form.set(["aliases", value], text.trim() || undefined), {
        list: "regions",
        placeholder: "Left out",
        "aria-label": `Region for ${value}`,
      }),
    );
  const lines = new Map([
    ...aliases,
    ...worst.map((value) => [value, String(form.chosen(["aliases", value]) ?? "")] as const),
  ]);
  const rest = unmatched.length - worst.length;
  return section(
    "Not in the grid",
    hint("Name the region that a value stands for, and it is saved in the spec."),
    h("div", { class: "aliases" }, [...lines].map(line), rest > 0 && hint(`And ${counted(rest, "other")}.`)),
    suggestions(form),
    h(
      "datalist",
      { id: "regions" },
      gridOf(form)?.entries.map(({ code, name }) => h("option", { value: code }, name)),
    ),
  );
}

/** The fixes that name a region for a value, and one for all the values that have a single such fix. */
function suggestions({ session }: Form): Child {
  const fixes = session.drawn?.notes.flatMap((note) => note.fixes ?? []).filter(({ spec }) => spec.aliases) ?? [];
  const valueOf = ({ spec }: Fix): string => Object.keys(spec.aliases ?? {})[0];
  const sure = fixes.filter((fix) => fixes.every((other) => other === fix || valueOf(other) !== valueOf(fix)));
  const accept = (label: string, accepted: readonly Fix[]): HTMLElement =>
    button(label, () => session.edit((spec) => accepted.reduce(applyFix, spec)), { class: "text" });
  if (fixes.length === 0) return undefined;
  return h(
    "div",
    { class: "suggestions", role: "group", "aria-label": "Suggestions" },
    fixes.map((fix) => accept(fix.label, [fix])),
    sure.length > 1 && accept(`Accept ${counted(sure.length, "suggestion")}`, sure),
  );
}
