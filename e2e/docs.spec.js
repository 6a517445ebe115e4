// The manual's HTML examples, each as a page. Its other examples are in test/docs.test.js.
import { basename } from "node:path";
import { expect, test } from "@playwright/test";
import { blocksIn } from "../test/package/manual.js";
import { sampleFor } from "../test/package/samples.js";
import { serve } from "./support/server.js";

let server;
test.beforeAll(async () => (server = await serve()));
test.afterAll(() => server.close());

for (const { place, code } of blocksIn("html")) {
  test(`the page at ${place} draws`, async ({ page }) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    // Whatever host and folder an example names, the build and the samples answer for it.
    await page.route(/^http/, async (route) => {
      const { pathname } = new URL(route.request().url());
      const [, file] = pathname.match(/\/(?:dist|lib)\/(.*)/) ?? [];
      const headers = { "access-control-allow-origin": "*" };
      if (pathname === "/") {
        return route.fulfill({ contentType: "text/html; charset=utf-8", body: `<!doctype html>${code}` });
      }
      const body = !file && sampleFor(basename(pathname));
      if (body) return route.fulfill({ body, headers });
      const response = await route.fetch({ url: server.url + (file ? `/dist/${file}` : pathname) });
      return route.fulfill({ response, headers: { ...response.headers(), ...headers } });
    });
    await page.goto(server.url);

    const charts = page.locator("geo-facet");
    await charts.first().waitFor({ state: "attached" });
    for (const chart of await charts.all()) {
      const facets = () =>
        chart.evaluate(async (element) => {
          await customElements.whenDefined("geo-facet");
          await element.settled();
          return element.describe().facets.length;
        });
      await expect.poll(facets).toBeGreaterThan(0);
    }
    expect(faults).toEqual([]);
    await page.unrouteAll({ behavior: "ignoreErrors" });
  });
}
