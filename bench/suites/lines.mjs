// Line charts in the real element, with titles and axes, beside peers and an empty canvas. docs/performance.md has the method.
//   --workloads small,dense,county,many,long,mobility,scale    --peers uPlot,ECharts,Plot,Plotly (or none)
//   --parts compare,variants,mesh,growth    --strategy auto|mesh|spans    --limit SECONDS (for each slow peer)
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { corpus, corpusPath } from "../../test/support/corpus.js";
import { median, printTable, quantile, ratio, spread } from "../measure.mjs";
import { inBrowser, memoryOf, scriptTime, servePage } from "../pages/driver.mjs";

const defaults = {
  workloads: "small,dense,county,many,long,mobility,scale",
  peers: "uPlot,ECharts,Plot,Plotly",
  parts: "compare,variants,mesh,growth",
  strategy: "auto",
  limit: "15",
};
const { values } = parseArgs({
  options: Object.fromEntries(
    Object.entries(defaults).map(([name, value]) => [name, { type: "string", default: value }]),
  ),
});
const workloads = values.workloads.split(",").filter((name) => corpus || name !== "mobility");
const peers = values.peers.split(",").filter((name) => name !== "none");
const OURS = "geofacet-gl";

const VARIANTS = {
  "irregular times": { irregular: true },
  "ten colours": { colors: 10 },
  "free y": { freeY: true },
  "zoomed 20×": { zoom: 20 },
  "pixel ratio 2": { ratio: 2 },
};

const server = await servePage("lines");
if (corpus) server.files.set("/mobility.csv", readFileSync(corpusPath("data", "us-county-mobility.csv")));
const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1);

/** Opens a workload in fresh pages and times it. What was measured before the time limit is kept. */
async function measure(contender, workload, { variant = {}, opens = 3, more } = {}) {
  const slow = ![OURS, "uPlot", "empty"].includes(contender);
  const result = { load: [], first: [] };
  await inBrowser(server, { limitMs: 1000 * (slow ? values.limit : 180), ratio: variant.ratio }, async (open) => {
    let page;
    for (let run = 0; run < (slow ? 1 : opens); run++) {
      page = await open();
      result.data = await page.call("makeData", workload, { strategy: values.strategy, ...variant });
      result.before = await memoryOf(page);
      const { load, first } = await page.call("firstDraw", contender);
      result.load.push(load);
      result.first.push(first);
    }
    if (more) return more(page, result);
    await timeMoves(page, result, slow ? ["pan"] : ["pan", "zoom"]);
  });
  return result;
}

async function timeMoves(page, result, moves) {
  for (const move of moves) {
    const { times, longest } = await page.call("frames", move, 30, 1500);
    result[move] = times;
    result.longest = Math.max(result.longest ?? 0, longest);
  }
  result.memory = (await memoryOf(page)) - result.before + result.data;
}

/** Real input through the browser, one event for each frame or so. */
async function interact(page, result) {
  await timeMoves(page, result, ["pan", "zoom"]);
  const { x, y, width, height } = await page.call("middleFacet");
  const at = (step) => [x + width * (0.5 + 0.3 * Math.sin(step / 4)), y + height * (0.5 + 0.1 * Math.cos(step / 4))];
  const repeat = async (act) => {
    for (let step = 0; step < 40; step++) await act(step);
  };
  const hover = () => repeat((step) => page.mouse.move(...at(step)));
  const { draws } = await page.call("glCounts");
  await hover();
  result.hover = (await scriptTime(page, hover)) / 40;
  await page.waitForTimeout(200);
  result.restDraws = (await page.call("glCounts")).draws - draws;

  const session = await page.context().newCDPSession(page);
  const touch = (type, apart) => {
    const touchPoints = apart
      ? [-apart, apart].map((aside) => ({ x: x + width * (0.5 + aside), y: y + height / 2 }))
      : [];
    return session.send("Input.dispatchTouchEvent", { type, touchPoints });
  };
  const gestures = {
    drag: [() => page.mouse.down(), (step) => page.mouse.move(...at(step)), () => page.mouse.up()],
    wheel: [() => {}, (step) => page.mouse.wheel(0, step % 20 < 10 ? -20 : 20), () => {}],
    pinch: [
      () => touch("touchStart", 0.2),
      (step) => touch("touchMove", 0.3 + 0.1 * Math.sin(step / 4)),
      () => touch("touchEnd"),
    ],
  };
  result.gestures = [];
  for (const [start, move, end] of Object.values(gestures)) {
    await page.call("record");
    await start();
    await repeat(move);
    result.gestures.push(await page.call("stopRecording"));
    await end();
  }
}

