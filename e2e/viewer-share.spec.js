import { readFile } from "node:fs/promises";
import { inflateSync } from "node:zlib";
import { serve } from "./support/server.js";
import { describe, expect, RATES, rateOf, STATES, test, timeOf, Viewer } from "./support/viewer.js";

/** What makes two figures the same, whatever their size. */
const essence = ({ spec, facets }) => ({
  spec,
  facets: facets.map(({ code, series, points, xDomain }) => [code, series, points, xDomain.map(Math.round)]),
});

/** Gives the figure a title, a pin and a zoom. */
async function work(viewer) {
  await viewer.click("Style");
  await viewer.type("Title", "Rates in the west");
  await viewer.type("Find a region or series", "alder nevada");
  await viewer.zoom("CA");
  return { figure: essence(await viewer.describe()), view: await viewer.view() };
}

const savedTitles = (viewer) => viewer.page.locator(".recent .grow > :first-child");

test("a share link holds the versioned spec with its guesses, and the view", async ({ context, viewer, host }) => {
  await viewer.visit();
  const { figure, view } = await work(viewer);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await viewer.click("Export");
  await viewer.click("Copy: Share link");
  await expect(viewer.page.getByText("Share link copied.")).toBeVisible();
  const link = await viewer.page.evaluate(() => navigator.clipboard.readText());
  const [page, body] = link.split("#v1.");
  expect(page).toBe(host.site);
  expect(JSON.parse(inflateSync(Buffer.from(body, "base64url")))).toMatchObject({
    spec: { version: 1, region: "state", layers: [{ x: "date", y: "rate", series: "town" }] },
    view,
  });

  // Other work comes between, so that it is the link that opens, and not what was saved.
  await viewer.page.keyboard.press("Escape");
  await viewer.type("Title", "Something else");
  const friend = new Viewer(await context.newPage(), host.site);
  await friend.visit(link);
  expect(essence(await friend.describe())).toEqual(figure);
  expect(await friend.view()).toEqual(view);
});

test("a stored link of version 1 opens whole, and a damaged or newer one says so", async ({ page, viewer }) => {
  const { fragment, holds } = JSON.parse(await readFile("test/viewer/link-v1.json", "utf8"));
  await viewer.visit(fragment);
  expect(await viewer.spec()).toMatchObject(holds.spec);
  expect(await viewer.view()).toEqual(holds.view);
  expect(await viewer.codes()).toEqual(["CA", "NV"]);
  expect((await viewer.facet("NV")).xDomain).toEqual([timeOf(2), timeOf(6)]);

  for (const [hash, fault] of [
    [fragment.slice(0, -20), /cut short/],
    [fragment.replace("#v1", "#v2"), /version 2/],
  ]) {
    await page.evaluate((own) => (location.hash = own), hash);
    await expect(viewer.alert).toHaveText(fault);
  }
  expect(await viewer.codes()).toEqual(["CA", "NV"]);
});

test("a link never holds a local file, and asks for it", async ({ context, viewer, host }) => {
  await viewer.visit();
  await viewer.pick({ "mine.csv": RATES });
  const { figure, view } = await work(viewer);
  const [link, alone] = [await viewer.exported("Share link"), await viewer.exported("Figure-only URL")];
  expect(String(inflateSync(Buffer.from(link.split("#v1.")[1], "base64url")))).not.toContain("São Bento");

  const friend = new Viewer(await context.newPage(), host.site);
  await friend.page.goto(alone);
  await expect(friend.page.getByText("This figure needs the file mine.csv")).toBeVisible();
  await friend.visit(link);
  await expect(friend.page.locator(".request")).toHaveText(/needs its file.*mine\.csv/);
  await friend.pick({ "mine (1).csv": RATES }, "Choose the file");
  expect(essence(await friend.describe())).toEqual(figure);
  expect(await friend.view()).toEqual(view);
});

test("a reload keeps a local file, its settings and its view, until it is forgotten", async ({ page, viewer }) => {
  await viewer.visit();
  await viewer.pick({ "mine.csv": RATES });
  const { figure, view } = await work(viewer);
  await page.reload();
  expect(essence(await viewer.describe())).toEqual(figure);
  expect(await viewer.view()).toEqual(view);

  await viewer.pick({ "cows.csv": "state,cows\nTX,5\nOK,2\n" });
  await expect(savedTitles(viewer)).toHaveText(["cows.csv", "Rates in the west"]);
  await viewer.click(/^Rates in the west/);
  await expect.poll(() => viewer.codes()).toEqual(STATES);
  await viewer.click("Forget cows.csv and its file");
  await expect(savedTitles(viewer)).toHaveText(["Rates in the west"]);
  await page.reload();
  await expect(savedTitles(viewer)).toHaveText(["Rates in the west"]);
});

test("a browser with no storage still works, and warns of a reload", async ({ page, viewer }) => {
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await viewer.visit();
  await viewer.pick({ "cows.csv": "state,cows\nTX,5\nOK,2\n" });
  await expect(viewer.alert).toHaveText(/would not store your work/);
  expect(await viewer.codes()).toEqual(["OK", "TX"]);
});

