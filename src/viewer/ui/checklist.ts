import { button, h } from "../shared/dom.ts";
import { counted } from "../shared/words.ts";
import { checkbox, hint, typedIn } from "./controls.ts";
import type { Form } from "./form.ts";
import { searchable } from "./searchable.ts";

export interface Item {
  readonly label: string;
  readonly checked: boolean;
  readonly toggle: () => void;
  /** Checks this one alone. */
  readonly only?: () => void;
}

const MOST_SHOWN = 100;
const FEW = 10;

/** Boxes to tick, with a search where there are many. `name` is its accessible name, and must be the only one such. */
export function checklist(form: Form, name: string, items: readonly Item[]): HTMLElement {
  const query = form.recall(name);
  const wanted = searchable(query);
  const found = wanted ? items.filter(({ label }) => searchable(label).includes(wanted)) : items;
  const oninput = (event: Event): void => form.remember(name, typedIn(event));
  const lines = found
    .slice(0, MOST_SHOWN)
    .map(({ label, checked, toggle, only }) =>
      h(
        "div",
        { class: "row", "data-key": label },
        checkbox(label, checked, toggle),
        only && button("only", only, { class: "text", "aria-label": `${label} only` }),
      ),
    );
  const rest = found.length - lines.length;
  return h(
    "div",
    { class: "checklist", role: "group", "aria-label": name },
    items.length > FEW &&
      h("input", { type: "search", value: query, placeholder: "Search", "aria-label": `Search ${name}`, oninput }),
    h(
      "div",
      {},
      lines,
      found.length === 0 && hint("Nothing matches."),
      rest > 0 && hint(`Search to find ${counted(rest, "other")}.`),
    ),
  );
}
