import { chmod } from "node:fs/promises";
import { resolve } from "node:path";
import { build } from "vite";
import { createNotices } from "./notices.mjs";
import { slimRegl } from "./slim-regl.mjs";

export const ENTRIES = {
  index: "src/index.ts",
  "geo-facet": "src/element/index.ts",
  stats: "src/stats/index.ts",
  geometry: "src/geometry/index.ts",
  formats: "src/formats/index.ts",
};

/** What the package and its one-file form are both built with. */
export const COMMON = { configFile: false, base: "./", publicDir: false, logLevel: "warn", worker: { format: "es" } };

/** Parts that load on demand and would otherwise come as a chain of small files, each a round trip after the last. */
const TOGETHER = { cells: /\/src\/table\/cells\/(?!arrow)/, colors: /\/d3-color\/|\/css-color\.ts$/ };

/** Has V8 compile these files as they download, and not function by function in the first draw. */
const compileHint = ({ name }) => (["element", "figure", "base"].includes(name) ? "//# allFunctionsCalledOnLoad" : "");

/**
 * What the element imports statically goes into a few files, since small ones compress badly and each costs a request.
 * `base` is apart for the entries that draw nothing, and `figure` for those that need no page.
 */
function eagerChunk() {
  const entry = resolve(ENTRIES["geo-facet"]).replaceAll("\\", "/");
  let eager;
  return (id, context) => {
    if (!eager) {
      eager = new Set([entry]);
      for (const found of eager) for (const next of context.getModuleInfo(found)?.importedIds ?? []) eager.add(next);
    }
    if (id === entry) return null;
    if (!eager.has(id)) return Object.keys(TOGETHER).find((name) => TOGETHER[name].test(id)) ?? null;
    if (/\/src\/base\/|\/(rbush|quickselect|d3-array|internmap)\//.test(id)) return "base";
    return /\/src\/(element|interact|paint\/webgl)\/|\/(shaders|regl|gl-matrix)\//.test(id) ? "element" : "figure";
  };
}

/** Builds the entries, with what they load on demand in parts/ and their workers in assets/. Gives the files made. */
export async function buildPackage(outDir) {
  const groups = [{ name: eagerChunk(), debugName: "eager", includeDependenciesRecursively: false }];
  const output = { format: "es", minify: true, entryFileNames: "[name].js", chunkFileNames: "parts/[name]-[hash].js" };
  const notices = createNotices();
  const [result] = await build({
    ...COMMON,
    plugins: [slimRegl(), notices.plugin()],
    worker: { ...COMMON.worker, plugins: () => [notices.plugin()] },
    build: {
      outDir,
      emptyOutDir: true,
      target: "es2023",
      modulePreload: false,
      lib: { entry: { ...ENTRIES, cli: "src/cli/main.ts" } },
      rolldownOptions: {
        external: [/^node:/],
        preserveEntrySignatures: "allow-extension",
        output: [{ ...output, postBanner: compileHint, codeSplitting: { groups } }],
      },
    },
  });
  await chmod(`${outDir}/cli.js`, 0o755);
  await notices.write(`${outDir}/third-party-notices.md`);
  return result.output;
}
