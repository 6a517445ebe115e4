import { buildFigure } from "../../src/scene/figure.ts";
import { frameOf } from "../../src/scene/frame.ts";
import { layOut } from "../../src/scene/layout.ts";

/** A grid from a picture of it: each letter is a region, and a dot an empty cell. */
export const gridOf = (...rows) =>
  rows.flatMap((row, r) => [...row].flatMap((code, c) => (code === "." ? [] : [{ code, row: r + 1, col: c + 1 }])));

/** Rows for each region, with `y` a function of the region's index and x. */
export const rowsFor = (grid, y = (region, x) => region + x, length = 10) =>
  grid.flatMap(({ code }, region) => Array.from({ length }, (_, x) => ({ code, x, y: y(region, x) })));

/** Builds and lays out a figure. Each layer draws column y against x unless it says otherwise. */
export async function draw(
  data,
  { layers = [{}], ...spec },
  { width = 900, height = 600, view = {}, ...options } = {},
) {
  const plain = { mark: "line", x: "x", y: "y", series: null, color: null };
  const whole = {
    region: "code",
    grid: gridOf("A"),
    fold: null,
    ...spec,
    layers: layers.map((layer) => ({ ...plain, ...layer })),
  };
  const figure = await buildFigure(data, whole, options);
  const scene = layOut(figure, { width, height }, view);
  return { figure, scene, frame: frameOf(scene, view) };
}

export const noteOf = (figure, kind) => figure.notes.find((note) => note.kind === kind);

/** Each text of a frame with the box that its letters cover. */
export function textsOf({ scene, frame }, guides = [...frame.fixed, ...frame.moving]) {
  return guides
    .filter(({ kind }) => kind === "text")
    .map(({ x, y, runs, anchor, rotate }) => {
      const text = runs.map((run) => run.text).join("");
      const length = runs.reduce((total, run) => total + scene.measure(run.text, run.font), 0);
      const tall = 0.72 * Math.max(...runs.map((run) => run.font.size));
      const before = { start: 0, middle: length / 2, end: length }[anchor];
      return rotate
        ? { text, runs, left: x - tall, right: x, top: y + before - length, bottom: y + before }
        : { text, runs, left: x - before, right: x - before + length, top: y - tall, bottom: y };
    });
}

export const boxOf = ({ x, y, width, height }) => ({ left: x, right: x + width, top: y, bottom: y + height });

export const overlap = (a, b) =>
  a.left < b.right - 0.5 && b.left < a.right - 0.5 && a.top < b.bottom - 0.5 && b.top < a.bottom - 0.5;
