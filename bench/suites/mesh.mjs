// What the mesh strategy asks of a GPU in each pan frame. These are counts, and the same on any hardware.
import { startTable } from "../measure.mjs";
import { measure, megabytes, OURS, withServer, workloads } from "../pages/charts.mjs";

const then = async (page, result) =>
  Object.assign(result, await page.call("perPan", 3), { held: (await page.call("glCounts")).held });

await withServer(async (server) => {
  const printRow = startTable(["Workload", "Draw calls", "Vertices", "Bytes uploaded", "MB on the GPU"]);
  for (const workload of workloads("scatter")) {
    const { draws, vertices, bytes, held } = await measure(server, OURS, workload, {
      variant: { strategy: "mesh" },
      then,
    });
    printRow([
      workload,
      ...[draws, vertices, bytes].map((count) => Math.round(count).toLocaleString("en-US")),
      megabytes(held),
    ]);
  }
  printRow();
});
