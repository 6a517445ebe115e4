// What the suites that draw charts share. Each takes --workloads NAME,NAME. docs/performance.md has the method.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { corpus, corpusPath } from "../../test/support/corpus.js";
import { ratio, spread } from "../measure.mjs";
import { inBrowser, servePage } from "./driver.mjs";

export const OURS = "geofacet-gl";

const options = { workloads: { type: "string" }, limit: { type: "string", default: "15" } };
export const { values: settings } = parseArgs({ options });

/** Those that were asked for, or else the usual ones and `more`. */
export const workloads = (...more) =>
  (settings.workloads?.split(",") ?? ["small", "dense", "county", "many", "long", "mobility", ...more]).filter(
    (name) => corpus || name !== "mobility",
  );

/** Runs a suite with the server that it needs. */
export async function withServer(suite) {
  const server = await servePage("lines");
  if (corpus) server.files.set("/mobility.csv", readFileSync(corpusPath("data", "us-county-mobility.csv")));
  try {
    await suite(server);
  } finally {
    server.close();
  }
}

/**
 * Opens a workload in `opens` fresh pages for each contender, and gives the last of them to `then`, which adds to the
 * contender's result. `before` gets each page once its data is made. Each contender has a browser of its own, and they
 * take turns, so that a slow spell of the machine falls on all. Past `limitMs` what was measured is kept; with no limit
 * given, a hang is an error.
 */
export async function compare(server, contenders, workload, { variant = {}, opens = 1, limitMs, before, then }) {
  const results = contenders.map(() => ({ load: [], first: [] }));
  const takeTurns = async (browsers) => {
    for (let run = 1; run <= opens; run++) {
      for (const [index, result] of results.entries()) {
        const page = await browsers[index]();
        result.data = await page.call("makeData", workload, variant);
        await page.requestGC();
        // The browser is still busy with the last page and this one.
        await page.waitForTimeout(300);
        await before?.(page, result);
        const { load, first } = await page.call("firstDraw", contenders[index]);
        result.load.push(load);
        result.first.push(first);
        if (run === opens) await then(page, result);
        await page.close();
      }
    }
  };
  const launch = async (browsers) => {
    if (browsers.length === contenders.length) return takeTurns(browsers);
    const limits = { limitMs: limitMs ?? 300_000, ratio: variant.ratio };
    const done = await inBrowser(server, limits, (open) => launch([...browsers, open]));
    if (!done && !limitMs) throw new Error(`${contenders.join(" and ")} did not finish ${workload} in five minutes.`);
  };
  await launch([]);
  return results;
}

/** The same for one contender. */
export const measure = async (server, contender, workload, options) =>
  (await compare(server, [contender], workload, options))[0];

/** A `then` that times the frames of these moves, and notes the longest task since the data was handed over. */
export const timing =
  (...moves) =>
  async (page, result) => {
    for (const move of moves) {
      const { times, longest } = await page.call("frames", move, 40, 1500);
      result[move] = times;
      result.longest = Math.max(result.longest ?? 0, longest);
    }
  };

export const timed = (samples) => (samples?.length ? spread(samples) : "not done");
export const versus = (peer, ours) => (peer?.length && ours?.length ? ratio(peer, ours) : "–");
export const megabytes = (bytes) => (bytes / 1e6).toFixed(1);

/** Browsers report no task under 50 ms. */
export const taskTime = (longest) => longest || "under 50";
