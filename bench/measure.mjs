import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** Imports an entry of the production build, such as `index` or `stats`. */
export const importBuilt = (entry) =>
  import(pathToFileURL(resolve(process.env.GEOFACET_BUILD ?? ".", "dist", `${entry}.js`)));

export function quantile(samples, share) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1);
}

export const median = (samples) => quantile(samples, 0.5);

const figure = (value) => (value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3));

/** The median, and in brackets the first and third quartile. */
export const spread = (samples) =>
  `${figure(median(samples))} (${figure(quantile(samples, 0.25))}–${figure(quantile(samples, 0.75))})`;

/** How many times as fast `ours` is as `peer`. */
export const ratio = (peer, ours) => `${(median(peer) / median(ours)).toFixed(2)}×`;

/** Milliseconds for each of several runs, and the last run's result, for a check that the work was done. */
export async function time(work, runs = 5) {
  const samples = [];
  let result;
  for (let run = 0; run < runs; run++) {
    result = undefined;
    globalThis.gc?.();
    const start = performance.now();
    result = await work();
    samples.push(performance.now() - start);
  }
  return { samples, result };
}

/** Starts a Markdown table, and gives a function that prints a row of it. With no cells that ends the table. */
export function startTable(header) {
  const printRow = (cells) => console.log(cells ? `| ${cells.join(" | ")} |` : "");
  printRow(header);
  printRow(header.map(() => "---"));
  return printRow;
}

/** Prints rows as a Markdown table. */
export function printTable(header, rows) {
  const printRow = startTable(header);
  for (const row of [...rows, undefined]) printRow(row);
}
