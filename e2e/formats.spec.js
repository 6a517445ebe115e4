import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { build } from "vite";
import { fixture, FORMATS, regions } from "../test/formats/samples.js";
import { built, serve } from "./support/server.js";

/** Runs in a page or in Node. Gives each format's round trip, then the features of a compressed file. */
async function roundTrips({ url, collection, formats, packed }) {
  const { readFeatures, writeFeatures } = await import(url);
  const results = [];
  for (const format of formats) {
    results.push((await readFeatures((await writeFeatures(collection, format)).bytes)).collection);
  }
  return [...results, (await readFeatures(new Uint8Array(packed))).collection];
}

const input = (url, formats = FORMATS) => ({
  url,
  formats,
  collection: regions,
  packed: [...fixture("regions-zstd.parquet")],
});
const expected = (formats = FORMATS) => [...formats.map(() => regions), regions];

let host, cdn, scratch;

test.beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), "formats-"));
  const mounts = { "/dist/": `${built}/dist`, "/app/": `${scratch}/app` };
  [host, cdn] = await Promise.all([serve(), serve({ mounts, headers: { "access-control-allow-origin": "*" } })]);
});

test.afterAll(() => {
  host.close();
  cdn.close();
  rmSync(scratch, { recursive: true });
});

async function open(page, sources = "'wasm-unsafe-eval'") {
  const policy = `default-src 'none'; script-src ${cdn.url} ${sources}`;
  host.files.set("/index.html", `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}">`);
  await page.goto(host.url);
}

test("every format works in Node, with no code made from strings", () => {
  const script = `console.log(JSON.stringify(await (${roundTrips})(${JSON.stringify(input(`${built}/dist/formats.js`))})))`;
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module"];
  expect(JSON.parse(execFileSync(process.execPath, flags, { input: script }))).toEqual(expected());
});

test("every format works from another origin, under a policy with no eval and no fetch", async ({ page }) => {
  await open(page);
  expect(await page.evaluate(roundTrips, input(`${cdn.url}/dist/formats.js`))).toEqual(expected());
});

test("every format works when bundled again", async ({ page }) => {
  const entry = join(scratch, "entry.js");
  writeFileSync(entry, `export * from ${JSON.stringify(`${built}/dist/formats.js`)};`);
  await build({
    configFile: false,
    root: scratch,
    base: "./",
    logLevel: "error",
    build: {
      outDir: "app",
      rolldownOptions: { input: entry, preserveEntrySignatures: "strict", output: { entryFileNames: "app.js" } },
    },
  });
  await open(page);
  expect(await page.evaluate(roundTrips, input(`${cdn.url}/app/app.js`))).toEqual(expected());
});

test("without WebAssembly only a GeoPackage fails, and says what to allow", async ({ page }) => {
  await open(page, "");
  const url = `${cdn.url}/dist/formats.js`;
  const others = FORMATS.filter((format) => format !== "geopackage");
  expect(await page.evaluate(roundTrips, input(url, others))).toEqual(expected(others));
  await expect(page.evaluate(roundTrips, input(url, ["geopackage"]))).rejects.toThrow(/add 'wasm-unsafe-eval'/);
});

test("telling a CSV from a feature file loads little", async ({ page }) => {
  await open(page);
  const responses = [];
  page.on("response", (response) => responses.push(response));
  const url = `${cdn.url}/dist/formats.js`;
  expect(await page.evaluate(async (from) => (await import(from)).isFeatureFile("a,b\n1,2"), url)).toBe(false);
  const bytes = responses.reduce((sum, response) => sum + Number(response.headers()["content-length"]), 0);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(40_000);
});
