import { test as base } from "@playwright/test";
import { build } from "vite";
import { slimRegl } from "../../scripts/build/slim-regl.mjs";
import { serve } from "./server.js";

/** Tests with `painting`, a page whose `kit` is paint-page.js. The painters are not public, so it is bundled here. */
export const test = base.extend({
  paintServer: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const lib = { entry: { kit: "e2e/support/paint-page.js" }, formats: ["es"] };
      const [{ output }] = await build({
        configFile: false,
        logLevel: "warn",
        plugins: [slimRegl()],
        build: { write: false, minify: false, lib },
      });
      const server = await serve();
      for (const { fileName, code } of output) server.files.set(`/${fileName}`, code);
      server.files.set("/index.html", `<!doctype html><body style="margin:0">`);
      await use(server);
      server.close();
    },
    { scope: "worker" },
  ],
  async painting({ page, paintServer }, use) {
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on(
      "console",
      (message) =>
        /INVALID_|GL_|shader/i.test(message.text().replace(/CONTEXT_LOST_WEBGL|.*Performance.*/g, "")) &&
        complaints.push(message.text()),
    );
    await page.goto(paintServer.url);
    await page.evaluate(async () => void (window.kit = await import("/kit.js")));
    await use(page);
    base.expect(complaints).toEqual([]);
  },
});
