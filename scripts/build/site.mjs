import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { resolve } from "node:path";
import { build } from "vite";
import { createNotices } from "./notices.mjs";
import { slimRegl } from "./slim-regl.mjs";

const DATA = { "public/examples/README.md": "Example data", "public/gallery/README.md": "Gallery data" };

/** Builds the viewer, with the package in lib/ for the embed snippet and the offline page. */
export async function buildSite(outDir, dist) {
  const notices = createNotices();
  await build({
    logLevel: "warn",
    plugins: [slimRegl(), notices.plugin()],
    worker: { plugins: () => [notices.plugin()] },
    build: { outDir, emptyOutDir: true },
  });
  await notices.write(`${outDir}/third-party-notices.md`, DATA);
  const unused = ["types", "cli.js"].map((name) => resolve(dist, name));
  if (existsSync(dist)) await cp(dist, `${outDir}/lib`, { recursive: true, filter: (path) => !unused.includes(path) });
}
