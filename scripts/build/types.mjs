import { execFileSync } from "node:child_process";
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { ENTRIES } from "./package.mjs";

const RELATIVE_IMPORT = /(?<=(?:from |import ?\(?)")\.[^"]*(?=\.(?:ts|js)")/g;

/** Writes the declarations of what the entries export, and of nothing else. */
export async function buildTypes(outDir) {
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", outDir];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { stdio: ["ignore", 2, 2] });
  const reached = new Set(
    Object.values(ENTRIES).map((path) => resolve(outDir, path.replace(/^src\/(.*)\.ts$/, "$1.d.ts"))),
  );
  for (const path of reached) {
    const text = await readFile(path, "utf8");
    for (const [target] of text.matchAll(RELATIVE_IMPORT)) reached.add(resolve(dirname(path), `${target}.d.ts`));
    await writeFile(path, text.replace(/(?<="\.[^"\n]*)\.ts"/g, '.js"'));
  }
  for (const name of await readdir(outDir, { recursive: true })) {
    if (name.endsWith(".d.ts") && !reached.has(resolve(outDir, name))) await rm(join(outDir, name));
  }
}
