// Builds elements: `h("a", { href, class: "button", onclick: go }, "Text")`. Strings become text, never markup.
// An attribute that is `true` is set empty, and one that is `false` or `undefined` is left out; so write ARIA states
// as strings. Children may be nested in arrays, and `false`, `null` and `undefined` are skipped.

export type Child = Node | string | false | null | undefined | readonly Child[];

/** The handlers that `h` takes. */
export type Handlers = {
  [Type in keyof HTMLElementEventMap as `on${Type}`]?: (event: HTMLElementEventMap[Type]) => unknown;
};

type Value = string | number | boolean | undefined;

export type Props = Handlers & Record<string, Value | Handlers[keyof Handlers]>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  props: Props = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(props)) {
    if (typeof value === "function") Reflect.set(node, name, value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of nodesOf(children)) node.append(child);
  return node;
}

function nodesOf(child: Child): (Node | string)[] {
  if (!child) return [];
  return typeof child === "string" || child instanceof Node ? [child] : child.flatMap(nodesOf);
}

export function button(label: Child, onclick: (event: MouseEvent) => unknown, props: Props = {}): HTMLButtonElement {
  return h("button", { type: "button", onclick, ...props }, label);
}

/** A line drawing on a grid of 16 by 16, from SVG path data. Screen readers skip it. */
export function icon(path: string): SVGSVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", path);
  return svg;
}

/** What a caught value has to say. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
