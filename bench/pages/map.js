// The page of the map suite. The driver calls these one after another.
import { geoPath } from "d3-geo";
import { interpolateYlGnBu } from "d3-scale-chromatic";
import { reproject } from "../../src/geometry/reproject.ts";
import { loadShapes } from "../../src/grid/shapes.ts";
import { checksum } from "./probes.js";

const root = document.getElementById("root");
const DATES = 60;
const PAN_PIXELS = 7;
const nextFrame = () => new Promise(requestAnimationFrame);
let counties, rows, show;

/** Each move as the map's centre in pixels from the middle, its zoom, and the index of its date. */
const MOVES = {
  pan: (step) => ({ dx: PAN_PIXELS * (step - 15), dy: 2 * step, zoom: 1, date: 0 }),
  date: (step) => ({ dx: 0, dy: 0, zoom: 1, date: step % DATES }),
  zoom: (step) => ({ dx: 0, dy: 0, zoom: 1 + step / 100, date: 0 }),
};

/** The same projected paths, redrawn with a fill and a border each. Projection and colours are worked out before. */
function mountCanvas(cached) {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: root.clientWidth * devicePixelRatio,
    height: root.clientHeight * devicePixelRatio,
  });
  canvas.style.cssText = "width:100%;height:100%";
  root.append(canvas);
  const context = canvas.getContext("2d");
  const shapes = reproject(counties, "albers-usa");
  const [[west, south], [east, north]] = geoPath().bounds(shapes);
  const fit = Math.min((root.clientWidth - 32) / (east - west), (root.clientHeight - 100) / (north - south));
  const trace = geoPath(null, context);
  const paths = cached && shapes.features.map((feature) => new Path2D(geoPath()(feature)));
  const fills = rows.map(({ rate }) => Array.from(rate, (value) => interpolateYlGnBu(value / 10)));
  return ({ dx, dy, zoom, date }) => {
    const scale = fit * zoom;
    context.resetTransform();
    context.fillStyle = "#fff";
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.transform(
      scale,
      0,
      0,
      -scale,
      root.clientWidth / 2 - dx - (scale * (west + east)) / 2,
      root.clientHeight / 2 - dy + (scale * (south + north)) / 2,
    );
    Object.assign(context, { strokeStyle: "#fff", lineWidth: 0.5 / scale });
    shapes.features.forEach((feature, i) => {
      if (!paths) {
        context.beginPath();
        trace(feature);
      }
      const path = paths ? [paths[i]] : [];
      context.fillStyle = fills[i][date];
      context.fill(...path);
      context.stroke(...path);
    });
    return nextFrame();
  };
}

async function mountElement(strategy) {
  const module = "/dist/geo-facet.js";
  await import(/* @vite-ignore */ module);
  const element = root.appendChild(document.createElement("geo-facet"));
  element.strategy = strategy;
  element.data = rows;
  element.spec = { layout: "map", grid: "us_counties", region: "county", layers: [{ x: "month", y: "rate" }] };
  await element.settled();
  const rects = element.describe().facets.map(({ rect }) => rect);
  const [width, height] = [
    ["x", "width"],
    ["y", "height"],
  ].map(
    ([start, length]) =>
      Math.max(...rects.map((rect) => rect[start] + rect[length])) - Math.min(...rects.map((rect) => rect[start])),
  );
  return ({ dx, dy, zoom, date }) => {
    element.view = { map: { zoom, center: [0.5 + dx / width, 0.5 + dy / height], at: rows[0].month[date] } };
    return element.settled();
  };
}

/** What any canvas of this size costs to show. */
function mountEmpty() {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: root.clientWidth * devicePixelRatio,
    height: root.clientHeight * devicePixelRatio,
  });
  canvas.style.cssText = "width:100%;height:100%";
  const gl = root.appendChild(canvas).getContext("webgl", { antialias: false, preserveDrawingBuffer: true });
  let shade = 0;
  return () => {
    gl.clearColor((shade = (shade + 0.03) % 1), 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    return nextFrame();
  };
}

const CONTENDERS = {
  "geofacet-gl": () => mountElement(null),
  "geofacet-gl, image through GL": () => mountElement("spans"),
  "geofacet-gl, triangles through GL": () => mountElement("mesh"),
  "d3-geo on a canvas": () => mountCanvas(false),
  "kept Path2D on a canvas": () => mountCanvas(true),
  "empty WebGL canvas": mountEmpty,
};

export async function mount(name) {
  counties = await loadShapes("us_counties");
  const month = Float64Array.from({ length: DATES }, (_, i) => Date.UTC(2015, i));
  rows = counties.features.map(({ id }, i) => ({
    county: id,
    month,
    rate: month.map((_, date) => 5 + 4 * Math.sin(i * 0.37 + date / 3)),
  }));
  show = await CONTENDERS[name]();
  return rows.length;
}

/** Shows the first steps of a move, each of which must differ from the last. */
export async function warmUp(move) {
  for (let step = 0, last; step < 4; step++) {
    await show(MOVES[move](step));
    if (last === (last = checksum(root)))
      throw new Error(`Step ${step} of the ${move} drew the same picture as the one before.`);
  }
}

/** The times from one full-quality frame to the next. */
export async function frames(move, count) {
  const times = [];
  for (let step = 4, last = performance.now(); times.length < count; step++) {
    await show(MOVES[move](step));
    times.push(-last + (last = performance.now()));
  }
  return times;
}

/** The first pick, which builds the index, and then the mean of each row of a lattice of points over the map. */
export async function picks() {
  await show(MOVES.date(0));
  const element = root.firstChild;
  const found = new Set();
  const timed = (points) => {
    const start = performance.now();
    for (const [x, y] of points) found.add(element.pick(x, y)?.region);
    return (performance.now() - start) / points.length;
  };
  const first = timed([[800, 500]]);
  const times = Array.from({ length: 80 }, (_, row) =>
    timed(Array.from({ length: 100 }, (_, col) => [200 + 12 * col, 150 + 9 * row])),
  );
  if (found.size < 2000) throw new Error(`The picks found only ${found.size} counties.`);
  return { first, times };
}
