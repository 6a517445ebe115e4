import type { Frame } from "../../scene/frame-types.ts";
import { guideNodes } from "./guides.ts";
import { markNodes } from "./marks.ts";
import { SVG_NAMESPACE, type SvgNode } from "./nodes.ts";

/** A frame as an SVG file, with vector marks and real text. */
export function svgDocument(frame: Frame, title?: string): string {
  const { width, height } = frame;
  const children = [
    ...(title ? [{ tag: "title", attributes: {}, text: title }] : []),
    ...markNodes(frame, idPrefix(frame, title)),
    { tag: "g", attributes: {}, children: guideNodes([...frame.moving, ...frame.fixed]) },
  ];
  const attributes = { xmlns: SVG_NAMESPACE, width, height, viewBox: `0 0 ${width} ${height}`, role: "img" };
  return `${markup({ tag: "svg", attributes, children })}\n`;
}

/** Differs between figures, so that several can be pasted into one page, yet is the same for the same figure. */
function idPrefix(frame: Frame, title = ""): string {
  const sizes = frame.primitives.map((primitive) => primitive.batches.length);
  let hash = 0;
  for (const letter of JSON.stringify([title, sizes, frame.viewports.map((axis) => axis.find(Boolean))])) {
    hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0;
  }
  return `f${hash.toString(36)}-`;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Control characters and halves of surrogate pairs cannot stand in XML at all. */
function escaped(text: string): string {
  return text
    .replace(/[&<>"]/g, (sign) => ENTITIES[sign])
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

function markup({ tag, attributes, children = [], text }: SvgNode): string {
  let open = `<${tag}`;
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) open += ` ${name}="${typeof value === "number" ? value : escaped(value)}"`;
  }
  const content = text === undefined ? children.map(markup).join("") : escaped(text);
  return content ? `${open}>${content}</${tag}>` : `${open}/>`;
}
