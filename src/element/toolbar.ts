import { isZoomed, unzoomed } from "../interact/zoom.ts";
import type { View } from "../scene/view.ts";
import { button, html, show } from "./dom.ts";

interface Undo {
  readonly label: string;
  applies(view: View): boolean;
  undo(view: View): View;
}

const UNDOS: readonly Undo[] = [
  { label: "Reset zoom", applies: isZoomed, undo: unzoomed },
  { label: "Show all", applies: (view) => Boolean(view.isolate), undo: (view) => ({ ...view, isolate: undefined }) },
  {
    label: "All regions",
    applies: (view) => view.focus !== undefined,
    undo: (view) => ({ ...view, focus: undefined }),
  },
];

/** The ways back from a view, for readers who know no gesture or have no Escape key. Each shows while it applies. */
export function createToolbar(change: (edit: (view: View) => View) => void): {
  node: HTMLElement;
  update(view: View): void;
} {
  const buttons = UNDOS.map(({ label, undo }) => button(label, () => change(undo), { hidden: "" }));
  return {
    node: html("div", { class: "toolbar", part: "toolbar" }, ...buttons),
    update: (view) => UNDOS.forEach(({ applies }, i) => show(buttons[i], applies(view))),
  };
}
