import { button, html, show } from "./dom.ts";

/** Work that ends sooner than this shows no progress, which would only flash. */
const PATIENCE_MS = 300;

/** Messages in place, over whatever is drawn: an error, or the progress of slow work. */
export class Status {
  readonly #error = html("div", { class: "error", part: "error", role: "alert" });
  readonly #step = html("span");
  readonly #bar = html("progress", { "aria-label": "Progress" });
  readonly #progress: HTMLElement;
  readonly node: HTMLElement;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(onCancel: () => void) {
    const parts = [this.#step, this.#bar, button("Cancel", onCancel)];
    this.#progress = html("div", { class: "progress", part: "progress", hidden: "" }, ...parts);
    this.node = html("div", { class: "status" }, this.#error, this.#progress);
  }

  error(message: string): void {
    this.#error.textContent = message;
  }

  busy(busy: boolean): void {
    if (busy === (this.#timer !== undefined)) return;
    clearTimeout(this.#timer);
    this.#timer = busy ? setTimeout(() => show(this.#progress, true), PATIENCE_MS) : undefined;
    show(this.#progress, false);
    if (busy) this.progress(0, "");
  }

  /** A share of 0 is one that is not known. */
  progress(share: number, step: string): void {
    this.#step.textContent = `${step || "Loading"}…`;
    if (share > 0) this.#bar.value = share;
    else this.#bar.removeAttribute("value");
  }
}
