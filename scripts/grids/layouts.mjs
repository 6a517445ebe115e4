// A layout is a text picture in layouts/: a line for each row, with a code or a dot for each cell.
// `autoGrid` drafts it once. Corrections are made in the picture, so that users' figures never move when `autoGrid` does.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { collectionOf } from "./regions.mjs";
import { product, projectPath } from "./sources.mjs";

function pictureOf(grid) {
  const { rows, cols } = product.gridDimensions(grid);
  const width = Math.max(...grid.entries.map(({ code }) => code.length));
  const cells = Array.from({ length: rows }, () => Array(cols).fill("."));
  for (const { code, row, col } of grid.entries) cells[row - 1][col - 1] = code;
  return cells
    .map(
      (line) =>
        `${
          line
            .map((cell) => cell.padEnd(width))
            .join(" ")
            .replace(/[ .]+$/, "") || "."
        }\n`,
    )
    .join("");
}

/** The grid of a definition's regions in their places. Drafts the layout if there is none, or if told to `redraw`. */
export async function laidOut({ name, regions }, redraw) {
  const path = projectPath(`scripts/grids/layouts/${name}.txt`);
  if (redraw || !existsSync(path)) {
    writeFileSync(path, pictureOf(await product.autoGrid(collectionOf(regions), { code: "code" })));
  }
  const places = readFileSync(path, "utf8")
    .split("\n")
    .flatMap((line, r) =>
      line
        .trim()
        .split(/\s+/)
        .map((code, c) => ({ code, row: r + 1, col: c + 1 })),
    )
    .filter(({ code }) => code && code !== ".");
  const unplaced = new Map(regions.map((region) => [region.code, region]));
  const columns = [...new Set(regions.flatMap(({ metadata }) => Object.keys(metadata)))];
  const cells = places.map((place) => {
    const region = unplaced.get(place.code);
    if (!unplaced.delete(place.code))
      throw new Error(`${path}: ${place.code} is repeated, or not a region of ${name}.`);
    const metadata = Object.fromEntries(columns.map((column) => [column, region.metadata[column] ?? ""]));
    return { ...place, name: region.name, metadata };
  });
  if (unplaced.size > 0) throw new Error(`${path} lacks ${[...unplaced.keys()].join(", ")}.`);
  return product.createGrid(cells.sort((a, b) => (a.code < b.code ? -1 : 1)));
}
