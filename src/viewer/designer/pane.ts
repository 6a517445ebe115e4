import { button, type Child, h, icon } from "../shared/dom.ts";

/** A titled window onto something that fits it at first, and can be enlarged and scrolled. */
export interface Pane {
  readonly element: HTMLElement;
  readonly viewport: HTMLElement;
  /** Says how large the content is, in its own units. */
  setSize(width: number, height: number): void;
}

interface PaneOptions {
  readonly title: string;
  readonly caption: Child;
  readonly content: HTMLElement;
  /** Pixels to a unit: the least and the most when fitted, and the most when enlarged. */
  readonly scales: readonly [number, number, number];
  readonly onScale?: (scale: number) => void;
}

const STEP = 1.6;

export function createPane({ title, caption, content, scales, onScale }: PaneOptions): Pane {
  const [least, most, largest] = scales;
  const viewport = h("div", { class: "viewport" }, content);
  let [width, height, zoom] = [1, 1, 1];

  function layOut(): void {
    const fit = Math.min((viewport.offsetWidth - 1) / width, (viewport.offsetHeight - 1) / height);
    const exact = Math.min(largest, zoom * Math.max(least, Math.min(most, fit)));
    // Whole pixels keep the gaps between cells even.
    const scale = least >= 1 ? Math.floor(exact) : exact;
    content.style.width = `${width * scale}px`;
    content.style.height = `${height * scale}px`;
    viewport.classList.toggle("scrolls", scale > fit);
    smaller.setAttribute("aria-disabled", String(zoom <= 1));
    larger.setAttribute("aria-disabled", String(exact >= largest));
    onScale?.(scale);
  }

  /** Keeps the content at (x, y) of the window where it is. */
  function zoomBy(factor: number, at?: { x: number; y: number }): void {
    if ((factor > 1 ? larger : smaller).getAttribute("aria-disabled") === "true") return;
    const frame = viewport.getBoundingClientRect();
    const { x, y } = at ?? { x: frame.x + frame.width / 2, y: frame.y + frame.height / 2 };
    const before = content.getBoundingClientRect();
    zoom = Math.max(1, zoom * factor);
    layOut();
    const after = content.getBoundingClientRect();
    const growth = after.width / before.width;
    viewport.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y);
  }

  const zoomButton = (path: string, words: string, factor: number): HTMLButtonElement => {
    const label = `${words} the ${title.toLowerCase()}`;
    return button(icon(path), () => zoomBy(factor), { class: "quiet square", "aria-label": label, title: label });
  };
  const smaller = zoomButton("M3 8h10", "Shrink", 1 / STEP);
  const larger = zoomButton("M3 8h10M8 3v10", "Enlarge", STEP);
  viewport.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(STEP ** Math.max(-1, Math.min(1, -event.deltaY / 50)), event);
  });
  new ResizeObserver(layOut).observe(viewport, { box: "border-box" });

  const bar = h("div", { class: "pane-bar" }, h("h2", {}, title), caption, smaller, larger);
  return {
    element: h("section", { class: `pane ${title.toLowerCase()}-pane`, "aria-label": title }, bar, viewport),
    viewport,
    setSize(across, down) {
      // An edit changes the size a little. Other work changes it a lot, and should be seen whole.
      if (Math.abs(across - width) + Math.abs(down - height) > 2) zoom = 1;
      [width, height] = [across, down];
      layOut();
    },
  };
}
