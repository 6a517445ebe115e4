import type { Frame, Viewport } from "../../scene/frame-types.ts";
import { pixelX, pixelY } from "../../scene/viewport.ts";
import type { Painter } from "../painter.ts";
import { markNodes } from "./marks.ts";
import { patch, SVG_NAMESPACE, type SvgNode } from "./nodes.ts";

/** A frame that takes longer than this to make is moved, and not made again, during a gesture. */
const GESTURE_BUDGET_MS = 12;

export function createSvgPainter(): Painter {
  const node = document.createElementNS(SVG_NAMESPACE, "svg");
  let sharp: { frame: Frame; nodes: SvgNode[]; cost: number } | undefined;
  return {
    renderer: "svg",
    node,
    prepare: async () => {},
    draw(frame, _pixelRatio, hurry) {
      if (hurry && sharp && sharp.cost > GESTURE_BUDGET_MS && sameLayout(sharp.frame, frame)) {
        patch(node, moved(sharp.nodes, sharp.frame, frame));
        return false;
      }
      const start = performance.now();
      const nodes = markNodes(frame, "f");
      node.setAttribute("width", String(frame.width));
      node.setAttribute("height", String(frame.height));
      patch(node, nodes);
      sharp = { frame, nodes, cost: performance.now() - start };
      return true;
    },
    dispose() {
      node.replaceChildren();
      sharp = undefined;
    },
  };
}

function sameLayout(a: Frame, b: Frame): boolean {
  return a.primitives === b.primitives && a.fixed === b.fixed;
}

/** The nodes of one frame with the marks of each facet shifted and stretched to where another frame has them. */
function moved(nodes: readonly SvgNode[], from: Frame, to: Frame): SvgNode[] {
  const first = nodes.length - from.primitives.length;
  return nodes.map((layer, index) => {
    const primitive = from.primitives[index - first];
    if (!primitive || (primitive.kind === "polygons" && primitive.fitted)) return layer;
    const children = layer.children?.map((clipped) => {
      const facet = Number(clipped.attributes["data-facet"]);
      const [before, after] = [from.viewports[primitive.axis][facet], to.viewports[primitive.axis][facet]];
      const inner = clipped.children?.[0];
      if (!before || !after || !inner) return clipped;
      return { ...clipped, children: [{ ...inner, attributes: { transform: shift(before, after) } }] };
    });
    return { ...layer, children };
  });
}

function shift(before: Viewport, after: Viewport): string {
  const [x, y] = [pixelX(after, before.left), pixelY(after, before.top)];
  const [across, down] = [pixelX(after, before.right) - x, pixelY(after, before.bottom) - y];
  return `matrix(${across / before.width} 0 0 ${down / before.height} ${x - after.x} ${y - after.y})`;
}
