import type { Fix, Note } from "../base/note.ts";
import { counted } from "../base/words.ts";
import { button, html, show } from "./dom.ts";

/** In pixels, as in the style sheet. It is fixed so that the figure's height is known without a layout. */
const HEIGHT = 28;

/** The kinds of note that most change how a figure should be read, first. */
const URGENT = [/^crowded/, /^outliers/, /^unmatched/, /^ambiguous/, /^duplicates/];

function rank({ kind, fixes }: Note): number {
  if (kind === "grid-guess") return URGENT.length + 2;
  const urgency = URGENT.findIndex((pattern) => pattern.test(kind));
  return urgency >= 0 ? urgency : URGENT.length + (fixes?.length ? 0 : 1);
}

export interface FooterHost {
  onFix(fix: Fix): void;
  onPage(page: number): void;
  fail(error: unknown): void;
}

/** The line under the figure: the note that matters most, and the page controls. */
export class Footer {
  readonly #note = html("div", { class: "note" });
  readonly #pageLabel = html("span", { role: "status" });
  readonly #turns = [-1, 1].map((way) =>
    button(way < 0 ? "‹" : "›", () => this.#turn(way), { "aria-label": way < 0 ? "Previous page" : "Next page" }),
  );
  readonly #pager = html("div", { class: "pager" }, this.#turns[0], this.#pageLabel, this.#turns[1]);
  readonly node = html("div", { class: "footer", part: "notes", hidden: "" }, this.#note, this.#pager);
  readonly #host: FooterHost;
  #notes: readonly Note[] = [];
  #page = 1;
  #pages = 1;

  constructor(host: FooterHost) {
    this.#host = host;
  }

  /** The height that the line takes from the figure. */
  static heightFor(notes: readonly Note[], pages: number): number {
    return pages > 1 || notes.some(({ kind }) => kind !== "grid-guess") ? HEIGHT : 0;
  }

  update(notes: readonly Note[], page: number, pages: number): void {
    show(this.node, Footer.heightFor(notes, pages) > 0);
    show(this.#pager, pages > 1);
    if (page !== this.#page || pages !== this.#pages) {
      [this.#page, this.#pages] = [page, pages];
      this.#pageLabel.textContent = `Page ${page} of ${pages}`;
      // A disabled button would lose the focus.
      this.#turns.forEach((turn, i) => turn.setAttribute("aria-disabled", String(page === (i ? pages : 1))));
    }
    if (notes.length === this.#notes.length && notes.every((note, i) => note === this.#notes[i])) return;
    this.#notes = notes;
    this.#note.replaceChildren(...(Footer.heightFor(notes, 1) > 0 ? this.#line(notes) : []));
  }

  #turn(way: number): void {
    if (this.#page + way >= 1 && this.#page + way <= this.#pages) this.#host.onPage(this.#page + way);
  }

  #line(notes: readonly Note[]): HTMLElement[] {
    const { onFix, fail } = this.#host;
    const sorted = notes.toSorted((a, b) => rank(a) - rank(b));
    const [{ message, fixes = [] }] = sorted;
    const all = button(
      notes.length > 1 ? counted(notes.length, "note") : "More",
      () => import("./note-list.ts").then(({ openNoteList }) => openNoteList(all, sorted, onFix)).catch(fail),
      { "aria-haspopup": "dialog", class: "all" },
    );
    const fix = fixes.slice(0, 1).map((first) => button(first.label, () => onFix(first), { class: "fix" }));
    return [html("span", { title: message }, message), ...fix, all];
  }
}