const timed = (samples) => (samples?.length ? spread(samples) : "not done");
const versus = (peer, ours) => (peer?.length && ours?.length ? ratio(peer, ours) : "–");

const parts = {
  async compare() {
    const empty = await measure("empty", "small");
    const [times, conduct] = [[["", "empty canvas", timed(empty.first), timed(empty.pan), "", "", "", "", ""]], []];
    for (const workload of workloads) {
      const ours = await measure(OURS, workload, { more: interact });
      const rowOf = (name, { first, pan, zoom, memory }) => [
        workload,
        name,
        timed(first),
        timed(pan),
        zoom ? timed(zoom) : "",
        memory ? megabytes(memory) : "",
        ...Object.entries({ first, pan, zoom }).map(([key, samples]) =>
          name === OURS ? "" : versus(samples, ours[key]),
        ),
      ];
      times.push(rowOf(OURS, ours));
      for (const peer of workload === "scale" ? [] : peers) times.push(rowOf(peer, await measure(peer, workload)));
      conduct.push([
        workload,
        ...ours.gestures.map(({ times }) => `${(quantile(times, 0.95) / quantile(empty.pan, 0.95)).toFixed(2)}×`),
        Math.round(Math.max(...ours.gestures.map(({ sharp }) => sharp))),
        ours.hover.toFixed(2),
        ours.restDraws,
        ours.longest || "under 50",
        `${megabytes(ours.memory)} of ${megabytes(2 * ours.data + 40 * 2 ** 20)}`,
      ]);
    }
    console.log("Milliseconds as the median and quartiles, and how many times as fast geofacet-gl is.\n");
    printTable(["Workload", "Library", "First draw", "Pan frame", "Zoom frame", "MB", "First", "Pan", "Zoom"], times);
    console.log("Gestures as their 95th percentile frame over an empty canvas's.\n");
    const headers = ["Drag", "Wheel", "Pinch", "Sharp after, ms", "Hover script, ms", "Draws in hover and at rest"];
    printTable(["Workload", ...headers, "Longest task, ms", "MB, and its bound"], conduct);
  },

  async variants() {
    const rows = [];
    for (const [name, variant] of Object.entries(VARIANTS)) {
      const ours = await measure(OURS, "county", { variant, opens: 1 });
      const peer = peers.includes("uPlot") ? await measure("uPlot", "county", { variant, opens: 1 }) : {};
      const cells = ["first", "pan", "zoom"].flatMap((key) => [
        Math.round(median(ours[key])),
        versus(peer[key], ours[key]),
      ]);
      rows.push([name, ...cells, megabytes(ours.memory)]);
    }
    printTable(
      ["county, with", ...["First draw", "Pan", "Zoom"].flatMap((name) => [`${name}, ms`, "Against uPlot"]), "MB"],
      rows,
    );
  },

  async mesh() {
    const rows = [];
    for (const workload of workloads.filter((name) => name !== "scale")) {
      const more = async (page, result) => {
        Object.assign(result, await page.call("perPan", 3), { held: (await page.call("glCounts")).held });
        result.pan = (await page.call("frames", "pan", 8, 1000)).times;
      };
      const { draws, vertices, bytes, held, pan } = await measure(OURS, workload, {
        variant: { strategy: "mesh" },
        opens: 1,
        more,
      });
      rows.push([workload, draws, Math.round(vertices), Math.round(bytes), megabytes(held), timed(pan)]);
    }
    printTable(
      ["Mesh strategy, each pan frame", "Draw calls", "Vertices", "Bytes uploaded", "MB on the GPU", "ms here"],
      rows,
    );
  },

  async growth() {
    const row = [];
    const more = async (page) => {
      const after = async (loads, pans) => {
        for (let load = 0; load < loads; load++) await page.call("reload");
        await page.call("perPan", pans);
        row.push(megabytes(await memoryOf(page)));
      };
      await after(5, 50);
      await after(100, 1);
      await after(0, 1000);
    };
    await measure(OURS, "dense", { opens: 1, more });
    printTable(["dense, MB once warm", "After 100 loads", "After 1,000 pans"], [row]);
  },
};

try {
  for (const part of values.parts.split(",")) await parts[part]();
} finally {
  server.close();
}
