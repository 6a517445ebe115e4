import { hexOf, opacityOf } from "../scene/color.ts";
import { paperOf } from "../scene/paper.ts";
import type { Theme } from "../scene/types.ts";

/** By document, since a sheet cannot be used in another. */
const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();
const adopted = new WeakMap<Node, Set<string>>();

/**
 * Styles the shadow tree that a node is in, with `css` and all that it was given before, which a move to another
 * document takes away. A constructed sheet is shared by all elements, and needs no `unsafe-inline`.
 */
export function adoptStyles(node: Element, css: string): void {
  const root = node.getRootNode();
  const page = node.ownerDocument;
  const texts = adopted.get(root) ?? new Set();
  const made = sheets.get(page) ?? new Map<string, CSSStyleSheet>();
  adopted.set(root, texts.add(css));
  sheets.set(page, made);
  if (!(root instanceof ShadowRoot) || !page.defaultView) return;
  for (const text of texts) {
    let sheet = made.get(text);
    if (!sheet) {
      made.set(text, (sheet = new page.defaultView.CSSStyleSheet()));
      sheet.replaceSync(text);
    }
    if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  }
}

/** Gives the tooltip, the notes and the other parts around the figure its colours and font. */
export function applyTheme({ style }: HTMLElement, theme: Theme): void {
  style.colorScheme = theme.dark ? "dark" : "light";
  style.fontFamily = theme.font;
  const colors = {
    paper: paperOf(theme),
    text: theme.text,
    muted: theme.muted,
    accent: theme.dark ? 0x8fc2ffff : 0x0b5cadff,
  };
  for (const [name, color] of Object.entries(colors)) style.setProperty(`--${name}`, hexOf(color));
  style.setProperty(
    "--ground",
    `color-mix(in srgb, ${hexOf(theme.background)} ${100 * opacityOf(theme.background)}%, transparent)`,
  );
}
