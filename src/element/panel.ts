import { button, html } from "./dom.ts";
import css from "./panel.css?inline";
import { adoptStyles } from "./styles.ts";

/** Opens a dialog over the figure, in place of any other. Escape or its button closes it, and the focus goes back. */
export function openPanel(opener: HTMLElement, title: string, ...content: HTMLElement[]): void {
  const root = opener.closest(".root");
  adoptStyles(opener, css);
  root?.querySelector(".panel")?.remove();
  const close = (): void => {
    panel.remove();
    opener.focus({ preventScroll: true });
  };
  const closer = button("Close", close);
  const header = html("div", { class: "head" }, html("b", {}, title), closer);
  const panel = html("div", { class: "panel", part: "panel", role: "dialog", "aria-label": title }, header, ...content);
  panel.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    close();
  });
  root?.append(panel);
  (panel.querySelector<HTMLElement>("input, .scroll") ?? closer).focus({ preventScroll: true });
}

/** A part of a panel that scrolls, by keyboard too. */
export function scroller(label: string, ...content: HTMLElement[]): HTMLElement {
  return html("div", { class: "scroll", role: "group", tabindex: "0", "aria-label": label }, ...content);
}

/** Fills a container from a long list a batch at a time: at first, on scrolling near the end, and by a button. */
export function fillGradually(scroll: HTMLElement, container: HTMLElement, items: Iterator<HTMLElement>): void {
  const BATCH = 200;
  let next = items.next();
  const fill = (): void => {
    for (let i = 0; i < BATCH && !next.done; i++, next = items.next()) container.append(next.value);
    if (!next.done) return;
    if (more.matches(":focus")) scroll.focus({ preventScroll: true });
    more.remove();
  };
  const more = button("Show more", fill, { class: "more" });
  container.replaceChildren();
  scroll.querySelector(".more")?.remove();
  scroll.append(more);
  scroll.onscroll = () => scroll.scrollTop + 2 * scroll.clientHeight > scroll.scrollHeight && fill();
  fill();
}
