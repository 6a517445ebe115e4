import { hexOf, opacityOf } from "../scene/color.ts";
import { paperOf } from "../scene/paper.ts";
import type { Theme } from "../scene/types.ts";

const sheets = new Map<string, CSSStyleSheet>();

/** Styles the shadow tree that a node is in. A constructed sheet is shared by all elements, and needs no `unsafe-inline`. */
export function adoptStyles(node: Node, css: string): void {
  const root = node.getRootNode();
  if (!(root instanceof ShadowRoot)) return;
  let sheet = sheets.get(css);
  if (!sheet) {
    sheets.set(css, (sheet = new CSSStyleSheet()));
    sheet.replaceSync(css);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** Gives the tooltip, the notes and the other parts around the figure its colours and font. */
export function applyTheme({ style, classList }: HTMLElement, theme: Theme): void {
  classList.toggle("dark", theme.dark);
  style.colorScheme = theme.dark ? "dark" : "light";
  style.fontFamily = theme.font;
  const colors = { paper: paperOf(theme), text: theme.text, muted: theme.muted };
  for (const [name, color] of Object.entries(colors)) style.setProperty(`--${name}`, hexOf(color));
  style.setProperty(
    "--ground",
    `color-mix(in srgb, ${hexOf(theme.background)} ${100 * opacityOf(theme.background)}%, transparent)`,
  );
}