test("exports PNG, SVG, the spec, and the values in view as CSV without formulas", async ({ page, viewer }) => {
  await viewer.visit();
  await viewer.pick({ "mine.csv": RATES.replaceAll("Alder", "=1+1").replace("rate", "@rate") });
  const box = await viewer.element.boundingBox();
  const png = await viewer.saved("PNG");
  expect([png.name, png.bytes.readUInt32BE(16), png.bytes.readUInt32BE(20)]).toEqual([
    "mine.png",
    2 * box.width,
    2 * box.height,
  ]);
  const colours = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    let [blue, orange] = [0, 0];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 2] - data[at] > 100) blue++;
      if (data[at] - data[at + 2] > 100) orange++;
    }
    return [blue, orange];
  }, png.bytes.toString("base64"));
  // Far more than the legend's two strokes.
  expect(Math.min(...colours)).toBeGreaterThan(1000);

  const svg = String((await viewer.saved("SVG")).bytes);
  expect([svg.includes(">Nevada<"), svg.includes("<path"), svg.includes("<image")]).toEqual([true, true, false]);
  expect(JSON.parse((await viewer.saved("Spec")).bytes)).toEqual(await viewer.spec());

  await viewer.zoom("CA");
  const [from, to] = (await viewer.facet("CA")).xDomain;
  const days = [...Array(10).keys()].filter((day) => timeOf(day) >= from && timeOf(day) <= to);
  expect(days.length).toBeLessThan(10);
  const csv = String((await viewer.saved("CSV")).bytes);
  expect(csv[0]).toBe("\ufeff");
  const [header, ...rows] = csv
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  expect(rows).toHaveLength(6 * days.length);
  expect([header, ...rows].flat().filter((cell) => /^"?[=+@]/.test(cell))).toEqual([]);
  const guarded = rows.filter((row) => row.includes("NV") && row.includes("'=1+1"));
  expect(guarded.map((row) => Number(row[header.indexOf("'@rate")]))).toEqual(
    days.map((day) => rateOf("NV", "Alder", day)),
  );
});

test("the HTML file works offline from the disk, with its data inside", async ({ viewer }, info) => {
  await viewer.visit();
  await viewer.click("Chart");
  await viewer.choose("Add a statistic", "Linear fit");
  const { figure, view } = await work(viewer);
  const offline = await viewer.offline(info);
  expect(essence(offline.figure)).toEqual(figure);
  expect(await offline.page.locator("geo-facet").evaluate((element) => element.view)).toEqual(view);
});

test("the embed snippet and the iframe draw the figure on another site", async ({ context, viewer }) => {
  await viewer.visit();
  const { figure } = await work(viewer);
  const blog = await serve({ mounts: {} });
  const snippets = (await viewer.exported("Embed snippet")) + (await viewer.exported("Iframe"));
  blog.files.set("/index.html", `<!doctype html><meta charset="utf-8">${snippets}`);
  const page = await context.newPage();
  await page.goto(blog.url);
  expect(essence(await describe(page.locator("geo-facet")))).toEqual(figure);
  const frame = page.getByTitle("Rates in the west");
  await frame.scrollIntoViewIfNeeded();
  expect(essence(await describe(frame.contentFrame().locator("geo-facet")))).toEqual(figure);
  await expect(frame.contentFrame().locator("aside, header")).toHaveCount(0);
  blog.close();
});

test("markup stays text in the panels, in links and in every export", async ({ context, viewer, host }, info) => {
  const markup = "'></script></title></textarea><!--<img src=x onerror=alert(1)>&amp;";
  const alerts = [];
  context.on("dialog", (dialog) => (alerts.push(dialog.message()), dialog.dismiss()));
  const expectText = async (page) => {
    await expect(page.locator("geo-facet text", { hasText: markup }).first()).toBeVisible();
    await expect(page.locator("img[src=x]")).toHaveCount(0);
  };
  host.files.set("/markup.csv", `${RATES}\n${markup},x,2021-03-01,1,1`.replaceAll(/Alder|rate/g, markup));
  await viewer.visit("?src=/markup.csv");
  await expect(viewer.page.locator(".preview th span").nth(3)).toHaveText(markup);
  await viewer.click("Style");
  await viewer.type("Title", `"${markup}`);
  await viewer.type("Find a region or series", "img nevada");
  for (const panel of ["Data", "Chart", "Spec", "Places"]) {
    await viewer.click(panel);
    await expectText(viewer.page);
  }
  await expect(viewer.field(`Region for ${markup}`)).toBeVisible();

  const page = await context.newPage();
  host.files.set("/blog.html", `<!doctype html>${await viewer.exported("Embed snippet")}`);
  for (const url of [await viewer.exported("Share link"), await viewer.exported("Figure-only URL"), "/blog.html"]) {
    await page.goto(new URL(url, host.url).href);
    await expectText(page);
  }
  const svg = String((await viewer.saved("SVG")).bytes);
  const parsed = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    return [root.querySelectorAll("img, script, parsererror").length, root.textContent];
  }, svg);
  expect(parsed).toEqual([0, expect.stringContaining(markup)]);
  const offline = await viewer.offline(info);
  await expectText(offline.page);
  await expect(offline.page).toHaveTitle(`"${markup}`);
  expect(alerts).toEqual([]);
});
