import { groupBy } from "../../base/collections.ts";
import type { Frame, Viewport } from "../../scene/frame-types.ts";
import { EVERY_FACET } from "../../scene/primitives.ts";
import { inked, type SvgNode } from "./nodes.ts";
import { batchNodes } from "./primitives.ts";

/**
 * The background, the panels, and then a group for each primitive. That holds a clipped group for each facet, around
 * one more that a painter may move. Ids start with `prefix`.
 */
export function markNodes(frame: Frame, prefix: string): SvgNode[] {
  const definitions: SvgNode[] = [];
  const defined = new Map<string, string>();
  /** Defines a thing once for all the facets that share it, and gives its id. */
  const define = (key: string, tag: string, make: () => SvgNode[]): string => {
    let id = defined.get(key);
    if (id === undefined) {
      defined.set(key, (id = `${prefix}${defined.size}`));
      definitions.push({ tag, attributes: { id }, children: make() });
    }
    return id;
  };

  const marks = frame.primitives.map((primitive, order): SvgNode => {
    const byFacet = groupBy(primitive.batches.keys(), (index) => primitive.batches[index].facet);
    const shared = byFacet.get(EVERY_FACET);
    const facets = frame.viewports[primitive.axis].flatMap((placed, facet): SvgNode[] => {
      if (!placed || !(shared || byFacet.has(facet))) return [];
      const viewport = { ...placed, x: 0, y: 0 };
      const { width, height, left, right, bottom, top } = viewport;
      const draw = (batches: number[] = []): SvgNode[] => batches.flatMap((i) => batchNodes(primitive, i, viewport));
      const children = draw(byFacet.get(facet));
      if (shared) {
        const id = define([order, width, height, left, right, bottom, top].join(), "g", () => draw(shared));
        children.unshift({ tag: "use", attributes: { href: `#${id}` } });
      }
      const clip = define([width, height].join(), "clipPath", () => [{ tag: "rect", attributes: { width, height } }]);
      const transform = `translate(${placed.x} ${placed.y})`;
      const attributes = { "data-facet": facet, transform, "clip-path": `url(#${clip})` };
      return [{ tag: "g", attributes, children: [{ tag: "g", attributes: {}, children }] }];
    });
    return { tag: "g", attributes: { fill: "none", "stroke-linejoin": "round" }, children: facets };
  });

  const background = { width: frame.width, height: frame.height, ...inked("fill", frame.background) };
  return [
    { tag: "defs", attributes: {}, children: definitions },
    { tag: "rect", attributes: background },
    panelNode(frame),
    ...marks,
  ];
}

function panelNode(frame: Frame): SvgNode {
  const viewports = frame.viewports.flat().filter((viewport) => viewport !== undefined);
  const panels = viewports
    .filter(({ fill }) => (fill & 255) > 0)
    .map(({ x, y, width, height, fill }) => ({
      tag: "rect",
      attributes: { x, y, width, height, ...inked("fill", fill) },
    }));
  const gridlines = { d: viewports.map(gridlinePath).join(""), fill: "none", ...inked("stroke", frame.gridline) };
  return { tag: "g", attributes: {}, children: [...panels, { tag: "path", attributes: gridlines }] };
}

function gridlinePath({ x, y, width, height, columns, rows }: Viewport): string {
  const down = columns.map((column) => `M${x + column + 0.5} ${y}v${height}`);
  const across = rows.map((row) => `M${x} ${y + row + 0.5}h${width}`);
  return down.join("") + across.join("");
}
