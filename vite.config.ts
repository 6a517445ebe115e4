import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

const root = resolve(import.meta.dirname, "src/viewer");
const pages = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".html"));

/** Serves and builds the viewer, and runs the unit tests. `scripts/build.mjs` builds the package. */
export default defineConfig({
  root,
  publicDir: "../../public",
  base: "./",
  appType: "mpa",
  worker: { format: "es" },
  build: {
    target: "es2023",
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: pages.map((page) => resolve(root, page)), external: [/^node:/] },
  },
  test: { root: ".", include: ["test/**/*.test.js"], testTimeout: 60_000, hookTimeout: 120_000 },
});
