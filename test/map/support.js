import { hitAt, datumOf } from "../../src/interact/pick.ts";
import { buildFigure } from "../../src/scene/figure.ts";
import { frameOf } from "../../src/scene/frame.ts";
import { layOut } from "../../src/scene/layout.ts";
import { pixelX, pixelY } from "../../src/scene/viewport.ts";

export function pictureOf(figure, view = {}, size = { width: 800, height: 500 }) {
  const scene = layOut(figure, size, view);
  return { figure, scene, frame: frameOf(scene, view) };
}

export const draw = async (data, spec, view) => pictureOf(await buildFigure(data, spec), view);

export const pixelOf = ({ frame }, x, y) => [pixelX(frame.viewports[0][0], x), pixelY(frame.viewports[0][0], y)];

/** What is picked at a position in the plane of the map. */
export const pickAt = (picture, x, y) => datumOf(hitAt(picture, ...pixelOf(picture, x, y)));

export const fillsOf = ({ frame }) => [...frame.primitives[0].batches[0].colors];

export const noteOf = ({ figure }, kind) => figure.notes.find((note) => note.kind === kind);

/** The area of each shape of a mesh, from its triangles. */
export function areasOf({ vertices, rings, shapes, triangles }) {
  const areas = Array.from({ length: shapes.length - 1 }, () => 0);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vertices.subarray(2 * triangles[i + corner]));
    const shape = shapes.findLastIndex((ring) => rings[ring] <= triangles[i]);
    areas[shape] += Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  }
  return areas;
}
