// Primitives for the painters' tests, all within the unit square.
import { random } from "../../test/support/random.js";

const COLORS = [0x0072b200, 0xd55e0000, 0x009e7300, 0xcc79a700, 0x00000000];
export const BLACK = 0x000000ff;

const floats = (length, value) => Float64Array.from({ length }, (_, i) => value(i));
const of = (...values) => Float64Array.from(values);

/** Random walks with noise on top. */
export function walks({ count, points, facets = 1, colors = 1, alpha = 255, noise = 0.02, irregular = false }) {
  const next = random(count + points);
  const even = floats(points, (i) => i / (points - 1));
  return Array.from({ length: count }, (_, line) => {
    let level = 0.2 + 0.6 * next();
    const y = floats(points, () => (level += (next() - 0.5) / Math.sqrt(points)) + noise * (next() - 0.5));
    const x = irregular ? floats(points, () => next() ** 2).sort() : even;
    return { facet: line % facets, x, y, color: COLORS[line % colors] + alpha };
  });
}

/** A square with a hole, and beside it a triangle and a many-sided shape. */
function mesh() {
  const wheel = Array.from({ length: 40 }, (_, i) => [
    0.75 + 0.2 * Math.cos((i * Math.PI) / 20),
    0.75 + 0.2 * Math.sin((i * Math.PI) / 20),
  ]);
  const outer = [0.05, 0.1, 0.5, 0.1, 0.5, 0.9, 0.05, 0.9];
  const hole = [0.2, 0.3, 0.4, 0.3, 0.4, 0.6, 0.2, 0.6];
  return {
    vertices: of(...outer, ...hole, 0.5, 0.1, 1.2, 0.25, 0.5, 0.55, ...wheel.flat()),
    rings: Uint32Array.of(0, 4, 8, 11, 51),
    shapes: Uint32Array.of(0, 2, 3, 4),
    triangles: Uint32Array.of(
      ...[0, 1, 2, 3].flatMap((i) => [i, (i + 1) % 4, 4 + i, (i + 1) % 4, 4 + ((i + 1) % 4), 4 + i]),
      ...[8, 9, 10],
      ...Array.from({ length: 38 }, (_, i) => [11, 12 + i, 13 + i]).flat(),
    ),
  };
}

/** One or more of each kind of primitive, by name. */
export function samples() {
  const next = random(7);
  const one = (kind, batches, more) => [
    { kind, axis: 0, batches: batches.map((batch) => ({ facet: 0, ...batch })), ...more },
  ];
  const lines = (batches, more) => one("lines", batches, { width: 1.5, dash: [], ordered: true, ...more });
  const x = floats(30, (i) => i / 29);
  const wave = (base) => x.map((at) => base + 0.15 * Math.sin(9 * at + 5 * base));
  const gapped = wave(0.5).map((value, i) => ([5, 7, 20, 21, 28].includes(i) ? NaN : value));
  const turns = floats(200, (i) => i / 8);
  const scatter = (count) => ({ x: floats(count, next), y: floats(count, next) });
  const edges = floats(8, (i) => i / 8.3);
  const cells = { x0: floats(70, (i) => (i % 10) / 10.3), y0: floats(70, (i) => Math.floor(i / 10) / 7.3) };
  const shapes = { mesh: mesh(), colors: Uint32Array.from(COLORS.slice(0, 3), (color) => color + 255) };
  const bars = {
    x0: edges.map((at) => at + 0.05),
    x1: edges.map((at) => at + 0.05),
    y0: floats(8, () => 0.4 * next()),
    y1: floats(8, () => 0.5 + 0.4 * next()),
    color: BLACK,
  };
  return {
    line: lines(walks({ count: 3, points: 40, colors: 3, noise: 0.2 })),
    "wide line": lines(walks({ count: 2, points: 12, colors: 2, alpha: 128, noise: 0.5 }), { width: 6 }),
    "hair line": lines(walks({ count: 2, points: 12, noise: 0.5 }), { width: 0.5 }),
    gaps: lines([{ x, y: gapped, color: BLACK }]),
    dashes: lines([{ x, y: wave(0.5), color: BLACK }], { dash: [6, 3], width: 2 }),
    spiral: lines(
      [
        {
          x: turns.map((t) => 0.5 + (t / 60) * Math.cos(t)),
          y: turns.map((t) => 0.5 + (t / 40) * Math.sin(2 * t)),
          color: COLORS[1] + 160,
        },
      ],
      { ordered: false },
    ),
    bands: one("bands", [
      { x, lower: x.map(() => -Infinity), upper: wave(0.2), color: COLORS[0] + 255 },
      {
        x,
        lower: wave(0.2),
        upper: gapped.map((value, i) => (i === 6 || i === 29 ? NaN : value)),
        color: COLORS[1] + 128,
      },
    ]),
    points: one(
      "points",
      ["circle", "square", "triangle", "diamond", "cross", "plus"].map((shape, i) => ({
        ...scatter(5),
        shape,
        size: 9,
        color: COLORS[i % 5] + 220,
      })),
    ),
    bubbles: one("points", [
      {
        ...scatter(25),
        shape: "circle",
        size: Float32Array.from({ length: 25 }, (_, i) => 2 + 1.3 * i),
        color: Uint32Array.from({ length: 25 }, (_, i) => COLORS[i % 5] + 100),
      },
    ]),
    exits: one("points", [{ x: of(0.2, 0.5, 0.8), y: of(7, 0.5, -3), shape: "triangle", size: 8, color: BLACK }], {
      exits: true,
    }),
    bars: one("rects", [
      {
        x0: edges,
        x1: edges.map((at) => at + 0.09),
        y0: edges.map(() => -Infinity),
        y1: floats(8, next),
        color: COLORS[0] + 255,
      },
    ]),
    cells: one("rects", [
      {
        ...cells,
        x1: cells.x0.map((at) => at + 1 / 10.3),
        y1: cells.y0.map((at) => at + 1 / 7.3),
        color: Uint32Array.from({ length: 70 }, (_, i) => 0x004080ff + i * 0x02010000),
      },
    ]),
    "error bars": one("rules", [bars], { direction: "vertical", width: 1.5, dash: [], cap: 7 }),
    rule: one("rules", [{ x0: of(-Infinity), x1: of(Infinity), y0: of(0.41), y1: of(0.41), color: BLACK }], {
      direction: "horizontal",
      width: 2,
      dash: [5, 3, 1.5, 3],
      cap: 0,
    }),
    polygons: one("polygons", [shapes], { stroke: { color: BLACK, width: 1 } }),
    fitted: one("polygons", [shapes], { fitted: true }),
    placed: one("polygons", [{ ...shapes, placements: of(0.5, 0.5, 0.1, 0.4, 1, 1, -0.2, 0, 1, -1, 0, 1.2) }], {
      stroke: { color: COLORS[3] + 255, width: 3 },
    }),
  };
}
