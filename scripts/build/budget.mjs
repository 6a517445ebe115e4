import { gzipSync } from "node:zlib";

/** The most gzipped script, workers included, that a line chart from a CSV may load. */
const BUDGET_BYTES = 120_000;

/** The modules that such a chart starts from or loads on demand. A browser test checks the same budget by watching. */
const STARTS = [/src\/element\/index\.ts$/, /src\/paint\/webgl\/raster\/points\.ts$/];
const WORKER = /text\.worker-[\w-]+\.js$/;

/** Fails the build when a line chart from a CSV would load too much. */
export function checkBudget(files) {
  const named = (name) => files.find(({ fileName }) => fileName === name);
  const starts = STARTS.map((pattern) => files.find(({ moduleIds = [] }) => moduleIds.some((id) => pattern.test(id))));
  const loaded = new Set([named("geo-facet.js"), ...starts, files.find(({ fileName }) => WORKER.test(fileName))]);
  if (loaded.has(undefined)) throw new Error("A file that scripts/build/budget.mjs names was not built.");
  for (const file of loaded) for (const name of file.imports ?? []) loaded.add(named(name));
  const sizes = Array.from(loaded, (file) => [file.fileName, gzipSync(file.code ?? file.source, { level: 9 }).length]);
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  const summary = `A line chart from a CSV loads ${(total / 1000).toFixed(1)} kB of gzipped script, of ${BUDGET_BYTES / 1000} allowed`;
  if (total > BUDGET_BYTES) throw new Error(`${summary}:\n${sizes.map((size) => `  ${size.join(" ")}`).join("\n")}`);
  console.error(`${summary}.`);
}
