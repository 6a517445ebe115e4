import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { defineConfig, type Plugin } from "vitest/config";

const root = resolve(import.meta.dirname, "src/viewer");
const pages = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".html"));

/** Gives `npm start` the lib/ of a built site, for the embed snippet and the offline file. It builds on first request. */
function libOnDemand(): Plugin {
  let built: Promise<unknown> | undefined;
  return {
    name: "lib-on-demand",
    configureServer({ config, middlewares }) {
      const folder = join(config.cacheDir, "lib");
      const options = {
        cwd: import.meta.dirname,
        env: { ...process.env, NODE_ENV: "production", GEOFACET_BUILD: folder },
      };
      const build = () =>
        promisify(execFile)(process.execPath, ["scripts/build.mjs", "package", "standalone"], options);
      middlewares.use("/lib", async (request, response, next) => {
        const { pathname } = new URL(request.url ?? "", "http://localhost");
        try {
          await (built ??= build());
        } catch (error) {
          built = undefined;
          return next(error);
        }
        const file = await readFile(join(folder, "dist", pathname)).catch(() => undefined);
        if (!file) return next();
        const type = pathname.endsWith(".js") ? "text/javascript" : "application/octet-stream";
        response.writeHead(200, { "content-type": type }).end(file);
      });
    },
  };
}

/** Serves and builds the viewer, and runs the unit tests. `scripts/build.mjs` builds the package. */
export default defineConfig({
  root,
  publicDir: "../../public",
  base: "./",
  appType: "mpa",
  plugins: [libOnDemand()],
  worker: { format: "es" },
  build: {
    target: "es2023",
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: pages.map((page) => resolve(root, page)), external: [/^node:/] },
  },
  test: { root: ".", include: ["test/**/*.test.js"], maxWorkers: "100%", testTimeout: 60_000, hookTimeout: 120_000 },
});
