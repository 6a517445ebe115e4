import type { Fix, Note } from "../base/note.ts";
import { button, html } from "./dom.ts";
import { openPanel, scroller } from "./panel.ts";

/** Every note in full, with its fixes. */
export function openNoteList(opener: HTMLElement, notes: readonly Note[], onFix: (fix: Fix) => void): void {
  const items = notes.map(({ message, fixes = [] }) =>
    html("li", {}, html("p", {}, message), ...fixes.map((fix) => button(fix.label, () => onFix(fix)))),
  );
  openPanel(opener, "Notes", scroller("Notes", html("ul", {}, ...items)));
}
