import { test as base, expect } from "@playwright/test";
import { serve } from "./server.js";

export { expect };

export const DAY = 86_400_000;
export const START = Date.UTC(2021, 2, 1);

/** Two rows of two cells, the last of which is empty. */
export const GRID = [
  { code: "A", name: "Aland", row: 1, col: 1 },
  { code: "B", name: "Borduria", row: 1, col: 2 },
  { code: "C", name: "Carpania", row: 2, col: 1 },
];

/** The value of a series on a day: "low" runs from 10 to 19 in A, "high" 50 above it, and each region 10 higher. */
export const valueOf = (region, series, day) => 10 * ("ABC".indexOf(region) + 1) + (series === "high" ? 50 : 0) + day;

export const ROWS = GRID.flatMap(({ code }) =>
  ["high", "low"].flatMap((kind) =>
    Array.from({ length: 10 }, (_, day) => ({
      place: code,
      kind,
      date: new Date(START + day * DAY).toISOString().slice(0, 10),
      value: valueOf(code, kind, day),
    })),
  ),
);

export const LINES = { mark: "line", x: "date", y: "value", series: "kind" };
export const SPEC = { region: "place", grid: GRID, layers: [LINES] };

export const csvOf = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.join(",")).join("\n");

export const pageOf = (body = "", script = "/dist/geo-facet.js") =>
  `<!doctype html><html lang="en"><title>Test</title><link rel="icon" href="/icon.svg">${script && `<script type="module" src="${script}"></script>`}<main>${body}</main></html>`;

/** Serves the build, a blank page, and the rows and grid as CSV. */
export async function serveElement(options) {
  const server = await serve(options);
  server.files.set("/index.html", pageOf());
  server.files.set("/icon.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>');
  server.files.set("/rows.csv", csvOf(ROWS));
  server.files.set("/grid.csv", csvOf(GRID));
  return server;
}

/** Runs before a page's scripts: counts what is drawn, and keeps the GL contexts and the element's events. */
export function spy() {
  window.paints = 0;
  window.contexts = new Set();
  window.events = [];
  const counted = (owner, name) => {
    const original = owner[name];
    owner[name] = function (...parameters) {
      window.paints++;
      if (this instanceof WebGLRenderingContext) window.contexts.add(this);
      return original.apply(this, parameters);
    };
  };
  for (const name of ["clear", "drawArrays", "drawElements"]) counted(WebGLRenderingContext.prototype, name);
  counted(CanvasRenderingContext2D.prototype, "drawImage");
  window.nextFrames = async (count = 2) => {
    while (count-- > 0) await new Promise(requestAnimationFrame);
  };
  for (const type of ["facet-hover", "facet-select", "view-change", "spec-change", "facet-render", "facet-error"]) {
    addEventListener(type, ({ detail }) => window.events.push({ type, detail }));
  }
}

/** Drives the element that the page knows as `chart`. */
export class Chart {
  constructor(page) {
    this.page = page;
    this.element = page.locator("geo-facet").first();
  }

  /** Makes the element the page's only content, 800 by 500 at the page's corner unless `style` says otherwise. */
  mount({ data = ROWS, spec = SPEC, attributes = {}, style = "", around = "", wait = true } = {}) {
    return this.page.evaluate(
      async (given) => {
        document.body.style.margin = "0";
        const main = document.querySelector("main");
        main.style.cssText = given.around;
        const chart = (window.chart = document.createElement("geo-facet"));
        chart.style.cssText = `width:800px;height:500px;${given.style}`;
        for (const [name, value] of Object.entries(given.attributes)) chart.setAttribute(name, value);
        Object.assign(chart, { data: given.data, spec: given.spec });
        main.replaceChildren(chart);
        scrollTo(0, 0);
        if (given.wait) await chart.settled();
        window.events.length = 0;
      },
      { data, spec, attributes, style, around, wait },
    );
  }

  describe() {
    return this.page.evaluate(async () => (await window.chart.settled(), window.chart.describe()));
  }

  async facet(code) {
    return (await this.describe()).facets.find((facet) => facet.code === code);
  }

  /** The pixel of a datum on linear axes, worked out from what `describe` says. */
  async pixel(code, x, y) {
    const { rect, xDomain, yDomain } = await this.facet(code);
    const share = (value, [min, max]) => (value - min) / (max - min);
    return [rect.x + share(x, xDomain) * rect.width, rect.y + (1 - share(y, yDomain)) * rect.height];
  }

  at(code, series, day) {
    return this.pixel(code, START + day * DAY, valueOf(code, series, day));
  }

  pick([x, y]) {
    return this.page.evaluate((point) => window.chart.pick(...point), [x, y]);
  }

  view() {
    return this.page.evaluate(() => window.chart.view);
  }

  setView(view) {
    return this.page.evaluate((next) => ((window.chart.view = next), window.chart.settled()), view);
  }

  events(type) {
    return this.page.evaluate((wanted) => window.events.filter((e) => e.type === wanted).map((e) => e.detail), type);
  }

  /** Clicks the middle of text that the figure draws. */
  async clickText(text) {
    const { x, y, width, height } = await this.element
      .locator(".picture text", { hasText: text })
      .first()
      .boundingBox();
    await this.page.mouse.click(x + width / 2, y + height / 2);
  }

  /** Whether the marks' canvas has a strong colour within 2 pixels of a point. */
  inked([x, y], index = 0) {
    return this.page.evaluate(
      ([left, top, which]) => {
        const source = document.querySelectorAll("geo-facet")[which].shadowRoot.querySelector("canvas");
        const context = new OffscreenCanvas(5, 5).getContext("2d");
        context.drawImage(source, 2 - Math.floor(left), 2 - Math.floor(top));
        const { data } = context.getImageData(0, 0, 5, 5);
        return data.some((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) > 60);
      },
      [x, y, index],
    );
  }
}

/** `chart` is on a page that the tests of a worker share, as a GL context is slow to make. A page error fails a test. */
export const test = base.extend({
  server: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serveElement();
      await use(server);
      server.close();
    },
    { scope: "worker" },
  ],
  sharedPage: [
    async ({ browser, server }, use) => {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      await page.addInitScript(spy);
      await page.goto(server.url);
      await use(page);
      await page.close();
    },
    { scope: "worker" },
  ],
  chart: async ({ sharedPage }, use) => {
    const errors = [];
    const record = (error) => errors.push(error.message);
    sharedPage.on("pageerror", record);
    await sharedPage.mouse.move(1270, 790);
    await use(new Chart(sharedPage));
    sharedPage.off("pageerror", record);
    expect(errors).toEqual([]);
  },
});
