// The memory that a figure holds, whether it grows with use, and what opening a CSV costs the page.
import { importBuilt, startTable } from "../measure.mjs";
import { measure, megabytes, OURS, taskTime, withServer, workloads } from "../pages/charts.mjs";
import { inBrowser, memoryOf } from "../pages/driver.mjs";

const boundFor = (columns) => megabytes(2 * columns + 40e6);

/** Workers end with their job, so the page's memory is all that there is. */
async function held(page) {
  const bytes = await memoryOf(page);
  if (page.workers().length > 0) throw new Error("A worker is still running.");
  return bytes;
}

async function growth(server, workload) {
  const before = async (page, result) => (result.before = (await held(page)) - result.data);
  const then = async (page, result) => {
    const after = async (loads, pans) => {
      for (let load = 0; load < loads; load++) await page.call("reload");
      await page.call("run", "pan", pans);
      return megabytes((await held(page)) - result.before);
    };
    result.cells = [await after(0, 20)];
    // A hundred loads of thirty million points would take minutes.
    result.cells.push(
      ...(workload === "scale" ? ["", "", ""] : [await after(5, 20), await after(100, 20), await after(0, 1000)]),
    );
  };
  const { data, cells } = await measure(server, OURS, workload, { before, then });
  return [workload, megabytes(data), boundFor(data), ...cells];
}

/** 51 regions of 20 series of 1,000 days, a row for each value. */
function longFile(codes) {
  const days = Array.from({ length: 1000 }, (_, day) =>
    new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const value = (series, day) => (50 + series + 9 * Math.sin(day / 50 + series) + ((day * 7919) % 13)).toFixed(1);
  const rows = (code, series) =>
    days.map((date, day) => `${code},${code} ${series},${date},${value(series, day)}\n`).join("");
  return `state,county,date,value\n${codes.flatMap((code) => Array.from({ length: 20 }, (_, i) => rows(code, i))).join("")}`;
}

await withServer(async (server) => {
  console.log("Megabytes of objects, typed arrays, GL buffers and textures, with the data's own.\n");
  const printRow = startTable([
    "Workload",
    "Columns",
    "Bound",
    "Open",
    "After 5 loads",
    "After 100 more",
    "After 1,000 pans",
  ]);
  for (const workload of workloads("scale")) printRow(await growth(server, workload));
  printRow();

  const { entries } = await (await importBuilt("index")).loadGrid("us_states");
  server.files.set("/long.csv", longFile(entries.map(({ code }) => code)));
  const printFile = startTable([
    "CSV, with no settings",
    "MB",
    "Values",
    "First draw, ms",
    "Longest task, ms",
    "MB held",
  ]);
  for (const name of ["long.csv", "mobility.csv"].filter((name) => server.files.has(`/${name}`))) {
    await inBrowser(server, { limitMs: 60_000 }, async (open) => {
      // The first context of a browser starts its GL, which is no cost of the file's.
      await (await open()).call("openFile", name);
      const page = await open();
      const before = await held(page);
      const { first, longest, points } = await page.call("openFile", name);
      const size = megabytes(server.files.get(`/${name}`).length);
      printFile([
        name,
        size,
        points.toLocaleString("en-US"),
        Math.round(first),
        taskTime(longest),
        megabytes((await held(page)) - before),
      ]);
    });
  }
  printFile();
});
