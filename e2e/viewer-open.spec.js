import { readFile } from "node:fs/promises";
import { serve } from "./support/server.js";
import { expect, RATES, STATES, test, timeOf } from "./support/viewer.js";

const TEXAS = "state,year,cows\nTX,2020,5\nTX,2021,7\nOK,2020,2\nOK,2021,3\n";
const seriesIn = ({ facets }) => facets.reduce((sum, facet) => sum + facet.series, 0);

async function openLink(viewer, link) {
  if (!(await viewer.field("Link to data").isVisible())) await viewer.click("Link");
  await viewer.type("Link to data", link);
}

test("opens on the example from a sub-path, and asks for nothing outside it", async ({ page, viewer, host }) => {
  const strays = [];
  page.on("response", (answer) => (answer.ok() && answer.url().startsWith(host.site)) || strays.push(answer.url()));
  await viewer.visit("");
  const figure = await viewer.describe();
  expect([figure.facets.length, seriesIn(figure), figure.unmatched]).toEqual([51, 3399, []]);
  await expect(page.getByText("Your files never leave this browser.")).toBeVisible();
  const [box, window] = [await viewer.element.boundingBox(), page.viewportSize()];
  expect((box.width * box.height) / (window.width * window.height)).toBeGreaterThan(0.6);
  expect(strays.filter((url) => !url.startsWith("blob:"))).toEqual([]);

  await viewer.click("Show the full range");
  expect((await viewer.facet("TX")).yDomain[1]).toBeGreaterThan(600);

  // The example's title and grid are not the user's choices, so they do not pass to the user's table.
  await viewer.pick({ "cows.csv": TEXAS });
  expect(await viewer.codes()).toEqual(["OK", "TX"]);
  expect((await viewer.spec()).title).toBeUndefined();
});

test("opens the mobility file with no settings", async ({ page, viewer }) => {
  const corpus = process.env.GEOFACET_CORPUS;
  test.skip(!corpus, "GEOFACET_CORPUS is not set.");
  await viewer.visit();
  await page.locator("[type=file]").setInputFiles(`${corpus}/data/us-county-mobility.csv`);
  await expect(page.locator(".file")).toHaveText(/2,722 rows.*2,721 series/);
  expect([(await viewer.codes()).length, (await viewer.facet("TX")).series]).toEqual([51, 211]);
});

test("takes a picked, dropped or pasted table, previews it, and sends it nowhere", async ({ page, viewer, host }) => {
  await viewer.visit();
  const sent = [];
  page.on("request", (request) => {
    const isOwn = request.method() === "GET" && !request.url().includes("?") && request.url().includes(host.site);
    if (!isOwn && !request.url().startsWith("blob:")) sent.push(request.url());
  });
  await viewer.pick({ "cows.csv": TEXAS });
  expect(await viewer.codes()).toEqual(["OK", "TX"]);
  await expect(page.locator(".file")).toHaveText(/cows\.csv.*4 rows · 3 columns/);
  await expect(page.locator(".preview tbody tr").first().locator("td")).toHaveText(["TX", "2020", "5"]);
  await expect(page.locator(".preview option:checked")).toHaveText(["Text", "Number", "Number"]);

  await viewer.drop("rates.csv", RATES);
  expect(await viewer.codes()).toEqual(STATES);

  await viewer.click("Paste");
  await viewer.field("Pasted data").fill("Land\tJahr\tWert\nBayern\t2020\t1,5\nHessen\t2020\t2,5\n");
  await viewer.click("Open");
  expect((await viewer.spec()).grid).toBe("de_states");

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), TEXAS);
  await viewer.click("Data");
  await page.keyboard.press("ControlOrMeta+v");
  await expect.poll(() => viewer.codes()).toEqual(["OK", "TX"]);
  expect(sent).toEqual([]);
});

test("a bad file names its fault, and the last picture stays", async ({ viewer }) => {
  await viewer.visit();
  for (const [files, cause] of [
    [{ "empty.csv": "" }, /empty\.csv.*empty/s],
    [{ "a.csv": TEXAS, "b.csv": TEXAS }, /a\.csv and b\.csv are files of one kind/],
    [{ "spec.json": '{"version": 1, "layers": [{"mark": "lien"}]}' }, /Did you mean "line"/],
    [{ "spec.json": '{"version": 1, "layers": [{"y": "rat"}]}' }, /"rat"/],
  ]) {
    await viewer.pick(files);
    await expect(viewer.alert).toHaveText(cause);
    expect(await viewer.element.evaluate((element) => element.describe().facets.length)).toBe(3);
  }
  await viewer.alert.getByRole("button", { name: "Undo" }).click();
  await expect(viewer.alert).toHaveCount(0);
  expect((await viewer.spec()).layers[0].y).toBe("rate");
});

test("reads a Google Sheet by the link to its editor, and says how to share one that is private", async ({
  page,
  viewer,
}) => {
  const sheets = "https://docs.google.com/spreadsheets/d";
  await page.route(`${sheets}/open/export?format=csv&gid=7`, (route) => route.fulfill({ body: TEXAS }));
  await page.route(`${sheets}/closed/export?format=csv`, (route) => route.fulfill({ status: 401 }));
  await viewer.visit();
  await openLink(viewer, `${sheets}/closed/edit?usp=sharing`);
  await expect(viewer.alert).toHaveText(/Anyone with the link.*download it as CSV/);
  await openLink(viewer, `${sheets}/open/edit#gid=7`);
  expect(await viewer.codes()).toEqual(["OK", "TX"]);
  await expect(page.locator(".file strong")).toHaveText("Google Sheet");
});

