// What the page tells the user: a strip for errors and notes, and a live region for screen readers.
import type { Note } from "../../index.ts";
import { button, h, icon, messageOf } from "../shared/dom.ts";

export interface Messages {
  readonly element: HTMLElement;
  busy(words: string): void;
  notes(notes: readonly Note[]): void;
  error(error: unknown): void;
  /** Replaces what screen readers were last told, or adds to it. */
  say(words: string): void;
  add(words: string): void;
}

export function createMessages(): Messages {
  const [alert, status] = [h("p", { class: "danger", role: "alert" }), h("div", { role: "status" })];
  const live = h("div", { class: "unseen", role: "log", "aria-label": "Changes" });
  const dismiss = button(icon("M4 4l8 8M12 4l-8 8"), () => show("", []), {
    class: "quiet square",
    "aria-label": "Dismiss",
    hidden: true,
  });
  const strip = h("div", { class: "messages" }, h("div", {}, alert, status), dismiss, live);

  function show(error: string, lines: string[]): void {
    alert.textContent = error;
    status.replaceChildren(...lines.map((line) => h("p", {}, line)));
    dismiss.hidden = !error && lines.length === 0;
    strip.classList.toggle("shown", !dismiss.hidden);
  }

  return {
    element: strip,
    busy: (words) => show("", [words]),
    notes: (notes) =>
      show(
        "",
        notes.map(({ message }) => message),
      ),
    error: (error) => show(messageOf(error), []),
    say: (words) => live.replaceChildren(h("p", {}, words)),
    add: (words) => live.append(h("p", {}, words)),
  };
}
