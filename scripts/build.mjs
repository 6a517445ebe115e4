// Builds the package into dist/ and the viewer into site/.
//   node scripts/build.mjs [package] [site]    only the parts named
// GEOFACET_BUILD names another folder to hold dist/ and site/; the browser tests and benchmarks read it too.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "vite";

const out = resolve(process.env.GEOFACET_BUILD ?? ".");

const ENTRIES = {
  index: "src/index.ts",
  "geo-facet": "src/element/index.ts",
  stats: "src/stats/index.ts",
  geometry: "src/geometry/index.ts",
  formats: "src/formats/index.ts",
};

const parts = {
  package: () =>
    build({
      configFile: false,
      base: "./",
      publicDir: false,
      logLevel: "warn",
      worker: { format: "es" },
      build: {
        outDir: `${out}/dist`,
        emptyOutDir: true,
        target: "es2023",
        modulePreload: false,
        chunkSizeWarningLimit: 2000,
        lib: { entry: Object.fromEntries(Object.entries(ENTRIES).filter(([, path]) => existsSync(path))) },
        rolldownOptions: {
          external: [/^node:/],
          output: [
            { format: "es", minify: true, entryFileNames: "[name].js", chunkFileNames: "parts/[name]-[hash].js" },
          ],
        },
      },
    }),
  site: () => build({ logLevel: "warn", build: { outDir: `${out}/site`, emptyOutDir: true } }),
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(parts)) await parts[name]();
