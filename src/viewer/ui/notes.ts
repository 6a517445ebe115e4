import { applyFix, type Fix, type Note } from "../../index.ts";
import { button, type Child, h, icon } from "../shared/dom.ts";
import type { Session } from "../work/session.ts";
import { counted } from "./controls.ts";
import type { Form } from "./form.ts";
import { ICONS } from "./icons.ts";

/** Notes of these kinds change how a figure should be read, and come first. */
const URGENT = /^(outliers|unmatched|ambiguous|duplicates)/;

const rank = ({ kind, fixes }: Note): number =>
  kind === "grid-guess" ? 3 : URGENT.test(kind) ? 0 : fixes?.length ? 1 : 2;

function apply(session: Session, fix: Fix): void {
  // A zoom would hide the range that a fix to a scale is there to show.
  const { y: _y, axes: _axes, facets: _facets, ...unzoomed } = session.view;
  session.edit((spec) => applyFix(spec, fix), "scales" in fix.spec ? unzoomed : undefined);
}

export function noteList(session: Session, notes: readonly Note[], mostFixes = Infinity): HTMLElement {
  const items = notes.map((note) =>
    h(
      "li",
      { class: rank(note) === 0 && "urgent" },
      h("span", {}, note.message),
      note.fixes?.slice(0, mostFixes).map((fix) => button(fix.label, () => apply(session, fix), { class: "text" })),
    ),
  );
  return h("ul", { class: "note-list" }, items);
}

/** The line under the figure: its weightiest note, which opens to all of them. */
export function notesBar(form: Form): Child {
  const { session } = form;
  const notes = (session.drawn?.notes ?? session.stage.contents.table?.notes ?? []).toSorted(
    (a, b) => rank(a) - rank(b),
  );
  if (notes.length === 0 || session.missing.length > 0) return undefined;
  const isOpen = form.recall("notes") === "open";
  const label = [counted(notes.length, "note"), icon(isOpen ? ICONS.down : ICONS.up)];
  return [
    h("div", { class: "first" }, !isOpen && noteList(session, notes.slice(0, 1), 3)),
    button(label, () => form.remember("notes", isOpen ? "" : "open"), { class: "quiet", "aria-expanded": `${isOpen}` }),
    isOpen &&
      h("div", { class: "all", tabindex: 0, role: "group", "aria-label": "All notes" }, noteList(session, notes)),
  ];
}
