// The element, with titles and axes, beside uPlot and an empty canvas: first draw, pan frames and zoom frames.
import { median, startTable } from "../measure.mjs";
import { compare, OURS, taskTime, timed, timing, versus, withServer, workloads } from "../pages/charts.mjs";

/** How many times as fast as uPlot the first draw and a pan frame should be. */
const TARGETS = {
  small: { first: 0.6, pan: 0.8 },
  dense: { first: 1, pan: 5 },
  county: { first: 1.25, pan: 8 },
  many: { first: 4, pan: 4 },
  long: { first: 1, pan: 3 },
  mobility: { first: 1.25, pan: 5 },
};

const MEASURES = ["load", "first", "pan", "zoom"];
const then = timing("pan", "zoom");

await withServer(async (server) => {
  console.log("Milliseconds as the median and quartiles.\n");
  const printRow = startTable([
    "Workload",
    "Library",
    "Script load",
    "First draw",
    "Pan frame",
    "Zoom frame",
    "Longest task",
  ]);
  const run = async (contenders, workload, opens) => {
    const results = await compare(server, contenders, workload, { opens, then });
    for (const [index, contender] of contenders.entries()) {
      const times = MEASURES.map((key) => timed(results[index][key]));
      printRow([contender === "empty" ? "" : workload, contender, ...times, taskTime(results[index].longest)]);
    }
    return results;
  };
  await run(["empty"], "small", 5);
  const results = new Map();
  for (const workload of workloads("scatter", "scale")) {
    // uPlot takes several seconds for each frame of thirty million points.
    const contenders = workload === "scale" ? [OURS] : [OURS, "uPlot"];
    results.set(workload, await run(contenders, workload, workload in TARGETS ? 7 : 3));
  }
  printRow();

  const printRatios = startTable([
    "Times as fast as uPlot",
    "First draw",
    "Target",
    "Pan frame",
    "Target",
    "Zoom frame",
  ]);
  for (const [workload, [ours, peer]] of results) {
    const target = (key) => {
      const wanted = TARGETS[workload]?.[key];
      return wanted ? `${wanted}${median(peer[key]) / median(ours[key]) < wanted ? ", missed" : ""}` : "";
    };
    const against = (key) => versus(peer[key], ours[key]);
    if (peer)
      printRatios([workload, against("first"), target("first"), against("pan"), target("pan"), against("zoom")]);
  }
  printRatios();
  const [scale, county] = ["scale", "county"].map((name) => results.get(name)?.[0].first);
  if (scale && county)
    console.log(`The first draw of scale takes ${versus(scale, county)} that of county, of 12× allowed.`);
});