test("says why a host refused, and suggests downloading", async ({ viewer, host }) => {
  const closed = await serve({ mounts: {} });
  closed.files.set("/cows.csv", TEXAS);
  host.files.set("/private.csv", (_, response) => response.writeHead(403).end());
  host.files.set("/about.csv", "<!DOCTYPE html><title>About</title>");
  await viewer.visit();
  for (const [link, cause] of [
    [`${closed.url}/cows.csv`, /does not let other sites read.*Download the file/],
    [`${host.url}/private.csv`, /403.*not public.*Download the file/],
    [`${host.url}/about.csv`, /a web page.*Download the file/],
    [`${host.url}/gone.csv`, /gone\.csv.*404/],
  ]) {
    await openLink(viewer, link);
    await expect(viewer.alert).toHaveText(cause);
  }
  closed.close();
  expect(await viewer.codes()).toEqual(STATES);
});

test("a slow download shows progress, can be cancelled, and loses to a newer file", async ({ page, viewer, host }) => {
  let dropped = 0;
  host.files.set("/slow.csv", (_, response) => {
    response.on("close", () => dropped++);
    response.writeHead(200, { "content-type": "text/csv", "content-length": 2 * RATES.length }).write(RATES);
  });
  await viewer.visit();
  await viewer.click("Link");
  await viewer.field("Link to data").fill(`${host.url}/slow.csv`);
  await viewer.button("Open").click();
  await expect.poll(() => page.locator(".working progress").evaluate(({ value }) => value)).toBeCloseTo(0.5, 1);
  await viewer.click("Cancel");
  await expect.poll(() => dropped).toBe(1);
  expect(await viewer.codes()).toEqual(STATES);

  await viewer.button("Open").click();
  await expect(page.getByText("Downloading…")).toBeVisible();
  await viewer.pick({ "cows.csv": TEXAS });
  await expect.poll(() => dropped).toBe(2);
  expect(await viewer.codes()).toEqual(["OK", "TX"]);
});

test("offers the other reading of dates, the other sheets, and a column's other type", async ({ page, viewer }) => {
  await viewer.visit();
  await viewer.pick({
    "days.csv": "state,date,n\nCA,03/03/2021,1\nCA,04/03/2021,2\nNV,03/03/2021,1\nNV,04/03/2021,3\n",
  });
  const secondDate = page.locator(".preview tbody tr:nth-child(2) td:nth-child(2)");
  await expect(secondDate).toHaveText("2021-03-04");
  await page
    .getByRole("region", { name: "Notes" })
    .getByRole("button", { name: /month first/i })
    .click();
  await expect(secondDate).toHaveText("2021-04-03");
  expect((await viewer.facet("CA")).xDomain[1]).toBeGreaterThanOrEqual(timeOf(33));

  await viewer.choose("Type of date", "Text");
  await expect(secondDate).toHaveText("04/03/2021");

  await viewer.pick({ "book.xlsx": await readFile("test/fixtures/table/book.xlsx") });
  await expect(page.locator(".preview th span").nth(1)).toHaveText("code");
  await viewer.click('Read sheet "Wide"');
  await expect(viewer.button('Read sheet "R&D"').first()).toBeVisible();
  await expect(page.locator(".preview th span").nth(1)).not.toHaveText("code");
});

test("lists what did not match, and saves suggestions and typed matches in the spec", async ({ page, viewer }) => {
  await viewer.visit();
  const states = ["Ohio", "Iowa", "Utah", "Idaho", "Maine", "Texas", "Kansas", "Califronia", "Oregn", "Silver State"];
  await viewer.pick({ "typos.csv": `state,n\n${states.map((state, index) => `${state},${index}`).join("\n")}` });
  expect((await viewer.describe()).unmatched.sort()).toEqual(["Califronia", "Oregn", "Silver State"]);
  await viewer.click("Match them");
  await expect(page.locator(".alias").filter({ hasText: "Oregn" })).toHaveText(/1 row/);
  await viewer.click("Accept 2 suggestions");
  await viewer.type("Region for Silver State", "NV");
  const { unmatched, spec, facets } = await viewer.describe();
  expect([unmatched, facets.length]).toEqual([[], 10]);
  expect(spec.aliases).toEqual({ Califronia: "CA", Oregn: "OR", "Silver State": "NV" });
});

test("repeated rows are answered with one click", async ({ viewer }) => {
  await viewer.visit();
  await viewer.pick({ "twice.csv": TEXAS + TEXAS.replace(/.*\n/, "") });
  await viewer.click(/^Sum/);
  const { facets, notes } = await viewer.describe();
  expect(notes.map(({ kind }) => kind)).not.toContain("duplicates");
  expect(facets.find(({ code }) => code === "TX").yDomain[1]).toBeGreaterThanOrEqual(14);
});

test("names the guessed grid and its runners-up, and takes a grid file or none", async ({ page, viewer }) => {
  await viewer.visit();
  await viewer.pick({ "eu.csv": "country,n\nFrance,1\nSpain,2\nItaly,3\nPoland,4\nSweden,5\n" });
  await viewer.click("Other grids");
  await expect(viewer.field("Grid").locator("option:checked")).toHaveText("European Union (auto)");
  await page
    .getByRole("group", { name: "Grids that fit" })
    .getByRole("button", { name: /^Europe 5 of 5/ })
    .click();
  await viewer.idle();
  expect((await viewer.spec()).grid).toBe("europe");

  await viewer.pick({ "row.csv": "name,code,row,col\nSpain,es,1,1\nSweden,se,1,2\n" }, "Open a grid");
  expect(await viewer.codes()).toEqual(["es", "se"]);
  await viewer.choose("Grid", "Wrapped, with no map");
  expect(await viewer.codes()).toEqual(["France", "Italy", "Poland", "Spain", "Sweden"]);
});
