import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { readTable } from "../../src/table/read.ts";
import { corpus, corpusBytes } from "../support/corpus.js";
import { cellsOf } from "./support.js";

describe.skipIf(!corpus)("real tables", () => {
  test.each([
    ["australia-age-groups.csv", ["region", "age_group", "code"]],
    ["eu-gdp-wide.csv", ["indic_na", "aggreg95", "geo"]],
    ["london-affordable-homes.csv", ["year", "code"]],
    ["us-county-education.csv", []],
    ["us-county-mobility.csv", ["country_code", "admin1", "admin2", "fips"]],
    ["us-county-unemployment.tsv", ["State", "Area_name"]],
    ["us-election-2016.csv", ["state"]],
    ["us-state-ranks.csv", ["state", "name", "variable"]],
    ["us-state-unemployment.csv", ["state"]],
    ["world-median-age.csv", ["Entity", "Code"]],
  ])("every cell of %s is what PapaParse finds", async (file, texts) => {
    const bytes = corpusBytes("data", file);
    const [header, ...rows] = Papa.parse(new TextDecoder().decode(bytes), { skipEmptyLines: true }).data;
    const table = await readTable(bytes);
    const cells = cellsOf(table);
    expect(table.notes).toEqual([]);
    expect(table.columns.map(({ name }) => name)).toEqual(header);
    header.forEach((name, column) => {
      const typed = (text) => (texts.includes(name) ? text : Number(text.replace(/[$,]/g, "")));
      const expected = rows.map((row) =>
        ["", "NA", ":"].includes(row[column].trim()) ? null : typed(row[column].trim()),
      );
      expect(JSON.stringify(cells[name]), name).toBe(JSON.stringify(expected));
    });
  });
});
