import type { Guide, Run } from "../../scene/frame-types.ts";
import { rounded } from "../../scene/symbols.ts";
import { type Attributes, inked, type SvgNode } from "./nodes.ts";

export function guideNodes(guides: readonly Guide[]): SvgNode[] {
  return guides.map((guide) => {
    if (guide.kind === "text") return textNode(guide);
    if (guide.kind === "ramp") return rampNode(guide);
    const attributes = {
      d: guide.d,
      ...inked("fill", guide.fill),
      ...inked("stroke", guide.stroke),
      "stroke-width": guide.width,
      "stroke-dasharray": guide.dash?.join(" ") || undefined,
      "stroke-linejoin": guide.stroke === undefined ? undefined : "round",
    };
    if (!guide.clip) return { tag: "path", attributes };
    const { x, y, width, height } = guide.clip;
    const clip = { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` };
    return { tag: "svg", attributes: clip, children: [{ tag: "path", attributes }] };
  });
}

function runAttributes({ font, color }: Run): Attributes {
  return {
    "font-family": font.family,
    "font-size": rounded(font.size),
    "font-weight": font.bold ? "bold" : undefined,
    "font-style": font.italic ? "italic" : undefined,
    ...inked("fill", color),
  };
}

function textNode({ x, y, runs, anchor, rotate }: Guide & { kind: "text" }): SvgNode {
  const place = {
    x: rounded(x),
    y: rounded(y),
    "text-anchor": anchor === "start" ? undefined : anchor,
    transform: rotate ? `rotate(${rotate} ${rounded(x)} ${rounded(y)})` : undefined,
  };
  if (runs.length === 1)
    return { tag: "text", attributes: { ...place, ...runAttributes(runs[0]) }, text: runs[0].text };
  const children = runs.map((run) => ({ tag: "tspan", attributes: runAttributes(run), text: run.text }));
  return { tag: "text", attributes: place, children };
}

/** Slices, and not a gradient, so that bins need no second form and several figures share no ids. */
function rampNode({ rect, colors, vertical }: Guide & { kind: "ramp" }): SvgNode {
  const edge = (i: number): number => Math.round(((vertical ? rect.height : rect.width) * i) / colors.length);
  const children = colors.map((color, i) => {
    const length = edge(i + 1) - edge(i);
    const slice = vertical
      ? { ...rect, y: rect.y + rect.height - edge(i + 1), height: length }
      : { ...rect, x: rect.x + edge(i), width: length };
    return { tag: "rect", attributes: { ...slice, ...inked("fill", color) } };
  });
  return { tag: "g", attributes: { "shape-rendering": "crispEdges" }, children };
}
