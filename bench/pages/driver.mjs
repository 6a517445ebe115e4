import { chromium } from "@playwright/test";
import { build } from "vite";
import { built, serve } from "../../e2e/support/server.js";
import { launchOptions } from "../../scripts/browser.mjs";

const [WIDTH, HEIGHT] = [1600, 1000];

/** Serves the production build, the peers, and a page with the module `bench/pages/NAME.js`. */
export async function servePage(name) {
  const lib = { entry: { page: `bench/pages/${name}.js` }, formats: ["es"] };
  const [{ output }] = await build({
    configFile: false,
    base: "./",
    logLevel: "error",
    worker: { format: "es" },
    build: { write: false, lib },
  });
  const server = await serve({ mounts: { "/dist/": `${built}/dist`, "/modules/": "node_modules" } });
  for (const { fileName, code, source } of output) server.files.set(`/${fileName}`, code ?? source);
  const root = `<div id="root" style="position:relative;width:${WIDTH}px;height:${HEIGHT}px"></div>`;
  server.files.set(
    "/index.html",
    `<!doctype html><meta charset="utf-8"><body style="margin:0;overflow:hidden">${root}`,
  );
  return server;
}

/**
 * Runs `work` in a browser of its own, which is ended at the time limit. `work` gets a function that opens a fresh page
 * in place of the last; `page.call(name, ...)` calls what the page's module exports. Says whether it finished in time.
 */
export async function inBrowser(server, { limitMs, ratio = 1 }, work) {
  const process = await chromium.launchServer({ ...launchOptions(), host: "127.0.0.1" });
  const browser = await chromium.connect(process.wsEndpoint());
  let page;
  const open = async () => {
    await page?.close();
    page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT }, deviceScaleFactor: ratio });
    await page.goto(server.url);
    await page.evaluate(async () => void (window.bench = await import("/page.js")));
    return Object.assign(page, {
      call: (name, ...values) => page.evaluate(([name, values]) => window.bench[name](...values), [name, values]),
    });
  };
  let timer;
  try {
    return await Promise.race([
      work(open).then(() => true),
      new Promise((resolve) => (timer = setTimeout(resolve, limitMs, false))),
    ]);
  } finally {
    clearTimeout(timer);
    await process.kill();
  }
}

/** The page's objects and typed arrays after a collection, and its GL buffers and textures, in bytes. */
export async function memoryOf(page) {
  const session = await page.context().newCDPSession(page);
  for (let pass = 0; pass < 2; pass++) await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  return usedSize + backingStorageSize + ((await page.call("glCounts")).held ?? 0);
}

/** Milliseconds of script that the page runs during `work`. */
export async function scriptTime(page, work) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const read = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ScriptDuration").value;
  const before = await read();
  await work();
  return 1000 * ((await read()) - before);
}
