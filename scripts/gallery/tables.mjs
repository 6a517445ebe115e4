// Reads the files of vega-datasets, and writes the gallery's.
import { readFile, writeFile } from "node:fs/promises";
import Papa from "papaparse";

export const DATA = "node_modules/vega-datasets/data";

export async function read(name) {
  const text = await readFile(`${DATA}/${name}`, "utf8");
  return name.endsWith(".json") ? JSON.parse(text) : Papa.parse(text, { header: true, skipEmptyLines: true }).data;
}

export async function write(name, content) {
  const text = name.endsWith(".csv") ? Papa.unparse(content, { newline: "\n" }) : JSON.stringify(content);
  await writeFile(`public/gallery/${name}`, `${text}\n`);
  console.log(`${name}: ${Math.ceil(text.length / 1000)} kB`);
}

export const round = (value, digits = 1) => Number(Number(value).toFixed(digits));

const csv = await readFile("grids/us_states.csv", "utf8");

/** The 50 states and the District of Columbia. */
export const states = Papa.parse(csv, { header: true, skipEmptyLines: true }).data;
export const stateOfFips = (fips) => states.find(({ code_fips }) => Number(code_fips) === Number(fips))?.code;
