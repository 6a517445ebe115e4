import { opacityOf, withOpacity } from "../../scene/color.ts";
import type { Viewport } from "../../scene/frame-types.ts";
import { reducedRuns, traceLine } from "../../scene/line-path.ts";
import type { Band, BoxBatch, Color, Line, Lines, PointBatch, PolygonBatch } from "../../scene/primitives.ts";
import type { Polygons, Primitive, Rules } from "../../scene/primitives.ts";
import { dotSize, exitInset, rounded, symbolPath } from "../../scene/symbols.ts";
import { fitBox, meshBox, pixelX, pixelY } from "../../scene/viewport.ts";
import { type Attributes, inked, type SvgNode } from "./nodes.ts";

/** How far outside a viewport coordinates may be: renderers lose precision, or give up, on huge ones. */
const FAR = 1e5;

const path = (d: string, attributes: Attributes): SvgNode[] =>
  d ? [{ tag: "path", attributes: { d, ...attributes } }] : [];
const colorAt = (color: Color | Uint32Array, i: number): Color => (typeof color === "number" ? color : color[i]);
const near = (pixels: number, reach = FAR, size = 0): number =>
  rounded(Math.max(-reach, Math.min(size + reach, pixels)));

/** What one batch of a primitive comes to in a viewport whose corner is the origin. */
export function batchNodes(primitive: Primitive, index: number, viewport: Viewport): SvgNode[] {
  switch (primitive.kind) {
    case "lines":
      return lineNodes(primitive, primitive.batches[index], viewport);
    case "bands":
      return bandNodes(primitive.batches[index], viewport);
    case "points":
      return pointNodes(primitive.batches[index], viewport, primitive.exits ?? false);
    case "rects":
      return boxNodes(primitive.batches[index], viewport);
    case "rules":
      return ruleNodes(primitive, primitive.batches[index], viewport);
    case "polygons":
      return polygonNodes(primitive, primitive.batches[index], viewport);
  }
}

function lineNodes({ width, dash, ordered }: Lines, { x, y, color }: Line, viewport: Viewport): SvgNode[] {
  const { d, dots } = traceLine(viewport, x, y, ordered);
  const stroke = { ...inked("stroke", color), "stroke-width": width, "stroke-dasharray": dash.join(" ") || undefined };
  const lone = dots.map(([left, top]) => symbolPath("circle", left, top, dotSize(width)));
  return [...path(d, stroke), ...path(lone.join(""), inked("fill", color))];
}

function bandNodes({ x, lower, upper, color }: Band, viewport: Viewport): SvgNode[] {
  const edge = (y: Float64Array, other: Float64Array): string[][] => {
    const gapped = y.map((value, i) => (Number.isNaN(other[i]) ? NaN : value));
    return reducedRuns(viewport, x, gapped).map((run) =>
      run.map((i) => `${near(pixelX(viewport, x[i]))} ${near(pixelY(viewport, y[i]))}`),
    );
  };
  const bottoms = edge(lower, upper);
  const parts = edge(upper, lower).map((top, run) => `M${[...top, ...bottoms[run].toReversed()].join("L")}z`);
  return path(parts.join(""), inked("fill", color));
}

/** Past this many points in a batch, those of one colour and size on one half pixel become one mark. */
const CROWD = 5000;

function pointNodes(batch: PointBatch, viewport: Viewport, exits: boolean): SvgNode[] {
  const marks = new Map<
    string | number,
    { x: number; y: number; size: number; color: Color; flipped: boolean; count: number }
  >();
  const crowded = batch.x.length > CROWD;
  for (let i = 0; i < batch.x.length; i++) {
    const size = typeof batch.size === "number" ? batch.size : batch.size[i];
    const x = pixelX(viewport, batch.x[i]);
    let y = pixelY(viewport, batch.y[i]);
    const flipped = exits && y > viewport.height;
    if (exits) y = flipped ? viewport.height - exitInset(size) : y < 0 ? exitInset(size) : NaN;
    if (!(x > -size && x < viewport.width + size && y > -size && y < viewport.height + size)) continue;
    const color = colorAt(batch.color, i);
    const key = crowded ? `${Math.round(2 * x)} ${Math.round(2 * y)} ${color} ${Math.round(2 * size)}` : i;
    const mark = marks.get(key);
    if (mark) mark.count++;
    else marks.set(key, { x, y, size, color, flipped, count: 1 });
  }
  return Array.from(marks.values(), ({ x, y, size, color, flipped, count }) => {
    const fill = inked("fill", withOpacity(color, 1 - (1 - opacityOf(color)) ** count));
    return batch.shape === "circle"
      ? { tag: "circle", attributes: { cx: rounded(x), cy: rounded(y), r: rounded(size / 2), ...fill } }
      : { tag: "path", attributes: { d: symbolPath(batch.shape, x, y, size, flipped), ...fill } };
  });
}

