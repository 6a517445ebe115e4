import { applyFix, type Fix, type Note } from "../../index.ts";
import { button, type Child, h, icon } from "../shared/dom.ts";
import { counted } from "../shared/words.ts";
import type { Session } from "../work/session.ts";
import type { Form } from "./form.ts";
import { ICONS } from "./icons.ts";

/** Notes of these kinds change how a figure should be read, and come first. */
const URGENT = /^(outliers|unmatched|ambiguous|duplicates)/;

function rank({ kind, fixes }: Note): number {
  if (kind === "crowded") return -1;
  return kind === "grid-guess" ? 3 : URGENT.test(kind) ? 0 : fixes?.length ? 1 : 2;
}

/** Notes that the Places panel has the means to answer: the words of a button, and the section that it leads to. */
const TO_PLACES = new Map([
  ["unmatched", ["Match them", "Not in the grid"]],
  ["ambiguous-region", ["Match them", "Not in the grid"]],
  ["wrapped", ["Choose a grid", "Grid"]],
  ["grid-guess", ["Other grids", "Grid"]],
  ["layers", ["Choose the layer", "Map"]],
]);

function toPlaces(form: Form, { kind }: Note): Child {
  const [label, section] = TO_PLACES.get(kind) ?? [];
  const go = (): void => {
    form.remember("notes", "");
    form.remember("panel", "Places");
    // By then the panel is drawn.
    queueMicrotask(() =>
      document.querySelector(`#panel > [data-key="${section}"]`)?.scrollIntoView({ block: "nearest" }),
    );
  };
  return label && button(label, go, { class: "text" });
}

function apply(session: Session, fix: Fix): void {
  // A zoom would hide the range that a fix to a scale is there to show.
  const { y: _y, axes: _axes, facets: _facets, ...unzoomed } = session.view;
  session.edit((spec) => applyFix(spec, fix), "scales" in fix.spec ? unzoomed : undefined);
}

export function noteList(form: Form, notes: readonly Note[], mostFixes = Infinity): HTMLElement {
  const { session } = form;
  const items = notes.map((note) =>
    h(
      "li",
      { class: rank(note) === 0 && "urgent" },
      h("span", {}, note.message),
      note.fixes?.slice(0, mostFixes).map((fix) => button(fix.label, () => apply(session, fix), { class: "text" })),
      toPlaces(form, note),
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
  const onkeydown = ({ key }: KeyboardEvent): void => {
    if (key !== "Escape") return;
    document.getElementById("notes")?.focus();
    form.remember("notes", "");
  };
  return [
    h("div", { class: "first" }, !isOpen && noteList(form, notes.slice(0, 1), 2)),
    button(label, () => form.remember("notes", isOpen ? "" : "open"), {
      class: "quiet",
      id: "notes",
      "aria-expanded": `${isOpen}`,
      onkeydown,
    }),
    isOpen &&
      h(
        "div",
        { class: "all", tabindex: 0, role: "group", "aria-label": "All notes", onkeydown },
        noteList(form, notes),
      ),
  ];
}
