import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { serve } from "./support/server.js";

const fixture = (name) => readFileSync(new URL(`../test/fixtures/table/${name}`, import.meta.url));

/** Each file, the workers that it should need, and its first cell. */
const FILES = [
  ["plain", Buffer.from("a,b\nZürich,1\n"), ["text"], "Zürich"],
  ["gzipped", gzipSync('[{"a":"Zürich"}]'), ["text", "json"], "Zürich"],
  ["legacy", Buffer.from("a,b\nZürich,1\n", "latin1"), ["text", "code-page", "text"], "Zürich"],
  ["quotes", Buffer.from('a,b\n"The "Big" Apple",1\n'), ["text", "quotes", "text"], 'The "Big" Apple'],
  ["spaces", Buffer.from("a b\nZürich 1\n"), ["text", "printed", "text"], "Zürich"],
  ["workbook", fixture("book.xlsx"), ["text", "xlsx"], "Zürich <&>"],
  ["parquet", fixture("zstd.parquet"), ["text", "parquet"], "Zürich"],
  ["arrow", fixture("lz4.arrow"), ["text", "arrow"], "Zürich"],
];

test.use({ timezoneId: "America/Los_Angeles" });

let server;
test.beforeAll(async () => {
  server = await serve({ headers: { "content-security-policy": "default-src 'self'" } });
  server.files.set("/index.html", "<!doctype html><title>Tables</title>");
  for (const [name, bytes] of FILES) server.files.set(`/${name}`, bytes);
});
test.afterAll(() => server.close());

test("each format is read in its own worker under a strict policy, and the caller keeps the bytes", async ({
  page,
}) => {
  await page.goto(server.url);
  const workers = [];
  page.on("worker", (worker) => workers.push(/([\w-]+)\.worker/.exec(worker.url())[1]));
  for (const [name, { length }, needed, cell] of FILES) {
    const read = await page.evaluate(async (path) => {
      const { readTable } = await import("/dist/index.js");
      const buffer = await (await fetch(path)).arrayBuffer();
      return [(await readTable(buffer)).columns[0].get(0), buffer.byteLength];
    }, `/${name}`);
    expect(read, name).toEqual([cell, length]);
    await expect.poll(() => workers).toEqual(needed);
    workers.length = 0;
  }
});

test("a date with no zone is UTC, errors cross from the worker, and a read can be cancelled", async ({ page }) => {
  await page.goto(server.url);
  const outcomes = await page.evaluate(async () => {
    const { readTable } = await import("/dist/index.js");
    const control = new AbortController();
    const long = `a,b\n${"x,1\n".repeat(5e6)}`;
    return [
      (await readTable("day\n2021-03-01 00:00")).columns[0].get(0),
      await readTable("<html>").catch((error) => error.message),
      await readTable(long, { signal: control.signal, onProgress: () => control.abort() }).catch((error) => error.name),
    ];
  });
  expect(outcomes).toEqual([Date.UTC(2021, 2, 1), expect.stringContaining("web page"), "AbortError"]);
});
