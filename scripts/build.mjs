// Builds the package into dist/ and the viewer into site/.
//   node scripts/build.mjs [package] [standalone] [types] [site] [budget]    only the parts named
// GEOFACET_BUILD names another folder to hold dist/ and site/; the tests and benchmarks read it too.
import { resolve } from "node:path";
import { checkBudget } from "./build/budget.mjs";
import { writeManifest } from "./build/manifest.mjs";
import { buildPackage } from "./build/package.mjs";
import { buildSite } from "./build/site.mjs";
import { buildStandalone } from "./build/standalone.mjs";
import { buildTypes } from "./build/types.mjs";
import { writeSchema } from "./schema.mjs";

const [dist, site] = ["dist", "site"].map((folder) => resolve(process.env.GEOFACET_BUILD ?? ".", folder));
let files;

const parts = {
  async package() {
    files = await buildPackage(dist);
  },
  standalone: () => buildStandalone(dist),
  async types() {
    await buildTypes(`${dist}/types`);
    await writeSchema(`${dist}/spec.schema.json`);
    await writeManifest(`${dist}/custom-elements.json`);
  },
  site: () => buildSite(site, dist),
  budget: () => checkBudget(files),
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(parts, name));
if (unknown) throw new Error(`The build has no part "${unknown}". It has ${Object.keys(parts).join(", ")}.`);
// The budget is checked on the files as the bundler gives them.
if (named.includes("budget")) named.push("package");
for (const [name, run] of Object.entries(parts)) if (named.length === 0 || named.includes(name)) await run();
