import type { Surroundings } from "../scene/types.ts";

const DARK = "(prefers-color-scheme: dark)";

function languageOf(host: Element): string | undefined {
  const lang = host.closest("[lang]")?.getAttribute("lang");
  const root = host.getRootNode();
  if (lang === undefined && root instanceof ShadowRoot) return languageOf(root.host);
  return lang || undefined;
}

/** What a figure takes from the page, and a test of whether any of what it took has changed since. */
export function surroundingsOf(host: Element): Surroundings & { changed(): boolean } {
  const style = getComputedStyle(host);
  const read = (name: string): string => style.getPropertyValue(name).trim();
  const scheme = matchMedia(DARK);
  const locale = languageOf(host);
  const taken = new Map<string, string>();
  const dark = scheme.matches;
  return {
    locale,
    dark,
    base: host.baseURI,
    property(name) {
      const value = read(name);
      taken.set(name, value);
      return value;
    },
    changed: () =>
      host.isConnected &&
      (locale !== languageOf(host) || dark !== scheme.matches || [...taken].some(([name, was]) => read(name) !== was)),
  };
}

/** Calls back when the language, the colour scheme or custom properties may have changed. */
export function watchSurroundings(host: Element, onChange: () => void, signal: AbortSignal): void {
  matchMedia(DARK).addEventListener("change", onChange, { signal });
  const observer = new MutationObserver(onChange);
  for (const node of [host, document.documentElement, document.body]) {
    if (node) observer.observe(node, { attributes: true });
  }
  signal.addEventListener("abort", () => observer.disconnect());
}
