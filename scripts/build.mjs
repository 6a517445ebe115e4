// Builds the package into dist/ and the viewer into site/.
//   node scripts/build.mjs [package] [budget] [standalone] [types] [site]    only the parts named
// GEOFACET_BUILD names another folder to hold dist/ and site/; the browser tests and benchmarks read it too.
import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { resolve } from "node:path";
import { build } from "vite";
import { checkBudget } from "./build/budget.mjs";
import { writeManifest } from "./build/manifest.mjs";
import { buildPackage } from "./build/package.mjs";
import { slimRegl } from "./build/slim-regl.mjs";
import { buildStandalone } from "./build/standalone.mjs";
import { buildTypes } from "./build/types.mjs";
import { writeSchema } from "./schema.mjs";

const [dist, site] = ["dist", "site"].map((folder) => resolve(process.env.GEOFACET_BUILD ?? ".", folder));
let files;

const parts = {
  async package() {
    files = await buildPackage(dist);
  },
  budget: () => checkBudget(files),
  standalone: () => buildStandalone(dist),
  async types() {
    await buildTypes(`${dist}/types`);
    await writeSchema(`${dist}/spec.schema.json`);
    await writeManifest(`${dist}/custom-elements.json`);
  },
  async site() {
    await build({ logLevel: "warn", plugins: [slimRegl()], build: { outDir: site, emptyOutDir: true } });
    // The embed snippet and the offline page take the element from the site itself.
    if (existsSync(dist))
      await cp(dist, `${site}/lib`, { recursive: true, filter: (path) => path !== resolve(dist, "types") });
  },
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(parts)) await parts[name]();
