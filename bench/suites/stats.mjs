// Statistics: how the functions grow with their input, beside direct summation, and layers in a page against their targets.
// With GEOFACET_CORPUS set the layers are of the mobility file; without it, of generated series of the same shape.
//   functions | layers    only that part
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { serve } from "../../e2e/support/server.js";
import { launchOptions } from "../../scripts/browser.mjs";
import { directDensity, directLoess } from "../../test/stats/direct.js";
import { corpus, corpusPath } from "../../test/support/corpus.js";
import { random } from "../../test/support/random.js";
import { importBuilt, median, printTable, spread, time } from "../measure.mjs";

const RUNS = 3;

/** Direct sums are timed and compared at this many of a curve's 200 points. */
const CHECKED = 4;

async function functions() {
  const { bandwidth, density, smooth } = await importBuilt("stats");
  const rows = [];
  for (const name of ["smooth", "density"]) {
    let previous;
    for (const count of [10_000, 100_000, 1_000_000]) {
      const next = random(count);
      const x = Float64Array.from({ length: count }, () => 1.6e12 + 3e10 * next());
      const y = x.map((value) => 5 + Math.sin(value / 4e9) + next());
      const { samples, result } = await time(() => (name === "smooth" ? smooth(x, y) : density(y)), RUNS);
      const width = bandwidth(y);
      const directAt = (at) => (name === "smooth" ? directLoess(x, y, at) : directDensity(y, at, width));
      const places = Array.from({ length: CHECKED }, (_, i) => Math.round((199 * i) / (CHECKED - 1)));
      const direct = await time(() => places.map((i) => directAt(result.x[i])), 1);
      const error = Math.max(...places.map((place, i) => Math.abs(result.y[place] / direct.result[i] - 1)));
      rows.push([
        name,
        count.toLocaleString("en-US"),
        spread(samples),
        previous ? `${(median(samples) / previous).toFixed(1)}×` : "",
        `${((direct.samples[0] * 200) / CHECKED / median(samples)).toFixed(0)}×`,
        error.toExponential(0),
        result.y.reduce((sum, value) => sum + value).toPrecision(9),
      ]);
      previous = median(samples);
    }
  }
  const header = ["Function", "unsorted points", "ms", "growth for 10×", "as fast as direct sums (extrapolated)"];
  printTable([...header, "relative error", "checksum"], rows);
}

/** In the page: the mobility table or its stand-in, and a million points of one region. */
async function prepare(real) {
  await import("/dist/geo-facet.js");
  const { loadGrid, readTable } = await import("/dist/index.js");
  const { entries } = await loadGrid("us_states");
  const days = Array.from({ length: 396 }, (_, day) => new Date(Date.UTC(2020, 2, day + 1)).toISOString().slice(0, 10));
  const generated = () =>
    Array.from({ length: 2721 }, (_, row) => {
      const values = days.map((__, day) => 60 + ((row * 31 + day * day) % 47));
      return [entries[row % entries.length].name, `county ${row}`, ...values].join();
    }).join("\n");
  const text = real ? await (await fetch("/mobility.csv")).text() : `admin1,admin2,${days}\n${generated()}`;
  const x = Float64Array.from({ length: 1e6 }, (_, i) => i);
  window.tables = {
    mobility: await readTable(text),
    million: [{ admin1: "Texas", x, y: x.map((i) => Math.sin(i / 1e5) + ((i * 0.618034) % 1)) }],
  };
}

/** In the page: the time to a settled figure, and the longest stretch between two turns of the page during statistics. */
async function measure([table, layer]) {
  const chart = document.createElement("geo-facet");
  chart.style.cssText = "width:1600px;height:1000px";
  let [computing, turned, longest] = [false, 0, 0];
  chart.addEventListener("facet-progress", ({ detail }) => {
    const [was, now] = [computing, performance.now()];
    computing = detail.step === "Computing statistics";
    if (was && computing) longest = Math.max(longest, now - turned);
    turned = now;
  });
  const start = performance.now();
  Object.assign(chart, { data: window.tables[table], spec: { region: "admin1", grid: "us_states", layers: [layer] } });
  document.body.replaceChildren(chart);
  await chart.settled();
  const ms = performance.now() - start;
  return { ms, longest, points: chart.describe().facets.reduce((sum, { points }) => sum + points, 0) };
}

const XY = { x: "x", y: "y" };
const LAYERS = [
  ["Mobility, no statistic", "mobility", { series: "admin2" }],
  ["Mobility, median and band", "mobility", { stat: { type: "median", band: [0.25, 0.75] } }, 1000],
  ["Mobility, LOESS of every series", "mobility", { series: "admin2", stat: { type: "smooth" } }, 5000],
  ["Mobility, LOESS of every state", "mobility", { stat: { type: "smooth" } }],
  ["A million points, LOESS", "million", { ...XY, stat: { type: "smooth" } }],
  ["A million points, linear", "million", { ...XY, stat: { type: "linear" } }],
  ["A million points, density", "million", { x: "y", stat: { type: "density" } }],
  ["A million points, 2-D density", "million", { ...XY, stat: { type: "density" } }],
];

async function layers() {
  const server = await serve();
  server.files.set("/index.html", '<!doctype html><meta charset="utf-8"><body style="margin:0">');
  if (corpus) server.files.set("/mobility.csv", readFileSync(corpusPath("data", "us-county-mobility.csv")));
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1600, height: 1000 } });
    await page.goto(server.url);
    await page.evaluate(prepare, Boolean(corpus));
    const rows = [];
    for (const [label, table, layer, target] of LAYERS) {
      const runs = [];
      for (let run = 0; run < RUNS; run++) runs.push(await page.evaluate(measure, [table, layer]));
      const samples = runs.map(({ ms }) => ms);
      const verdict = target ? `${target} ms: ${median(samples) < target ? "met" : "MISSED"}` : "";
      const longest = Math.round(median(runs.map((run) => run.longest)));
      rows.push([label, spread(samples), verdict, longest || "", runs[0].points]);
    }
    console.log(corpus ? "The mobility file.\n" : "Generated series in place of the mobility file.\n");
    printTable(["Layer", "table to settled figure, ms", "Target", "longest gap in progress, ms", "points drawn"], rows);
  } finally {
    await browser.close();
    server.close();
  }
}

for (const part of [functions, layers]) if ((process.argv[2] ?? part.name) === part.name) await part();
