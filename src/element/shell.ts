import { counted } from "../base/words.ts";
import type { Figure } from "../scene/types.ts";
import type { View } from "../scene/view.ts";
import { plainText } from "../scene/words.ts";
import type { Attributes } from "./attributes.ts";
import { Controls, type ControlsHost } from "./controls.ts";
import { notesOf } from "./describe.ts";
import { html, show } from "./dom.ts";
import css from "./element.css?inline";
import { Footer, type FooterHost } from "./footer.ts";
import { Status } from "./status.ts";
import { adoptStyles, applyTheme } from "./styles.ts";
import { createToolbar } from "./toolbar.ts";

const KEYS =
  "Arrow keys move between regions, Enter goes into one's values, and T gives it as a table. ? lists all keys.";

export interface ShellHost extends ControlsHost, Pick<FooterHost, "onFix"> {
  readonly element: HTMLElement & Attributes;
  onCancel(): void;
}

/** The element's shadow tree: the stage, and all that is over and under it. */
export class Shell {
  readonly node: HTMLElement;
  readonly status: Status;
  readonly controls: Controls;
  readonly #host: ShellHost;
  readonly #footer: Footer;
  readonly #toolbar: ReturnType<typeof createToolbar>;
  readonly #figureBox: HTMLElement;
  #figure?: Figure;

  constructor(host: ShellHost) {
    const { element, stage, change, onFix, fail } = (this.#host = host);
    this.status = new Status(host.onCancel);
    this.controls = new Controls(host);
    this.#footer = new Footer({ onFix, fail, onPage: (page) => change({ ...stage.view, page, focus: undefined }) });
    this.#toolbar = createToolbar((edit: (view: View) => View) => {
      change(edit(stage.view));
      // The button is about to go.
      this.controls.node.focus({ preventScroll: true });
    });
    this.#figureBox = html(
      "div",
      { class: "figure" },
      stage.node,
      this.controls.node,

      this.#toolbar.node,
    );
    const keys = html("div", { id: "keys", hidden: "" }, KEYS);
    const parts = [this.#figureBox, this.#footer.node, this.status.node, keys];
    this.node = html("div", { class: "root" }, ...parts);
    element.attachShadow({ mode: "open" }).append(html("div", { class: "shape" }), this.node);
    this.restyle();
  }

  /** Styles the shadow tree for the document that it is now in. */
  restyle(): void {
    adoptStyles(this.node, css);
  }

  /** The height that the line under the figure takes. */
  get spare(): number {
    return Footer.heightFor(this.#notes(), this.#host.stage.figure?.pages ?? 1);
  }

  /** Follows what the stage has drawn. */
  update(): void {
    const { drawn, view } = this.#host.stage;
    const figure = drawn?.scene.figure;
    if (figure !== this.#figure) this.#adopt(figure);
    const pages = figure?.pages ?? 1;
    this.#footer.update(figure ? this.#notes() : [], Math.min(pages, view.page ?? 1), pages);
    this.#figureBox.classList.toggle("short", !this.#footer.node.hidden);
    this.#toolbar.update(figure ? view : {});
    this.controls.refresh();
  }

  #notes(): ReturnType<typeof notesOf> {
    return this.#host.element.notes === "hidden" ? [] : notesOf(this.#host.stage);
  }

  #adopt(figure: Figure | undefined): void {
    const surface = this.controls.node;
    const panel = this.node.querySelector(".panel");
    // An open list is about the last figure, unless this one is the same with more rows.
    if (panel && figure?.spec !== this.#figure?.spec) {
      if (panel.matches(":focus-within")) surface.focus({ preventScroll: true });
      panel.remove();
    }
    this.#figure = figure;
    show(surface, figure !== undefined);
    if (!figure) return;
    applyTheme(this.node, figure.theme);
    const subject = [figure.y[0].field.label, figure.x.field.label].filter(Boolean).join(" by ");
    const label = [plainText(figure.spec.title), subject, counted(figure.facets.length, "region")];
    surface.setAttribute("aria-label", label.filter(Boolean).join(", "));
  }
}