/** Calls back with the pixel edges of each box that shows, cut `reach` pixels outside the viewport. */
function eachBox(
  batch: BoxBatch,
  viewport: Viewport,
  reach: number,
  visit: (color: Color, left: number, top: number, right: number, bottom: number) => void,
): void {
  const { width, height } = viewport;
  for (let i = 0; i < batch.x0.length; i++) {
    const [a, b] = [pixelX(viewport, batch.x0[i]), pixelX(viewport, batch.x1[i])];
    const [c, d] = [pixelY(viewport, batch.y0[i]), pixelY(viewport, batch.y1[i])];
    const [left, right, top, bottom] = [Math.min(a, b), Math.max(a, b), Math.min(c, d), Math.max(c, d)];
    if (!(right > -reach && left < width + reach && bottom > -reach && top < height + reach)) continue;
    const [across, down] = [
      (x: number): number => near(x, reach, width),
      (y: number): number => near(y, reach, height),
    ];
    visit(colorAt(batch.color, i), across(left), down(top), across(right), down(bottom));
  }
}

function boxNodes(batch: BoxBatch, viewport: Viewport): SvgNode[] {
  const children: SvgNode[] = [];
  let [thin, touching, lastRight, lastBottom] = [false, false, NaN, NaN];
  eachBox(batch, viewport, 1, (color, x, y, right, bottom) => {
    const [width, height] = [rounded(right - x), rounded(bottom - y)];
    thin ||= (width < 1 || height < 1) && width * height > 0;
    touching ||= x === lastRight || y === lastBottom;
    [lastRight, lastBottom] = [right, bottom];
    children.push({ tag: "rect", attributes: { x, y, width, height, ...inked("fill", color) } });
  });
  // Between cells, or the bars of a histogram, smoothed edges would show as seams; but crisp ones lose thin boxes.
  const tiled = (touching || typeof batch.color !== "number") && !thin;
  return tiled ? [{ tag: "g", attributes: { "shape-rendering": "crispEdges" }, children }] : children;
}

function ruleNodes({ direction, width, dash, cap }: Rules, batch: BoxBatch, viewport: Viewport): SvgNode[] {
  const nodes: SvgNode[] = [];
  eachBox(batch, viewport, width + cap + 1, (color, left, top, right, bottom) => {
    const stroke = {
      ...inked("stroke", color),
      "stroke-width": width,
      "stroke-dasharray": dash.join(" ") || undefined,
    };
    const caps =
      direction === "vertical"
        ? [top, bottom].map((y) => `M${rounded(left - cap / 2)} ${y}h${cap}`)
        : [left, right].map((x) => `M${x} ${rounded(top - cap / 2)}v${cap}`);
    nodes.push(...path(`M${left} ${top}L${right} ${bottom}${cap > 0 ? caps.join("") : ""}`, stroke));
  });
  return nodes;
}

/** A vertex nearer than this many pixels to the one before adds nothing to the picture. */
const DETAIL = 0.3;

function polygonNodes(
  { stroke, fitted }: Polygons,
  { mesh, colors, placements }: PolygonBatch,
  facet: Viewport,
): SvgNode[] {
  const viewport = fitted ? fitBox(facet, meshBox(mesh)) : facet;
  const children: SvgNode[] = [];
  for (let shape = 0; shape < colors.length; shape++) {
    const [scaleX, scaleY, shiftX, shiftY] = placements?.subarray(4 * shape, 4 * shape + 4) ?? [1, 1, 0, 0];
    let [d, left, right, top, bottom] = ["", Infinity, -Infinity, Infinity, -Infinity];
    for (let ring = mesh.shapes[shape]; ring < mesh.shapes[shape + 1]; ring++) {
      let [lastX, lastY] = [NaN, NaN];
      for (let vertex = mesh.rings[ring]; vertex < mesh.rings[ring + 1]; vertex++) {
        const x = pixelX(viewport, mesh.vertices[2 * vertex] * scaleX + shiftX);
        const y = pixelY(viewport, mesh.vertices[2 * vertex + 1] * scaleY + shiftY);
        if (Math.abs(x - lastX) < DETAIL && Math.abs(y - lastY) < DETAIL) continue;
        d += `${Number.isNaN(lastX) ? "M" : " "}${rounded(x)} ${rounded(y)}`;
        [lastX, lastY] = [x, y];
        [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
      }
      if (!Number.isNaN(lastX)) d += "z";
    }
    if (right < 0 || left > viewport.width || bottom < 0 || top > viewport.height) continue;
    children.push(...path(d, inked("fill", colors[shape])));
  }
  const attributes = { "fill-rule": "evenodd", ...inked("stroke", stroke?.color), "stroke-width": stroke?.width };
  return [{ tag: "g", attributes, children }];
}
