import { readFile, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import { built, serve } from "./server.js";

export { expect };

/** Every test has the site below the root, in a folder whose name needs escaping. */
const FOLDER = "/some/sub path/";

export const STATES = ["CA", "NV", "OR"];
export const TOWNS = ["Alder", "São Bento"];

/** From 10 to 19 in California's Alder, 50 more in São Bento, and 10 more in each further state. */
export const rateOf = (state, town, day) => 10 * (STATES.indexOf(state) + 1) + 50 * TOWNS.indexOf(town) + day;

const DAYS = Array.from({ length: 10 }, (_, day) => day);
export const timeOf = (day) => Date.UTC(2021, 2, 1 + day);
const lineOf = (state, town, day) =>
  [state, town, new Date(timeOf(day)).toISOString().slice(0, 10), rateOf(state, town, day), 1000].join();

export const RATES = [
  "state,town,date,rate,people",
  ...STATES.flatMap((state) => TOWNS.flatMap((town) => DAYS.map((day) => lineOf(state, town, day)))),
].join("\n");

/** Four squares, as Ash and Birch over Cedar and Dogwood. */
export const WOODS = JSON.stringify({
  type: "FeatureCollection",
  features: ["Ash", "Birch", "Cedar", "Dogwood"].map((name, index) => {
    const [x, y] = [index % 2, -(index >> 1)];
    const ring = [0, 1, 3, 2, 0].map((corner) => [x + (corner % 2), y + (corner >> 1)]);
    return {
      type: "Feature",
      properties: { name, height: 10 + index },
      geometry: { type: "Polygon", coordinates: [ring] },
    };
  }),
});

/** Drives the viewer as a person would, and reads the figure through the element's public members. */
export class Viewer {
  constructor(page, site) {
    this.page = page;
    this.site = site;
    this.element = page.locator("geo-facet");
    this.alert = page.locator(".overlay [role=alert]:not(:empty)");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  /** Goes to an address of the site, by default that of the table of rates. */
  async visit(address = "?src=/rates.csv") {
    await this.page.goto(new URL(address, this.site).href);
    await expect(this.page.locator(".file, .request").first().or(this.page.locator("#panel[hidden]"))).toBeAttached();
    await this.idle();
  }

  async idle() {
    await expect(this.page.locator("main")).toHaveAttribute("aria-busy", "false");
  }

  /** Picks files, given as their content by name, after a click on a button. */
  async pick(files, button = "Open a file") {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button(button).click();
    const given = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "",
      buffer: Buffer.from(content),
    }));
    await (await chooser).setFiles(given);
    await this.idle();
  }

  async drop(name, content) {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, text]) => {
        const data = new DataTransfer();
        data.items.add(new File([text], fileName));
        return data;
      },
      [name, content],
    );
    await this.element.dispatchEvent("dragover", { dataTransfer });
    await expect(this.page.locator("body")).toHaveClass("dropping");
    await this.element.dispatchEvent("drop", { dataTransfer });
    await this.idle();
  }

  async click(name) {
    await this.button(name).first().click();
    await this.idle();
  }

  async choose(label, option) {
    await this.field(label).selectOption({ label: option });
    await this.idle();
  }

  async type(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press("Enter");
    await this.idle();
  }

  describe() {
    return describe(this.element);
  }

  async spec() {
    return (await this.describe()).spec;
  }

  async facet(code) {
    return (await this.describe()).facets.find((facet) => facet.code === code);
  }

  async codes() {
    return (await this.describe()).facets.map(({ code }) => code).sort();
  }

  view() {
    return this.element.evaluate((element) => element.view);
  }

  /** The middle of a facet, in the page's pixels. */
  async middleOf(code) {
    const [{ rect }, box] = [await this.facet(code), await this.element.boundingBox()];
    return [box.x + rect.x + rect.width / 2, box.y + rect.y + rect.height / 2];
  }

  async zoom(code) {
    await this.page.mouse.move(...(await this.middleOf(code)));
    await this.page.mouse.wheel(0, -400);
    await expect.poll(() => this.view()).toHaveProperty("x");
  }

  /** The text of one of the export dialog's boxes. */
  async exported(label) {
    await this.click("Export");
    const text = await this.field(label).inputValue();
    await this.page.keyboard.press("Escape");
    return text;
  }

  /** The file that one of the export dialog's buttons saves. */
  async saved(kind) {
    await this.click("Export");
    const started = this.page.waitForEvent("download");
    await this.button(new RegExp(`^${kind} `)).click();
    const download = await started;
    await this.page.keyboard.press("Escape");
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** Saves the HTML file, and opens it from the disk with the network off. */
  async offline(info) {
    const [path, context] = [info.outputPath("figure.html"), this.page.context()];
    await writeFile(path, (await this.saved("HTML")).bytes);
    await context.setOffline(true);
    const page = await context.newPage();
    const requests = [];
    page.on("request", (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    const figure = await describe(page.locator("geo-facet"));
    expect(requests).toEqual([page.url()]);
    await context.setOffline(false);
    return { page, figure };
  }
}

/** What an element shows, once it has drawn something. */
export async function describe(element) {
  await expect.poll(() => element.evaluate((own) => own.describe?.().facets.length ?? 0)).toBeGreaterThan(0);
  return element.evaluate((own) => own.settled().then(() => own.describe()));
}

export const test = base.extend({
  host: [
    // Playwright reads a fixture's needs from this pattern.
    // oxlint-disable-next-line no-empty-pattern
    async ({}, use) => {
      // As on GitHub Pages, other sites may read the files.
      const headers = { "access-control-allow-origin": "*" };
      const host = await serve({ mounts: { [FOLDER]: `${built}/site` }, headers });
      host.files.set("/rates.csv", RATES);
      await use({ ...host, site: new URL(FOLDER, host.url).href });
      host.close();
    },
    { scope: "worker" },
  ],

  /** No page may throw, or ask anything of another host that a test does not answer itself. */
  async context({ context }, use) {
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    await context.route(
      ({ protocol, hostname }) => protocol.startsWith("http") && hostname !== "127.0.0.1",
      (route) => {
        faults.push(`A request to ${route.request().url()}`);
        return route.abort();
      },
    );
    await use(context);
    expect(faults).toEqual([]);
  },

  viewer: ({ page, host }, use) => use(new Viewer(page, host.site)),
});
