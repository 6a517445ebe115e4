import { readdirSync, readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { listGrids, loadGrid, matchRegions, parseGrid, rankGrids } from "../../src/grid/index.ts";
import { corpus, corpusPath } from "../support/corpus.js";

const read = (...path) => readFileSync(corpusPath(...path), "utf8");
const recordsOf = (text) =>
  Papa.parse(text, { header: true, skipEmptyLines: true, transformHeader: (title) => title.trim() }).data;

describe.skipIf(!corpus)("the geofacet collection", () => {
  const files = corpus
    ? readdirSync(corpusPath("geofacet-grids")).map((file) => [file, read("geofacet-grids", file)])
    : [];

  test("every file keeps its cells, and matches by each code and name column", () => {
    expect(files).toHaveLength(218);
    for (const [file, text] of files) {
      const records = recordsOf(text);
      const grid = parseGrid(text);
      const kept = grid.entries.map(({ metadata, ...own }) =>
        [...Object.values(own), ...Object.values(metadata)].map(String).sort(),
      );
      expect(kept, file).toEqual(
        records.map((record) =>
          Object.values(record)
            .map((cell) => cell.trim())
            .sort(),
        ),
      );
      for (const column of Object.keys(records[0]).filter((title) => /code|name/.test(title))) {
        const cells = records.map((record) => record[column].trim());
        const unique = cells.filter((cell) => cells.indexOf(cell) === cells.lastIndexOf(cell));
        expect([...matchRegions(grid, unique)], `${file} by ${column}`).toEqual(
          unique.map((cell) => cells.indexOf(cell)),
        );
      }
    }
    expect(files.filter(([, text]) => parseGrid(text).notes.some(({ kind }) => kind === "repeated-code"))).toHaveLength(
      6,
    );
  });

  test("no built-in is a copy of a file, even moved or with other codes", async () => {
    const theirs = files.map(([file, text]) => [file, parseGrid(text).entries]);
    for (const name of listGrids().filter((own) => !own.startsWith("us_counties"))) {
      const grid = await loadGrid(name);
      for (const [file, entries] of theirs) {
        if (entries.length < 0.9 * grid.entries.length || entries.length > 3 * grid.entries.length) continue;
        const matches = matchRegions(
          grid,
          entries.map((entry) => entry.name),
        );
        const moves = entries.flatMap(({ row, col }, i) => {
          const own = grid.entries[matches[i]];
          return own ? `${own.row - row} ${own.col - col}` : [];
        });
        const unmoved = Math.max(
          0,
          ...[...new Set(moves)].map((move) => moves.filter((other) => other === move).length),
        );
        expect.soft(unmoved / grid.entries.length, `${name} and ${file}`).toBeLessThan(0.9);
      }
    }
  });
});

describe.skipIf(!corpus)("real tables", () => {
  test.each([
    ["australia-age-groups.csv", "region", "au_states", 8],
    ["eu-gdp-wide.csv", "geo", "europe", 37],
    ["us-county-education.csv", "FIPS", "us_counties", 3142],
    ["us-county-mobility.csv", "admin1", "us_states", 51],
    ["us-county-unemployment.tsv", "FIPS", "us_counties", 3141],
    ["us-county-unemployment.tsv", "Area_name", "us_counties", 3141],
    ["us-election-2016.csv", "state", "us_states", 51],
    ["world-median-age.csv", "Entity", "world", 200],
    ["world-median-age.csv", "Code", "world", 200],
  ])("%s by %s gets %s", async (file, column, name, placed) => {
    const values = [...new Set(recordsOf(read("data", file)).map((record) => record[column]))];
    expect((await rankGrids(values))[0].name).toBe(name);
    const matches = matchRegions(await loadGrid(name), values).filter((index) => index >= 0);
    expect([matches.length, new Set(matches).size]).toEqual([placed, placed]);
  });

  test("a county's name and its FIPS code find the same cell", async () => {
    const records = recordsOf(read("data", "us-county-unemployment.tsv"));
    const grid = await loadGrid("us_counties");
    const by = (column) =>
      matchRegions(
        grid,
        records.map((record) => record[column]),
      );
    expect(by("Area_name")).toEqual(by("FIPS"));
  });
});
