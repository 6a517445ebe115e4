import { button, type Child, h, icon, type Props } from "../shared/dom.ts";
import { areSame } from "../work/paths.ts";
import { ICONS } from "./icons.ts";

/** A value, its label, and the heading that it is listed under. */
export type Option<Value = unknown> = readonly [value: Value, label: string, group?: string];

/** Options from words that label themselves: `triangular` is "Triangular". */
export const worded = (...words: string[]): Option<string>[] =>
  words.map((word) => [word, word[0].toUpperCase() + word.slice(1).replaceAll("-", " ")]);

export const hint = (...text: Child[]): HTMLElement => h("p", { class: "hint" }, text);

export const section = (title: string, ...children: Child[]): HTMLElement =>
  h("section", { "data-key": title }, h("h2", {}, title), children);

export const more = (title: string, ...children: Child[]): HTMLElement =>
  h("details", { "data-key": title }, h("summary", {}, title), children);

export const row = (...children: Child[]): HTMLElement => h("div", { class: "row" }, children);

/** A control after its label. */
export function field(label: string, control: HTMLElement): HTMLElement {
  control.setAttribute("aria-label", label);
  return h("label", { class: "field", "data-key": label }, h("span", {}, label), control);
}

/** Two controls for the ends of a range. */
export function pair(label: string, from: HTMLElement, to: HTMLElement): HTMLElement {
  from.setAttribute("aria-label", `${label} from`);
  to.setAttribute("aria-label", `${label} to`);
  return h("div", { class: "field", "data-key": label }, h("span", {}, label), row(from, h("span", {}, "to"), to));
}

export function iconButton(name: keyof typeof ICONS, label: string, act: () => unknown, props?: Props): HTMLElement {
  return button(icon(ICONS[name]), act, { class: "quiet square", "aria-label": label, title: label, ...props });
}

/** A value that is none of the options, as the spec's JSON can have, is shown as it is written. */
export function select<Value>(
  options: readonly Option<Value>[],
  value: unknown,
  choose: (value: Value) => unknown,
  props: Props = {},
): HTMLElement {
  const onchange = ({ target }: Event): void => {
    if (target instanceof HTMLSelectElement && options[target.selectedIndex]) choose(options[target.selectedIndex][0]);
  };
  const node = h("select", { onchange, ...props });
  const current = options.findIndex(([own]) => areSame(own, value));
  let parent: HTMLElement = node;
  options.forEach(([, label, group], index) => {
    if (!group) parent = node;
    else if (group !== options[index - 1]?.[2]) parent = node.appendChild(h("optgroup", { label: group }));
    parent.append(h("option", { selected: index === current }, label));
  });
  if (current < 0) node.append(h("option", { selected: true }, written(value)));
  return node;
}

export const written = (value: unknown): string =>
  (typeof value === "string" ? value : JSON.stringify(value)).slice(0, 80);

export const typedIn = ({ target }: Event): string =>
  target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement ? target.value : "";

/** `commit` is called on Enter, or on leaving the field. */
export function input(value: string, commit: (text: string) => unknown, props: Props = {}): HTMLElement {
  return h("input", { value, autocomplete: "off", onchange: (event) => commit(typedIn(event)), ...props });
}

export function checkbox(label: Child, checked: boolean, change: (checked: boolean) => unknown): HTMLElement {
  const box = h("input", { type: "checkbox", checked, onchange: () => change(!checked) });
  return h("label", { class: "check" }, box, h("span", {}, label));
}

export function segmented<Value>(
  label: string,
  options: readonly Option<Value>[],
  value: Value,
  choose: (value: Value) => unknown,
): HTMLElement {
  const buttons = options.map(([own, text]) => button(text, () => choose(own), { "aria-pressed": `${own === value}` }));
  return h("div", { class: "segmented", role: "group", "aria-label": label }, buttons);
}
