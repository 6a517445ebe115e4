import { hexOf, opacityOf } from "../scene/color.ts";
import type { Theme } from "../scene/types.ts";

const sheets = new Map<string, CSSStyleSheet>();

/** A constructed sheet is shared by all elements, and needs no `unsafe-inline`. */
export function adoptStyles(root: ShadowRoot, css: string): void {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheets.set(css, (sheet = new CSSStyleSheet()));
    sheet.replaceSync(css);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** Gives the tooltip, the notes and the other parts around the figure its colours and font. */
export function applyTheme({ style }: HTMLElement, theme: Theme): void {
  const opaque = opacityOf(theme.background) === 1;
  style.colorScheme = theme.dark ? "dark" : "light";
  style.fontFamily = theme.font;
  style.setProperty("--paper", opaque ? hexOf(theme.background) : "Canvas");
  style.setProperty("--ground", opaque ? hexOf(theme.background) : "transparent");
  for (const name of ["text", "muted", "highlight"] as const) style.setProperty(`--${name}`, hexOf(theme[name]));
}
