import { hexOf, opacityOf } from "../../scene/color.ts";
import type { Color } from "../../scene/primitives.ts";

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An SVG element as data, which becomes either markup or DOM. Users' text is only ever in `text` and values. */
export interface SvgNode {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children?: readonly SvgNode[];
  readonly text?: string;
}

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** The attributes that fill or stroke with a colour. */
export function inked(property: "fill" | "stroke", color: Color | undefined): Attributes {
  if (color === undefined) return property === "fill" ? { fill: "none" } : {};
  const opacity = opacityOf(color);
  return { [property]: hexOf(color), [`${property}-opacity`]: opacity < 1 ? Number(opacity.toFixed(3)) : undefined };
}

const shown = new WeakMap<Element, SvgNode>();

/** Makes the children of `parent` show `nodes`, touching only what differs from the last call. */
export function patch(parent: Element, nodes: readonly SvgNode[]): void {
  let element = parent.firstElementChild;
  for (const node of nodes) {
    if (!element || shown.get(element)?.tag !== node.tag) {
      const made = parent.ownerDocument.createElementNS(SVG_NAMESPACE, node.tag);
      if (element) element.replaceWith(made);
      else parent.append(made);
      element = made;
    }
    update(element, node);
    element = element.nextElementSibling;
  }
  while (element) {
    const next: Element | null = element.nextElementSibling;
    element.remove();
    element = next;
  }
}

function update(element: Element, node: SvgNode): void {
  const before = shown.get(element);
  if (before === node) return;
  shown.set(element, node);
  for (const name in before?.attributes) {
    if (node.attributes[name] === undefined && before.attributes[name] !== undefined) element.removeAttribute(name);
  }
  for (const name in node.attributes) {
    const value = node.attributes[name];
    if (value !== undefined && value !== before?.attributes[name]) element.setAttribute(name, String(value));
  }
  if (node.text !== before?.text) element.textContent = node.text ?? "";
  if (node.text === undefined) patch(element, node.children ?? []);
}
