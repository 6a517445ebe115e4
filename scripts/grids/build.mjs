// Writes the built-in grids, their shapes and index into grids/, and their catalogue into docs/.
//   node scripts/grids/build.mjs [NAME...]    drafts the layouts of the grids named anew, losing their corrections
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { cataloguePage, picture } from "./catalogue.mjs";
import { guessIndex } from "./guess-index.mjs";
import { laidOut } from "./layouts.mjs";
import { provinceGrids } from "./provinces.mjs";
import { topologyOf } from "./shapes.mjs";
import { product, projectPath } from "./sources.mjs";
import { usGrids } from "./us.mjs";
import { worldGrids } from "./world.mjs";

function write(path, text) {
  mkdirSync(dirname(projectPath(path)), { recursive: true });
  writeFileSync(projectPath(path), text);
}

const definitions = [...worldGrids(), ...provinceGrids(), ...usGrids()];
const redrawn = process.argv.slice(2);
const unknown = redrawn.filter((name) => !definitions.some((definition) => definition.name === name));
if (unknown.length > 0) throw new Error(`There is no grid ${unknown.join(", ")}.`);

const grids = [];
for (const definition of definitions) {
  grids.push({ ...definition, grid: await laidOut(definition, redrawn.includes(definition.name)) });
}
for (const built of grids) {
  write(`grids/${built.name}.csv`, product.formatGrid(built.grid).replaceAll("\r", ""));
  write(`docs/grids/${built.name}.svg`, picture(built));
}
for (const file of new Set(grids.map(({ shapes }) => shapes))) {
  const regions = grids.filter(({ shapes }) => shapes === file).flatMap((built) => built.regions);
  const distinct = [...new Map(regions.map((region) => [region.code, region])).values()];
  write(`grids/shapes/${file}.json`, `${JSON.stringify(topologyOf(file, distinct))}\n`);
}
for (const [file, ofCounties] of Object.entries({ main: false, counties: true })) {
  write(`grids/index/${file}.txt`, guessIndex(grids.filter(({ shapes }) => (shapes === "us_counties") === ofCounties)));
}
write("docs/grid-catalogue.md", cataloguePage(grids));
console.log(`Wrote ${grids.length} grids.`);
