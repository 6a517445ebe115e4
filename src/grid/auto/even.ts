// Every region gets one cell, so where some are far larger than others no grid can follow the true outline: the small
// ones would be strewn over the large. The grid then follows a cartogram, by the flow method of Gastner, Seguy and More.
import { clamp, sum } from "../../base/numbers.ts";
import { addSteps, sample } from "./land.ts";
import { type Box, cropped, extentOf, grown, partOf, type Shape, shapeOf, squareAt } from "./shape.ts";

const SIDE = 80;
const NODES = SIDE + 1;
const PASSES = 4;
/** The sea gives way a little at each pass, which makes the grid denser. */
const SEA = 0.95;
/** No region reaches further from its centroid than this many times the side of its area. */
const REACH = 1.1;
const FLOW_STEPS = 16;
/** Maps whose areas are at least this even are left alone; at `UNEVEN` and below they are changed in full. */
const EVEN = 0.56;
const UNEVEN = 0.4;

/** The map with its large regions shrunk and its small ones swollen toward `cell` squared, as far as it needs. */
export function evenOut(shapes: readonly Shape[], cell: number): readonly Shape[] {
  const sizes = shapes.map(({ area }) => area / (cell * cell));
  const evenness = (sum(sizes) * sum(sizes)) / (sizes.length * sum(sizes.map((size) => size * size)));
  const strength = clamp((EVEN - evenness) / (EVEN - UNEVEN), 0, 1);
  if (strength === 0) return shapes;
  const wanted = sizes.map((size) => {
    const side = (1 - strength) * Math.sqrt(size) + strength;
    return side * side * cell * cell;
  });
  let result = shapes;
  for (let pass = 0; pass < PASSES; pass++) {
    const extent = extentOf(result);
    const box = grown(extent, 0.15 * Math.max(extent.maxX - extent.minX, extent.maxY - extent.minY));
    const side = Math.max(box.maxX - box.minX, box.maxY - box.minY);
    const [minX, maxY] = [(box.minX + box.maxX - side) / 2, (box.minY + box.maxY + side) / 2];
    result = flowed(result, wanted, { minX, maxX: minX + side, minY: maxY - side, maxY });
  }
  // A region that shrinks turns into a sliver, which would keep the map as wide as it was.
  return result.map((shape) => cropped(shape, squareAt(shape.x, shape.y, 2 * REACH * Math.sqrt(shape.area)), 0));
}

function flowed(shapes: readonly Shape[], wanted: readonly number[], square: Box): Shape[] {
  const pixel = (square.maxX - square.minX) / SIDE;
  const [toX, toY] = flow(densityOf(shapes, wanted, square, pixel));
  const warp = (ring: Float64Array): Float64Array => {
    const result = new Float64Array(ring.length);
    for (let i = 0; i < ring.length; i += 2) {
      const x = (ring[i] - square.minX) / pixel - 0.5;
      const y = (square.maxY - ring[i + 1]) / pixel - 0.5;
      result[i] = square.minX + (sample(toX, NODES, x, y) + 0.5) * pixel;
      result[i + 1] = square.maxY - (sample(toY, NODES, x, y) + 0.5) * pixel;
    }
    return result;
  };
  return shapes.map(({ parts }) => shapeOf(parts.map(({ rings }) => partOf(rings.map(warp)))));
}

/** Wanted area over present area at each pixel's centre, as a multiple of the sea's. */
function densityOf(shapes: readonly Shape[], wanted: readonly number[], square: Box, pixel: number): Float64Array {
  const steps = new Float64Array(NODES * NODES);
  const sea = (SEA * sum(wanted)) / extentOf(shapes).area;
  for (const [region, shape] of shapes.entries()) {
    if (shape.area > 3 * pixel * pixel) {
      addSteps(steps, SIDE, square, shape, wanted[region] / shape.area - sea);
      continue;
    }
    const at = Math.floor((square.maxY - shape.y) / pixel) * NODES + Math.floor((shape.x - square.minX) / pixel);
    const excess = (wanted[region] - sea * shape.area) / (pixel * pixel);
    steps[at] += excess;
    steps[at + 1] -= excess;
  }
  let running = sea;
  const density = steps.map((step) => clamp((running += step) / sea, 0.15, 40));
  return [1, 2].reduce((values) => values.map((value, at) => (value + around(values, at) / 2) / 3), density);
}

/** The sum of a node's four neighbours, the edge being a mirror. */
function around(values: Float64Array, at: number): number {
  const col = at % NODES;
  return (
    values[col > 0 ? at - 1 : at] +
    values[col < SIDE ? at + 1 : at] +
    values[at >= NODES ? at - NODES : at] +
    values[at < SIDE * NODES ? at + NODES : at]
  );
}

/** Where each node ends up when the density flows until it is level. */
function flow(density: Float64Array): [Float64Array, Float64Array] {
  const mean = density.reduce((total, value) => total + value) / density.length;
  const potential = new Float64Array(density.length);
  // Poisson's equation, by over-relaxation.
  for (let sweep = 0; sweep < 2 * SIDE; sweep++) {
    for (let at = 0; at < potential.length; at++) {
      potential[at] += 1.92 * ((around(potential, at) + density[at] - mean) / 4 - potential[at]);
    }
  }
  const fluxX = potential.map((_, at) =>
    at % NODES > 0 && at % NODES < SIDE ? (potential[at - 1] - potential[at + 1]) / 2 : 0,
  );
  const fluxY = potential.map((_, at) =>
    at >= NODES && at < SIDE * NODES ? (potential[at - NODES] - potential[at + NODES]) / 2 : 0,
  );
  const xs = potential.map((_, at) => at % NODES);
  const ys = potential.map((_, at) => Math.floor(at / NODES));
  for (let step = 0; step < FLOW_STEPS; step++) {
    const time = (step + 0.5) / FLOW_STEPS;
    for (let at = 0; at < xs.length; at++) {
      const x = xs[at];
      const y = ys[at];
      const pace = 1 / FLOW_STEPS / ((1 - time) * sample(density, NODES, x, y) + time * mean);
      xs[at] += pace * sample(fluxX, NODES, x, y);
      ys[at] += pace * sample(fluxY, NODES, x, y);
    }
  }
  return [xs, ys];
}
