import { defineConfig } from "vitest/config";

/** Serves and builds the viewer, and runs the unit tests. `scripts/build.mjs` builds the package. */
export default defineConfig({
  root: "src/viewer",
  publicDir: "../../public",
  base: "./",
  worker: { format: "es" },
  test: { root: ".", include: ["test/**/*.test.js"], testTimeout: 60_000, hookTimeout: 120_000 },
});
