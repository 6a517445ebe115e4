// Bytes to a typed table, beside PapaParse with `header` and `dynamicTyping`; how time and memory grow with the rows;
// and data from memory.
//   --quick    leaves out the ten million rows
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import Papa from "papaparse";
import { serve } from "../../e2e/support/server.js";
import { launchOptions } from "../../scripts/browser.mjs";
import { corpus, corpusPath } from "../../test/support/corpus.js";
import { random } from "../../test/support/random.js";
import { importBuilt, median, printTable, ratio, spread, time } from "../measure.mjs";

const { readTable, toTable } = await importBuilt("index");

const DAY = 86_400_000;
const dates = Array.from({ length: 4000 }, (_, day) => new Date(Date.UTC(2010, 0, 1 + day)).toISOString().slice(0, 10));

/** A long table of 51 regions and 3,060 series, with the time and the value of a row written by `cells`. */
function longFile(rowCount, cells = (row, value) => `${dates[Math.floor(row / 3060)]},${value.toFixed(2)}`) {
  const next = random(rowCount);
  const parts = [Buffer.from("region,series,date,value\n")];
  for (let start = 0; start < rowCount; start += 10_000) {
    let text = "";
    for (let row = start; row < start + 10_000; row++) {
      text += `R${row % 51},County ${row % 3060},${cells(row, next() * 1000)}\n`;
    }
    parts.push(Buffer.from(text));
  }
  return Buffer.concat(parts);
}

function sumOf(table, names) {
  let sum = 0;
  for (const column of table.columns.filter(({ name }) => names.includes(name))) {
    for (let row = 0; row < table.rowCount; row++) sum += column.get(row) ?? 0;
  }
  return sum;
}

async function besidePapa(name, bytes, runs) {
  const papa = () =>
    Papa.parse(new TextDecoder().decode(bytes), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
  const samples = { ours: [], peer: [] };
  for (let run = 0; run < runs; run++) {
    const ours = await time(() => readTable(bytes), 1);
    const peer = await time(papa, 1);
    const names = ours.result.columns.filter(({ type }) => type === "number").map((column) => column.name);
    let expected = 0;
    for (const column of names) for (const row of peer.result) expected += row[column] ?? 0;
    if (names.length === 0 || sumOf(ours.result, names) !== expected) throw new Error(`${name}: the sums differ.`);
    samples.ours.push(...ours.samples);
    samples.peer.push(...peer.samples);
  }
  const { ours, peer } = samples;
  return [name, (bytes.length / 1e6).toFixed(1), spread(ours), spread(peer), ratio(peer, ours)];
}

/** In a process of its own, so that its peak memory is that of this file alone. */
async function measureFile(path) {
  await readTable(longFile(20_000));
  globalThis.gc();
  const before = process.memoryUsage().rss;
  const bytes = readFileSync(path);
  const first = await time(async () => (await readTable(bytes)).rowCount, 1);
  const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
  const { samples, result } = await time(() => readTable(bytes), 3);
  console.log(JSON.stringify({ samples, megabytes, rowCount: first.result, sum: sumOf(result, ["value"]) }));
}

/** A process starts with its parent's peak memory, so the parent does nothing large before this. */
const runAlone = (...options) =>
  execFileSync(process.execPath, ["--expose-gc", fileURLToPath(import.meta.url), ...options], { encoding: "utf8" });

/** A file read in a page, with the longest time for which its thread was kept from a timer. */
async function inBrowser(rowCount) {
  const [server, browser] = await Promise.all([serve(), chromium.launch(launchOptions())]);
  try {
    server.files.set("/index.html", "<!doctype html>").set("/long.csv", longFile(rowCount));
    const page = await browser.newPage();
    await page.goto(server.url);
    const run = await page.evaluate(async () => {
      const library = await import("/dist/index.js");
      const bytes = await (await fetch("/long.csv")).arrayBuffer();
      const start = performance.now();
      let [last, longest] = [start, 0];
      const tick = () => ([last, longest] = [performance.now(), Math.max(longest, performance.now() - last)]);
      setInterval(tick);
      const table = await library.readTable(bytes);
      tick();
      return { rowCount: table.rowCount, ms: last - start, longest };
    });
    if (run.rowCount !== rowCount) throw new Error("Rows were lost in the browser.");
    return [rowCount.toLocaleString("en-US"), Math.round(run.ms).toLocaleString("en-US"), Math.round(run.longest)];
  } finally {
    await browser.close();
    server.close();
  }
}

function scaling(rowCounts) {
  const folder = mkdtempSync(join(tmpdir(), "geofacet-bench-"));
  try {
    let last;
    return rowCounts.map((rowCount) => {
      const path = join(folder, "long.csv");
      runAlone("--write", path, rowCount);
      const run = JSON.parse(runAlone("--file", path));
      if (run.rowCount !== rowCount || Math.abs(run.sum / rowCount - 500) > 5) throw new Error("Rows were misread.");
      const growth = last
        ? [ratio(run.samples, last.samples), `${(run.megabytes / last.megabytes).toFixed(2)}×`]
        : ["", ""];
      last = run;
      return [rowCount.toLocaleString("en-US"), spread(run.samples), Math.round(run.megabytes), ...growth];
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function fromMemory() {
  const x = Float64Array.from({ length: 1000 }, (_, day) => day * DAY);
  const series = (convert) => {
    const shared = convert(x);
    return Array.from({ length: 3000 }, (_, i) => ({
      region: `R${i % 51}`,
      x: shared,
      y: convert(x.map((t) => t / 7 + i)),
    }));
  };
  const cases = {
    "3,000 series of 1,000 points, Float64Array": () => series((values) => values),
    "3,000 series of 1,000 points, plain arrays": () => series(Array.from),
    "1,000,000 row objects": () =>
      Array.from({ length: 1e6 }, (_, i) => ({ region: `R${i % 51}`, date: dates[i % 4000], value: i / 8 })),
  };
  const rows = [];
  for (const [name, make] of Object.entries(cases)) {
    const data = make();
    const { samples, result } = await time(() => toTable(data), 9);
    if (result.rowCount !== data.length || result.columns[2].type !== "number") throw new Error(`${name} was misread.`);
    rows.push([name, spread(samples), Math.round(data.length / median(samples)).toLocaleString("en-US")]);
  }
  return rows;
}

if (process.argv[2] === "--file") await measureFile(process.argv[3]);
else if (process.argv[2] === "--write") writeFileSync(process.argv[3], longFile(Number(process.argv[4])));
else {
  const rowCounts = process.argv.includes("--quick") ? [1e5, 1e6] : [1e5, 1e6, 1e7];
  printTable(["Rows", "ms", "Peak MB, with the file", "Growth in time", "Growth in memory"], scaling(rowCounts));
  printTable(["Rows, in Chromium", "ms", "Longest stall of the page, ms"], [await inBrowser(rowCounts.at(-1))]);
  const mobility = corpus && corpusPath("data", "us-county-mobility.csv");
  const distinct = (row, value) => `${new Date(1.6e12 + row * 1000).toISOString()},${value}`;
  const rows = [];
  if (mobility && existsSync(mobility)) rows.push(await besidePapa("mobility", readFileSync(mobility), 5));
  rows.push(await besidePapa("long, 1,000,000 rows", longFile(1e6), 3));
  rows.push(await besidePapa("long, every time distinct and 17 digits a value", longFile(1e6, distinct), 3));
  printTable(["File", "MB", "readTable, ms", "PapaParse, ms", "Times as fast"], rows);
  printTable(["toTable", "ms", "Rows a ms"], await fromMemory());
}
