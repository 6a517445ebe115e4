import { type Child, h } from "../shared/dom.ts";

const HANDLERS = ["onclick", "onchange", "oninput", "onkeydown", "onsubmit", "onmousedown", "onfocus", "onblur"];

/**
 * Makes a node's children like new ones, and keeps those that it can: so focus, scrolling, half-typed text and a
 * click that has begun all outlast a redraw. Children match by tag and `data-key`, in order. A handler must take its
 * node from the event, as the one that it was made with may be thrown away.
 */
export function render(parent: Element, ...children: Child[]): void {
  patchChildren(parent, h("div", {}, ...children));
}

const keyOf = (node: Node): string => `${node.nodeName} ${node instanceof Element && node.getAttribute("data-key")}`;

function patchChildren(parent: Element, fresh: Element): void {
  const spare = new Map<string, ChildNode[]>();
  for (const node of [...parent.childNodes].reverse()) {
    const alike = spare.get(keyOf(node)) ?? [];
    alike.push(node);
    spare.set(keyOf(node), alike);
  }
  const nodes = [...fresh.childNodes].map((node) => {
    const old = spare.get(keyOf(node))?.pop();
    if (old instanceof Element && node instanceof Element) patch(old, node);
    else if (old && old.nodeValue !== node.nodeValue) old.nodeValue = node.nodeValue;
    return old ?? node;
  });
  for (const alike of spare.values()) for (const node of alike) node.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function patch(old: Element, fresh: Element): void {
  const value = fresh.getAttribute("value");
  const isBeingTyped = old === document.activeElement && value === old.getAttribute("value");
  const selected = fresh instanceof HTMLSelectElement ? fresh.selectedIndex : -1;
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const wanted = fresh.getAttribute(name);
    // Whether <details> is open is the user's to say.
    if (name === "open" || wanted === old.getAttribute(name)) continue;
    if (wanted === null) old.removeAttribute(name);
    else old.setAttribute(name, wanted);
  }
  for (const name of HANDLERS) Reflect.set(old, name, Reflect.get(fresh, name));
  patchChildren(old, fresh);
  if (old instanceof HTMLSelectElement && old.selectedIndex !== selected) old.selectedIndex = selected;
  if (old instanceof HTMLInputElement) old.checked = old.defaultChecked;
  const isField = old instanceof HTMLInputElement || old instanceof HTMLTextAreaElement;
  if (isField && value !== null && !isBeingTyped && old.value !== value) old.value = value;
}
