import { mkdir, readFile, writeFile } from "node:fs/promises";
import { build } from "vite";
import { COMMON, ENTRIES } from "./package.mjs";
import { slimRegl } from "./slim-regl.mjs";

const WORKER = /\?worker&url$/;
const INLINE = "\0inline:";

/** A module and all that it may load, as a script that leaves no global name. */
async function oneFile(entry, plugins = []) {
  const output = [{ format: "iife", minify: true, codeSplitting: false, name: "unused" }];
  const [result] = await build({
    ...COMMON,
    logLevel: "error",
    plugins,
    build: { target: "es2023", write: false, lib: { entry }, rolldownOptions: { external: [/^node:/], output } },
  });
  return `(()=>{${result.output[0].code}})();\n`;
}

/** Puts each worker's script in its URL. */
function inlineWorkers() {
  return {
    name: "inline-workers",
    enforce: "pre",
    async resolveId(source, importer) {
      if (WORKER.test(source)) return INLINE + (await this.resolve(source.replace(WORKER, ""), importer)).id;
    },
    async load(id) {
      if (!id.startsWith(INLINE)) return;
      const base64 = Buffer.from(await oneFile(id.slice(INLINE.length))).toString("base64");
      return { code: `export default "data:text/javascript;base64,${base64}"`, moduleType: "js" };
    },
  };
}

/**
 * A classic script is decoded in its page's encoding, and one that is pasted into a page must not look like markup.
 * An escape means the same in a string and a pattern, which is all that `String.raw` makes here.
 */
const escaped = (code) =>
  code.replace(/[^\n -~]|<(?=!--|\/?script)/gi, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Builds the element as one script with no imports, which runs as a module or as a classic script. */
export async function buildStandalone(outDir) {
  const { name, version, license } = JSON.parse(await readFile("package.json", "utf8"));
  const banner = `/*! ${name} ${version}, ${license}. Bundled code and data: see dist/third-party-notices.md in that package. */`;
  const code = await oneFile(ENTRIES["geo-facet"], [inlineWorkers(), slimRegl()]);
  await mkdir(outDir, { recursive: true });
  await writeFile(`${outDir}/geo-facet.standalone.js`, `${banner}\n${escaped(code)}`);
}
