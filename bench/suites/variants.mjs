// One workload, by default county, in other shapes beside uPlot: no speed may rest on a special case.
import { median, startTable } from "../measure.mjs";
import { compare, OURS, settings, timing, versus, withServer, workloads } from "../pages/charts.mjs";

const VARIANTS = {
  "irregular times": { irregular: true },
  "ten colours": { colors: 10 },
  "free y scales": { freeY: true },
  "a zoom of 100": { zoom: 100 },
  "a pixel ratio of 2": { ratio: 2 },
};

await withServer(async (server) => {
  for (const workload of settings.workloads ? workloads() : ["county"]) {
    const headers = ["First draw", "Pan frame", "Zoom frame"].flatMap((name) => [`${name}, ms`, "Against uPlot"]);
    const printRow = startTable([`${workload}, with`, ...headers]);
    for (const [name, variant] of Object.entries(VARIANTS)) {
      const options = { variant, opens: 3, then: timing("pan", "zoom") };
      const [ours, peer] = await compare(server, [OURS, "uPlot"], workload, options);
      printRow([
        name,
        ...["first", "pan", "zoom"].flatMap((key) => [Math.round(median(ours[key])), versus(peer[key], ours[key])]),
      ]);
    }
    printRow();
  }
});
