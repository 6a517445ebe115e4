// The element beside ECharts, Observable Plot and Plotly. --limit SECONDS is what each has for a workload.
import { median, startTable } from "../measure.mjs";
import { measure, OURS, settings, timing, versus, withServer, workloads } from "../pages/charts.mjs";

const PEERS = ["ECharts", "Plot", "Plotly"];

await withServer(async (server) => {
  console.log(
    `First draw / pan frame, each library in a new browser. A dash was not done within ${settings.limit} s.\n`,
  );
  const printRow = startTable(["Workload", `${OURS}, ms`, ...PEERS.map((peer) => `Against ${peer}`)]);
  for (const workload of workloads()) {
    const options = { limitMs: 1000 * settings.limit, then: timing("pan") };
    const ours = await measure(server, OURS, workload, { then: options.then });
    const cells = [[ours.first, ours.pan].map((samples) => Math.round(median(samples))).join(" / ")];
    for (const name of PEERS) {
      const peer = await measure(server, name, workload, options);
      cells.push(`${versus(peer.first, ours.first)} / ${versus(peer.pan, ours.pan)}`);
    }
    printRow([workload, ...cells]);
  }
  printRow();
});
