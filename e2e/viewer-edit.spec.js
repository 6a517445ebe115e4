import { expect, STATES, test } from "./support/viewer.js";

test.beforeEach(({ viewer }) => viewer.visit());

const text = (viewer, words) => viewer.element.locator("text", { hasText: words }).first();

test("columns, mark and filter change the figure, and undo takes each back", async ({ page, viewer }) => {
  await viewer.click("Chart");
  await expect(viewer.field("Y").locator("option:checked")).toHaveText("rate (auto)");
  await viewer.choose("Y", "people");
  expect((await viewer.facet("CA")).yDomain[1]).toBeGreaterThanOrEqual(1000);
  await viewer.choose("Mark", "Point");
  await viewer.choose("Add a filter", "state");
  await page.getByRole("checkbox", { name: "NV" }).click();
  await viewer.choose("Add a filter", "date");
  await viewer.type("Keep from", "2021-03-07");
  expect(await viewer.codes()).toEqual(["CA", "OR"]);
  expect((await viewer.facet("CA")).points).toBe(8);

  await viewer.click("Undo");
  expect((await viewer.facet("CA")).points).toBe(20);
  for (let step = 0; step < 5; step++) await page.keyboard.press("ControlOrMeta+z");
  await expect(viewer.button("Undo")).toBeDisabled();
  await viewer.idle();
  expect(await viewer.codes()).toEqual(STATES);
  expect((await viewer.spec()).layers[0]).toMatchObject({ mark: "line", y: "rate" });
  await viewer.click("Redo");
  expect((await viewer.spec()).layers[0]).toMatchObject({ mark: "line", y: "people" });
});

test("a colour leaves the guessed axes as they are, and a mark shows the fields that it lacks", async ({ viewer }) => {
  await viewer.click("Chart");
  await viewer.choose("Colour", "rate");
  expect((await viewer.spec()).layers[0]).toMatchObject({ y: "rate", color: "rate" });
  await viewer.choose("Colour", "None");
  await viewer.choose("Mark", "Band");
  await expect(viewer.alert).toHaveText(/needs "lower"/);
  await viewer.choose("Lower end", "rate");
  await viewer.choose("Upper end", "people");
  await expect(viewer.alert).toHaveCount(0);
  expect((await viewer.facet("CA")).yDomain[1]).toBeGreaterThanOrEqual(1000);
});

test("every statistic of the spec has a control that draws", async ({ viewer }) => {
  await viewer.click("Chart");
  const labels = await viewer.field("Add a statistic").locator("optgroup option").allTextContents();
  const types = [];
  for (const label of labels) {
    await viewer.choose("Add a statistic", label);
    await expect(viewer.alert, label).toHaveCount(0);
    const { spec, facets } = await viewer.describe();
    expect(facets[0].points, label).toBeGreaterThan(0);
    types.push([spec.layers[0].stat].flat()[0].type);
    await viewer.click(`Remove ${label}`);
  }
  expect(types.sort().join(" ")).toBe(
    "change density expectation frequency histogram index linear mean median perCapita rolling smooth sum total",
  );
});

test("statistics chain, and a summary goes on top as a layer", async ({ viewer }) => {
  await viewer.click("Chart");
  await viewer.choose("Add a statistic", "Sum");
  await viewer.choose("Add a statistic", "Index to the first value");
  await viewer.type("Base", "1");
  // Oregon's sum rises from 110 to 128, and California's from 70 to 88.
  const { series, yDomain } = await viewer.facet("CA");
  expect(series).toBe(1);
  expect(yDomain[0]).toBeCloseTo(1, 1);
  expect(yDomain[1]).toBeCloseTo(88 / 70, 1);

  await viewer.click("Remove Sum");
  await viewer.click("Add a summary on top");
  await viewer.choose("Band", "Middle 50%");
  expect((await viewer.spec()).layers[1].stat).toMatchObject({ type: "median", band: [0.25, 0.75] });
});

test("titles, scales and tint", async ({ page, viewer }) => {
  await viewer.click("Style");
  await viewer.type("Title", "Rates in the west");
  await expect(text(viewer, "Rates in the west")).toBeVisible();
  await expect(page).toHaveTitle(/^Rates in the west/);
  await viewer.type("Y range from", "5");
  await viewer.type("Y range to", "500");
  await viewer.choose("Y scale", "Log");
  expect((await viewer.facet("NV")).yDomain.map(Math.round)).toEqual([5, 500]);

  await viewer.choose("Tint facets by", "rate");
  await expect(text(viewer, "mean rate")).toBeVisible();
  expect((await viewer.spec()).tint).toMatchObject({ column: "rate" });
});

test("the spec is edited as JSON, and a wrong one is kept for mending", async ({ page, viewer }) => {
  await viewer.click("Spec");
  const editor = viewer.field("Spec as JSON");
  for (const [typed, fault] of [
    ['{"title": ', /not JSON/],
    ['{"link": "bothh"}', /link.*Did you mean "both"/],
  ]) {
    await editor.fill(typed);
    await viewer.click("Apply");
    await expect(page.locator("#fault")).toHaveText(fault);
    await expect(editor).toHaveValue(typed);
  }
  await editor.fill('{"link": "x", "filter": [{"column": "town", "oneOf": ["Alder"]}]}');
  await editor.press("ControlOrMeta+Enter");
  await viewer.idle();
  expect((await viewer.facet("CA")).yDomain[1]).toBeLessThan((await viewer.facet("OR")).yDomain[0]);

  await page.getByRole("checkbox", { name: "Show guesses" }).click();
  expect(JSON.parse(await editor.inputValue())).toMatchObject({ version: 1, link: "x", region: "state" });
});

test("search pins a series or a region, which stays labelled", async ({ page, viewer }) => {
  await viewer.click("Chart");
  await viewer.choose("Colour", "None");
  await expect(text(viewer, "São Bento")).toHaveCount(0);
  await viewer.click("Chart");
  await page.keyboard.press("/");
  await page.keyboard.type("sao");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveCount(3);
  await page.keyboard.type(" nev");
  await page.keyboard.press("Enter");
  await page.keyboard.type("oreg");
  await page.getByRole("option", { name: "Oregon OR" }).click();
  await page.keyboard.type("Atlantis");
  await expect(page.getByText("No region or series has that name.")).toBeVisible();
  await page.keyboard.press("Escape");
  const pinned = [{ region: "NV", series: "São Bento" }, { region: "OR" }];
  expect(await viewer.view()).toEqual({ pinned });

  await viewer.choose("Mark", "Point");
  await viewer.choose("Mark", "Line");
  await expect(text(viewer, "São Bento")).toBeVisible();
  await viewer.click("Unpin São Bento");
  await expect(text(viewer, "São Bento")).toHaveCount(0);
  await viewer.click("Undo");
  expect(await viewer.view()).toEqual({ pinned });
});

test("the settings can be put away, which gives the figure the whole width", async ({ page, viewer }) => {
  await viewer.click("Settings");
  expect((await viewer.element.boundingBox()).width).toBe(page.viewportSize().width);
  await viewer.click("Settings");
  await expect(viewer.button("Open a file")).toBeVisible();
});
