import { createPacer } from "../base/task.ts";
import type { Attributes, SvgNode } from "../paint/svg/nodes.ts";

/** The attributes that an SVG element hands down, with their initial values. */
const INHERITED: Attributes = {
  fill: "#000",
  "fill-opacity": 1,
  "fill-rule": "nonzero",
  stroke: "none",
  "stroke-opacity": 1,
  "stroke-width": 1,
  "stroke-dasharray": "",
  "stroke-linejoin": "miter",
  "shape-rendering": "auto",
  "font-family": "sans-serif",
  "font-size": 16,
  "font-weight": "normal",
  "font-style": "normal",
};

const numbersIn = (text: unknown): number[] => (String(text ?? "").match(/-?[\d.]+(e[-+]?\d+)?/g) ?? []).map(Number);

function styleOf({ attributes }: SvgNode, parent: Attributes): Attributes {
  return Object.fromEntries(Object.keys(INHERITED).map((name) => [name, attributes[name] ?? parent[name]]));
}

/** `snap` is the device pixels to a unit where edges are to be crisp. */
function shapeOf({ tag, attributes }: SvgNode, snap = 0): Path2D | undefined {
  const at = (name: string): number => Number(attributes[name] ?? 0);
  const edge = (value: number): number => (snap ? Math.round(value * snap) / snap : value);
  if (tag === "path") return new Path2D(String(attributes.d));
  if (tag !== "circle" && tag !== "rect") return undefined;
  const shape = new Path2D();
  const [left, top] = [edge(at("x")), edge(at("y"))];
  if (tag === "circle") shape.arc(at("cx"), at("cy"), at("r"), 0, 2 * Math.PI);
  else shape.rect(left, top, edge(at("x") + at("width")) - left, edge(at("y") + at("height")) - top);
  return shape;
}

/**
 * Draws the nodes of the SVG painter and of the guides on a canvas. An image of the SVG document would do the same,
 * but a policy without `data:` images forbids it, and it cannot see the page's web fonts.
 */
export async function rasterize(context: CanvasRenderingContext2D, nodes: readonly SvgNode[]): Promise<void> {
  const pacer = createPacer();
  const scale = context.getTransform().a;
  const defined = new Map<unknown, readonly SvgNode[] | undefined>();
  const lookUp = (reference: unknown): readonly SvgNode[] => defined.get(/#([^)]+)/.exec(String(reference))?.[1]) ?? [];

  const ink = (style: Attributes, stroke: () => void, fill: () => void): void => {
    if (style.fill !== "none") {
      [context.fillStyle, context.globalAlpha] = [String(style.fill), Number(style["fill-opacity"])];
      fill();
    }
    if (style.stroke === "none") return;
    [context.strokeStyle, context.globalAlpha] = [String(style.stroke), Number(style["stroke-opacity"])];
    context.lineWidth = Number(style["stroke-width"]);
    context.lineJoin = style["stroke-linejoin"] === "round" ? "round" : "miter";
    context.setLineDash(numbersIn(style["stroke-dasharray"]));
    stroke();
  };

  const write = (node: SvgNode, style: Attributes): void => {
    const runs = (node.children ?? [node]).map((run) => {
      const own = styleOf(run, style);
      const font = `${own["font-style"]} ${own["font-weight"]} ${own["font-size"]}px ${own["font-family"]}`;
      context.font = font;
      return { own, font, text: run.text ?? "", width: context.measureText(run.text ?? "").width };
    });
    const share = ["start", "middle", "end"].indexOf(String(node.attributes["text-anchor"] ?? "start")) / 2;
    let x = Number(node.attributes.x) - share * runs.reduce((sum, { width }) => sum + width, 0);
    const y = Number(node.attributes.y);
    for (const { own, font, text, width } of runs) {
      context.font = font;
      ink(
        own,
        () => context.strokeText(text, x, y),
        () => context.fillText(text, x, y),
      );
      x += width;
    }
  };

  const transform = (text: string): void => {
    const [first, second, third] = numbersIn(text);
    if (text.startsWith("translate")) return context.translate(first, second);
    context.translate(second, third);
    context.rotate((first * Math.PI) / 180);
    context.translate(-second, -third);
  };

  async function draw(siblings: readonly SvgNode[], parent: Attributes): Promise<void> {
    for (const node of siblings) {
      const { tag, attributes, children = [] } = node;
      const style = styleOf(node, parent);
      context.save();
      if (attributes.transform) transform(String(attributes.transform));
      // A nested <svg> keeps the coordinates of its parent, and only clips.
      const clips = tag === "svg" ? [{ tag: "rect", attributes }] : lookUp(attributes["clip-path"]);
      for (const clip of clips) context.clip(shapeOf(clip) ?? new Path2D());
      const shape = shapeOf(node, style["shape-rendering"] === "crispEdges" ? scale : 0);
      const rule = style["fill-rule"] === "evenodd" ? "evenodd" : "nonzero";
      if (shape)
        ink(
          style,
          () => context.stroke(shape),
          () => context.fill(shape, rule),
        );
      else if (tag === "text") write(node, style);
      else if (tag === "defs") for (const part of children) defined.set(part.attributes.id, part.children);
      else await draw(tag === "use" ? lookUp(attributes.href) : children, style);
      context.restore();
      if (pacer.due()) await pacer.pause();
    }
  }
  await draw(nodes, INHERITED);
}
