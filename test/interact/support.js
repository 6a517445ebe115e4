import { buildFigure } from "../../src/scene/figure.ts";
import { frameOf } from "../../src/scene/frame.ts";
import { layOut } from "../../src/scene/layout.ts";

export const GRID = [
  { code: "A", name: "Aland", row: 1, col: 1 },
  { code: "B", name: "Borduria", row: 1, col: 2 },
  { code: "C", name: "Carpania", row: 2, col: 1 },
];

export async function pictureOf(rows, layers, spec = {}, view = {}) {
  const figure = await buildFigure(rows, { region: "place", grid: GRID, layers, ...spec });
  const scene = layOut(figure, { width: 800, height: 500 }, view);
  return { figure, scene, frame: frameOf(scene, view) };
}

/** Rows of one region from pairs of x and y. */
export const rowsOf = (place, name, pairs) => pairs.map(([x, y]) => ({ place, name, x, y }));

export const LINE = { mark: "line", x: "x", y: "y", series: "name" };
