export interface Watcher {
  onResize(): void;
  onVisible(visible: boolean): void;
  onPrint(): void;
}

/** An element this many pixels outside the window is drawn, so that it is ready when it scrolls in. */
const MARGIN = 200;

/** For use until the first report of `watch`, which comes a frame late. */
export function isNearWindow(host: Element): boolean {
  const { top, bottom, left, right } = host.getBoundingClientRect();
  return bottom > -MARGIN && top < innerHeight + MARGIN && right > -MARGIN && left < innerWidth + MARGIN;
}

/** Reports what happens to an element on its page, until the signal. */
export function watch(host: Element, box: Element, watcher: Watcher, signal: AbortSignal): void {
  const sizes = new ResizeObserver(watcher.onResize);
  sizes.observe(box);
  const sight = new IntersectionObserver((entries) => watcher.onVisible(entries[entries.length - 1].isIntersecting), {
    rootMargin: `${MARGIN}px`,
  });
  sight.observe(host);
  signal.addEventListener("abort", () => {
    sizes.disconnect();
    sight.disconnect();
  });
  const watchRatio = (): void => {
    const onChange = (): void => {
      watcher.onResize();
      watchRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onChange, { signal, once: true });
  };
  watchRatio();
  addEventListener("beforeprint", watcher.onPrint, { signal });
  // This one comes once the page has the paper's width, and again when it has its own back.
  matchMedia("print").addEventListener("change", watcher.onPrint, { signal });
}
