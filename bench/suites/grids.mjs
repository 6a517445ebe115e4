// Generated grids: their time against its target, and their scores beside those of the community's grids.
// With GEOFACET_CORPUS set the community's grids are scored here; without it their published scores are shown.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { atlas, RIVALS, usCounties } from "../../test/grid/auto-maps.js";
import { corpus, corpusPath } from "../../test/support/corpus.js";
import { importBuilt, median, printTable, spread, time } from "../measure.mjs";

const { autoGrid, parseGrid, scoreGrid } = await importBuilt("index");

const figures = ({ neighbours, inverted, outline }) => [neighbours, inverted, outline].map((score) => score.toFixed(3));
const cellsOf = ({ entries }) =>
  Math.max(...entries.map(({ row }) => row)) * Math.max(...entries.map(({ col }) => col));
const checksum = ({ entries }) => createHash("sha1").update(JSON.stringify(entries)).digest("hex").slice(0, 8);

const scoreRows = [];
for (const rival of RIVALS) {
  const map = rival.map();
  const text = corpus && readFileSync(corpusPath("geofacet-grids", `${rival.grid}.csv`), "utf8");
  const theirs = text ? await scoreGrid(parseGrid(text), map, { code: "name" }) : rival.scores;
  const grid = await autoGrid(map, { code: "id" });
  const ours = await scoreGrid(grid, map, { code: "id" });
  const better =
    ours.neighbours > theirs.neighbours && ours.inverted < theirs.inverted && ours.outline > theirs.outline;
  scoreRows.push(
    [`${rival.grid}${text ? "" : " (published)"}`, ...figures(theirs), rival.cells, ""],
    ["autoGrid", ...figures(ours), cellsOf(grid), better && cellsOf(grid) <= 1.25 * rival.cells ? "yes" : "NO"],
  );
}
printTable(["Grid", "neighbours", "inverted", "outline", "cells", "Beaten within 1.25× the cells"], scoreRows);

const timeRows = [];
for (const [label, map, runs, target] of [
  ["North Carolina's counties", usCounties("37"), 5, 2000],
  ["The world", atlas("world-atlas/countries-50m.json", "countries"), 3],
  ["All US counties", usCounties(""), 1, 30_000],
]) {
  const before = process.cpuUsage();
  const { samples, result: grid } = await time(() => autoGrid(map, { code: "id" }), runs);
  const { user, system } = process.cpuUsage(before);
  const scores = await scoreGrid(grid, map, { code: "id" });
  const again = await time(() => scoreGrid(grid, map, { code: "id" }));
  const verdict = target ? `${target} ms: ${median(samples) < target ? "met" : "MISSED"}` : "";
  timeRows.push([
    label,
    grid.entries.length,
    spread(samples),
    Math.round((user + system) / 1000 / runs),
    verdict,
    spread(again.samples),
    ...figures(scores).slice(0, 2),
    checksum(grid),
  ]);
}
printTable(
  [
    "Map",
    "regions",
    "autoGrid, ms",
    "mean CPU, ms",
    "Target",
    "scoreGrid again, ms",
    "neighbours",
    "inverted",
    "checksum",
  ],
  timeRows,
);
