// The package as a user gets it: installed by npm outside the checkout.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { install, SOURCES } from "../test/package/install.js";
import { blocksIn } from "../test/package/manual.js";
import { checkout } from "../test/package/project.js";
import { CODES, LONG, SHAPES, STATES } from "../test/package/samples.js";
import { Chart } from "./support/element.js";
import { serve } from "./support/server.js";

const VITE = [process.execPath, `${checkout}/node_modules/vite/bin/vite.js`];
const TSC = [process.execPath, `${checkout}/node_modules/typescript/bin/tsc`];
const ADDRESS = /http\S+(?=\n)/;

const examples = (language) => blocksIn(language).filter(({ place }) => place.startsWith("docs/install.md"));

/** A page on which an error, a warning of React's or a missing file fails the test. */
const test = base.extend({
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.addInitScript(() => {
      // The work runs in place when a worker fails, which would hide a script that a bundler has lost.
      window.workersHeard = 0;
      window.Worker = class extends Worker {
        constructor(...parameters) {
          super(...parameters);
          this.addEventListener("message", () => window.workersHeard++, { once: true });
        }
      };
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** Waits for the facets of some regions, and finds a mark at a datum in each. */
async function expectFigure(page, codes = CODES) {
  await page.waitForFunction(() => (window.chart = document.querySelector("geo-facet"))?.describe?.().facets.length);
  const chart = new Chart(page);
  await expect.poll(async () => (await chart.describe()).facets.map(({ code }) => code).sort()).toEqual(codes);
  const { renderer, facets } = await chart.describe();
  expect(renderer).toBe("webgl");
  for (const { code, rect } of facets) {
    const datum = await chart.pick([rect.x + rect.width / 2, rect.y + rect.height / 2]);
    expect(await chart.inked(await chart.pixel(code, datum.x, datum.y)), code).toBe(true);
  }
  return facets;
}

async function expectApp(page, url) {
  await page.goto(url);
  await expectFigure(page);
  expect(await page.evaluate(() => window.workersHeard)).toBe(1);
  await page.evaluate(() => window.arrange());
  expect((await expectFigure(page)).map(({ row }) => row)).toEqual(CODES.map(() => 1));
  expect(await page.evaluate(() => window.workersHeard)).toBeGreaterThan(1);
}

for (const [name, source] of Object.entries(SOURCES)) {
  test.describe(`installed from ${name}`, () => {
    test.describe.configure({ mode: "serial" });
    let project, server;

    test.beforeAll(async () => {
      // From a git URL, npm first installs all that the build needs.
      test.setTimeout(480_000);
      project = await install(source);
      cpSync(`${checkout}/test/package/app`, project.folder, { recursive: true });
      project.write({ "public/rates.csv": LONG, "public/states.geojson": SHAPES, "unemployment.csv": LONG });
      server = await serve({ mounts: { "/": project.folder } });
    });
    test.afterAll(() => {
      server?.close();
      project?.remove();
    });

    test("it draws in Node, and its command does", async () => {
      await project.module(examples("js").find(({ code }) => code.includes("renderSvg")).code);
      expect(readFileSync(project.path("rates.svg"), "utf8")).toMatch(/^<svg[^]*>Nevada</);
      const svg = await project.run("npx --no geofacet-gl render unemployment.csv".split(" "));
      for (const state of STATES) expect(svg).toContain(`>${state}<`);
    });

    test("it holds every file that it names, its licences, and no source", () => {
      const { exports, customElements } = JSON.parse(
        readFileSync(project.path("node_modules/geofacet-gl/package.json")),
      );
      const named = Object.values(exports).flatMap((to) => (typeof to === "string" ? to : Object.values(to)));
      const has = (path) => existsSync(project.path("node_modules/geofacet-gl", path));
      expect([...named, customElements, "LICENSE", "dist/third-party-notices.md"].filter((path) => !has(path))).toEqual(
        [],
      );
      expect(["src", "test", "site/lib", "node_modules"].filter(has)).toEqual([]);
    });

    test("it draws from a plain script tag", async ({ page }) => {
      project.write({ "tag.html": `<!doctype html><link rel="icon" href="data:,">${examples("html")[0].code}` });
      await page.goto(`${server.url}/tag.html`);
      await expectFigure(page);
    });

    test("it draws in a Vite app that is built for a sub-path", async ({ page }) => {
      await project.run([...VITE, "build", "--base", "/dist/"]);
      await expectApp(page, `${server.url}/dist/`);
    });

    // What follows depends on the files alone, not on how they came.
    if (name !== "npm pack") return;

    test("its one-file form draws on a page that is opened from disk", async ({ page }) => {
      project.write({ "disk.html": `<!doctype html>${examples("html")[1].code}` });
      await page.goto(pathToFileURL(project.path("disk.html")).href);
      await expectFigure(page, ["CA", "NV"]);
    });

    test("its command opens the viewer on a file", async ({ page }) => {
      const viewer = project.start([
        project.path("node_modules/.bin/geofacet-gl"),
        "view",
        "unemployment.csv",
        "--no-open",
      ]);
      try {
        await page.goto(await viewer.printed(ADDRESS));
        await expectFigure(page);
      } finally {
        await viewer.stop();
      }
    });

    test("it draws under Vite's development server, alone and in the manual's React component", async ({ page }) => {
      for (const module of ["react", "react-dom", "scheduler", "@types/react", "csstype"]) {
        cpSync(`${checkout}/node_modules/${module}`, project.path("node_modules", module), { recursive: true });
      }
      project.write({ "GeoFacet.tsx": examples("tsx")[0].code });
      await project.run([...TSC, ..."--noEmit --strict --jsx react-jsx --module preserve GeoFacet.tsx".split(" ")]);
      await project.run([...VITE, "build", "--ssr", "server.jsx", "--outDir", "server"]);
      const html = await project.run([process.execPath, "server/server.js"]);
      expect(html).toContain('<geo-facet heading="Selected nothing"></geo-facet>');
      project.write({ "react.html": html });

      const vite = project.start([...VITE, "--host", "127.0.0.1"]);
      try {
        const url = await vite.printed(ADDRESS);
        await expectApp(page, url);

        await page.goto(`${url}react.html`);
        await expectFigure(page, ["CA", "NV"]);
        await page.getByRole("button", { name: "Add Oregon" }).click();
        await expectFigure(page, ["CA", "NV", "OR"]);
        await new Chart(page).clickText("Oregon");
        await expect(page.locator("geo-facet .picture text", { hasText: "Selected OR" })).toBeVisible();
        await page.goto("about:blank");
      } finally {
        await vite.stop();
      }
    });
  });
}
