// A choropleth of all US counties in the real element, beside the same projected paths on a 2D canvas.
//   --ratio PIXEL_RATIO
import { parseArgs } from "node:util";
import { printTable, ratio, spread } from "../measure.mjs";
import { inBrowser, servePage } from "../pages/driver.mjs";

const { values } = parseArgs({ options: { ratio: { type: "string", default: "1" } } });
const [OURS, PEER] = ["geofacet-gl", "d3-geo on a canvas"];
const CONTENDERS = [OURS, PEER, "kept Path2D on a canvas", "empty WebGL canvas"];
const MOVES = ["pan", "date", "zoom"];

const server = await servePage("map");
const results = {};
let counties, picks;
for (const name of CONTENDERS) {
  const finished = await inBrowser(server, { limitMs: 240_000, ratio: Number(values.ratio) }, async (open) => {
    const page = await open();
    counties = await page.call("mount", name);
    results[name] = {};
    for (const move of MOVES) results[name][move] = await page.call("frames", move, 30);
    if (name === OURS) picks = await page.call("picks");
  });
  if (!finished) throw new Error(`${name} did not finish in time.`);
}
server.close();

console.log(
  `${counties} counties at 1600 × 1000, pixel ratio ${values.ratio}. Milliseconds from one full-quality frame to the next.\n`,
);
printTable(
  ["", "Pan", "Change of date", "Zoom"],
  [
    ...CONTENDERS.map((name) => [name, ...MOVES.map((move) => spread(results[name][move]))]),
    [`As fast as ${PEER}`, ...MOVES.map((move) => ratio(results[PEER][move], results[OURS][move]))],
  ],
);
console.log(`A pick takes ${spread(picks.times)} ms. The first takes ${picks.first.toFixed(1)} ms.`);
