// Runs in the browser: frames built directly, and ways to draw them that owe nothing to the WebGL painter.
import { svgDocument } from "../../src/paint/svg/document.ts";
import { createWebglPainter } from "../../src/paint/webgl/painter.ts";
import { pixelX, pixelY } from "../../src/scene/viewport.ts";

export { createWebglPainter };
export { SharedContext } from "../../src/paint/webgl/context.ts";
export { countGl } from "../../bench/pages/probes.js";
export { random } from "../../test/support/random.js";
export * from "./paint-samples.js";

/** A frame of facets in rows. `domain` is left, right, bottom and top, or a function that gives them for a facet. So may `gridlines` be. */
export function frameOf(
  primitives,
  { domain = [0, 1, 0, 1], facets = 1, columns = 4, size = [120, 80], gridlines } = {},
) {
  const [width, height] = size;
  const viewports = Array.from({ length: facets }, (_, facet) => {
    const [left, right, bottom, top] = typeof domain === "function" ? domain(facet) : domain;
    const [x, y] = [4 + (facet % columns) * (width + 8), 4 + Math.floor(facet / columns) * (height + 8)];
    const lines = typeof gridlines === "function" ? gridlines(facet) : gridlines ? [20, 61] : [];
    return {
      x,
      y,
      width,
      height,
      left,
      right,
      bottom,
      top,
      fill: gridlines ? 0xf0f0f0ff : 0,
      columns: lines,
      rows: lines,
    };
  });
  return {
    width: Math.min(facets, columns) * (width + 8),
    height: Math.ceil(facets / columns) * (height + 8),
    background: 0xffffffff,
    gridline: 0x00000030,
    viewports: [viewports],
    primitives,
    fixed: [],
    moving: [],
  };
}

export const linesOf = (batches, more) => ({
  kind: "lines",
  axis: 0,
  width: 1,
  dash: [],
  ordered: true,
  batches,
  ...more,
});

export function mount(lines = "auto", onInvalid = () => {}) {
  const painter = createWebglPainter({ lines, onInvalid });
  document.body.append(painter.node);
  return painter;
}

function contextOf(width, height, colorType) {
  const canvas = new OffscreenCanvas(Math.round(width), Math.round(height));
  return canvas.getContext("2d", { willReadFrequently: true, colorType });
}

const imageOf = (context) => context.getImageData(0, 0, context.canvas.width, context.canvas.height);

/** What a painter shows, in device pixels. */
export function shown({ node }, ratio = 1) {
  const context = contextOf(parseFloat(node.style.width) * ratio, parseFloat(node.style.height) * ratio);
  for (const canvas of node.children) {
    const [left, top] = [canvas.style.left, canvas.style.top].map((at) => Math.round(parseFloat(at) * ratio));
    context.drawImage(canvas, left, top);
  }
  return imageOf(context);
}

export async function drawSharp(painter, frame, ratio = 1) {
  await painter.prepare(frame, ratio, new AbortController().signal);
  while (!painter.draw(frame, ratio, false)) await new Promise(requestAnimationFrame);
  return shown(painter, ratio);
}

export async function painted(frame, lines, ratio = 1) {
  const painter = mount(lines);
  const image = await drawSharp(painter, frame, ratio);
  painter.dispose();
  painter.node.remove();
  return image;
}

/** Drawn this many times larger and then averaged, because browsers draw thin lines by rougher means. */
const OVERSAMPLING = 4;

function oversampled(frame, ratio, draw) {
  // In bytes, each faint line would leave the picture a little too dark.
  const large = contextOf(frame.width * ratio * OVERSAMPLING, frame.height * ratio * OVERSAMPLING, "float16");
  large.scale(ratio * OVERSAMPLING, ratio * OVERSAMPLING);
  draw(large);
  const { data, width, height } = imageOf(large);
  const sums = new Float32Array(data.length / OVERSAMPLING ** 2);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = 4 * (Math.floor(y / OVERSAMPLING) * (width / OVERSAMPLING) + Math.floor(x / OVERSAMPLING));
      for (let channel = 0; channel < 4; channel++)
        sums[at + channel] += data[4 * (y * width + x) + channel] / OVERSAMPLING ** 2;
    }
  }
  return new ImageData(Uint8ClampedArray.from(sums), width / OVERSAMPLING);
}

/** Every point of every line, as one stroked path for each line on a 2D canvas. */
export function bruteForce(frame, ratio = 1) {
  return oversampled(frame, ratio, (context) => {
    context.fillStyle = "white";
    context.fillRect(0, 0, frame.width, frame.height);
    context.lineJoin = context.lineCap = "round";
    for (const { batches, width } of frame.primitives) {
      for (const { facet, x, y, color } of batches) {
        for (const viewport of facet < 0 ? frame.viewports[0] : [frame.viewports[0][facet]]) {
          context.save();
          context.beginPath();
          context.rect(viewport.x, viewport.y, viewport.width, viewport.height);
          context.clip();
          context.beginPath();
          y.forEach((value, i) =>
            context[Number.isNaN(y[i - 1]) ? "moveTo" : "lineTo"](pixelX(viewport, x[i]), pixelY(viewport, value)),
          );
          context.lineWidth = width;
          context.strokeStyle = `#${color.toString(16).padStart(8, "0")}`;
          context.stroke();
          context.restore();
        }
      }
    }
  });
}

export async function svgPainted(frame, ratio = 1) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgDocument(frame))}`;
  await image.decode();
  return oversampled(frame, ratio, (context) => context.drawImage(image, 0, 0));
}

/**
 * How two pictures differ, each pixel by its worst channel, from 0 to 255: the `mean` over the pixels that are not
 * white in both, the level that 99% of those are within, and the `worst`. `ink` is how dark the first is, in all, as a
 * share of the second.
 */
export function difference(a, b) {
  const errors = [];
  const inks = [0, 0];
  for (let at = 0; at < a.data.length; at += 4) {
    let [error, white] = [0, true];
    for (let channel = at; channel < at + 3; channel++) {
      error = Math.max(error, Math.abs(a.data[channel] - b.data[channel]));
      white &&= a.data[channel] === 255 && b.data[channel] === 255;
      inks[0] += 255 - a.data[channel];
      inks[1] += 255 - b.data[channel];
    }
    if (!white) errors.push(error);
  }
  const sorted = Uint8Array.from(errors).sort();
  const mean = errors.reduce((sum, error) => sum + error, 0) / errors.length;
  return { mean, most: sorted[Math.floor(0.99 * sorted.length)], worst: sorted.at(-1), ink: inks[0] / inks[1] };
}

export const pixelAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

/** From 0 for white to 1, by the darkest channel. */
export const darkness = (image, x, y) => 1 - Math.min(...pixelAt(image, x, y)) / 255;
