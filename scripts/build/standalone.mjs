import { build } from "vite";
import { COMMON, ENTRIES } from "./package.mjs";
import { slimRegl } from "./slim-regl.mjs";

const WORKER = /\?worker&url$/;

async function oneFile(entry, plugins, options) {
  const [result] = await build({
    ...COMMON,
    logLevel: "error",
    plugins,
    build: {
      target: "es2023",
      emptyOutDir: false,
      lib: { entry },
      ...options,
      rolldownOptions: {
        external: [/^node:/],
        output: [
          {
            format: "iife",
            minify: true,
            codeSplitting: false,
            name: "geofacet",
            entryFileNames: "geo-facet.standalone.js",
          },
        ],
      },
    },
  });
  return result.output[0].code;
}

/** Puts each worker's script in its URL. */
function inlineWorkers() {
  return {
    name: "inline-workers",
    enforce: "pre",
    async resolveId(source, importer) {
      if (WORKER.test(source)) return `\0inline:${(await this.resolve(source.replace(WORKER, ""), importer)).id}`;
    },
    async load(id) {
      if (!id.startsWith("\0inline:")) return;
      const code = await oneFile(id.slice("\0inline:".length), [], { write: false });
      return {
        code: `export default "data:text/javascript;base64,${Buffer.from(code).toString("base64")}"`,
        moduleType: "js",
      };
    },
  };
}

/** Builds the element as one script with no imports, which runs as a module or as a classic script. */
export function buildStandalone(outDir) {
  return oneFile(ENTRIES["geo-facet"], [inlineWorkers(), slimRegl()], { outDir });
}
