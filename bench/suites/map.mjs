// A choropleth of all US counties in the real element, beside the same projected paths on a 2D canvas.
//   --ratio PIXEL_RATIO
import { parseArgs } from "node:util";
import { printTable, ratio, spread } from "../measure.mjs";
import { inBrowser, servePage } from "../pages/driver.mjs";

const { values } = parseArgs({ options: { ratio: { type: "string", default: "1" } } });
const [OURS, PEER] = ["geofacet-gl", "d3-geo on a canvas"];
const CONTENDERS = [
  OURS,
  "geofacet-gl, image through GL",
  "geofacet-gl, triangles through GL",
  PEER,
  "kept Path2D on a canvas",
  "empty WebGL canvas",
];
const MOVES = ["pan", "date", "zoom"];
const FRAMES = 56;

/** Milliseconds of processor time that all of the browser's processes have used. */
async function processorTime(session) {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return 1000 * processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

const server = await servePage("map");
const results = {};
let counties, picks;
for (const name of CONTENDERS) {
  const finished = await inBrowser(server, { limitMs: 300_000, ratio: Number(values.ratio) }, async (open) => {
    const page = await open();
    const session = await page.context().browser().newBrowserCDPSession();
    counties = await page.call("mount", name);
    results[name] = {};
    for (const move of MOVES) {
      await page.call("warmUp", move);
      const before = await processorTime(session);
      const times = await page.call("frames", move, FRAMES);
      results[name][move] = { times, work: [((await processorTime(session)) - before) / FRAMES] };
    }
    if (name === OURS) picks = await page.call("picks");
  });
  if (!finished) throw new Error(`${name} did not finish in time.`);
}
server.close();

function report(heading, key, write) {
  printTable(
    [heading, "Pan", "Change of date", "Zoom"],
    [
      ...CONTENDERS.map((name) => [name, ...MOVES.map((move) => write(results[name][move][key]))]),
      [`As fast as ${PEER}`, ...MOVES.map((move) => ratio(results[PEER][move][key], results[OURS][move][key]))],
    ],
  );
}

console.log(`${counties} counties at 1600 × 1000, pixel ratio ${values.ratio}.\n`);
report("ms from one full-quality frame to the next", "times", spread);
report("ms of processor time for a frame, in all processes", "work", ([mean]) => mean.toFixed(1));
console.log(`A pick takes ${spread(picks.times)} ms. The first takes ${picks.first.toFixed(1)} ms.`);
