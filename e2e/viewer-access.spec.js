import { createRequire } from "node:module";
import { describe, expect, RATES, STATES, test } from "./support/viewer.js";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

async function expectNoViolations(page, state) {
  if (await page.evaluate(() => !window.axe)) await page.addScriptTag({ path: AXE });
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  expect(
    violations.map(({ id, nodes }) => [id, nodes[0].html]),
    state,
  ).toEqual([]);
}

const brightness = (page) =>
  page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing, in ${colorScheme}`, async ({ page, viewer }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await viewer.visit();
    expect((await brightness(page)) > 128).toBe(colorScheme === "light");
    const alone = await viewer.exported("Figure-only URL");
    await viewer.pick({ "typo.csv": `${RATES}\nArizna,Alder,2021-03-01,1,1` });
    await viewer.pick({ "empty.csv": "" });
    await viewer.click("Paste");
    await viewer.type("Find a region or series", "Nevada");
    const unfold = async () => {
      for (const summary of await page.locator("#panel summary").all()) await summary.click();
    };
    await unfold();
    await expectNoViolations(page, "Data, with an error and a pin");

    await viewer.click("Chart");
    await viewer.choose("Add a statistic", "Rolling mean");
    await viewer.choose("Add a filter", "town");
    await viewer.click("Add a summary on top");
    for (const panel of ["Chart", "Places", "Style"]) {
      await viewer.click(panel);
      await unfold();
      await expectNoViolations(page, panel);
    }
    await viewer.click("Spec");
    await viewer.click(/^\d notes?$/);
    await viewer.field("Find a region or series").fill("al");
    await expectNoViolations(page, "Spec, with notes and search results");

    await viewer.click("Export");
    const link = await viewer.field("Share link").inputValue();
    await expectNoViolations(page, "Export");
    await page.goto(alone);
    await describe(viewer.element);
    await expectNoViolations(page, "The figure alone");
    await viewer.visit(link);
    await expect(viewer.button("Choose the file")).toBeVisible();
    await expectNoViolations(page, "A request for a file");
  });
}

test("the theme that is chosen colours the figure too, and outlasts a reload", async ({ page, viewer }) => {
  const titleRed = () =>
    viewer.element
      .locator("text", { hasText: "Nevada" })
      .evaluate((text) => Number(getComputedStyle(text).fill.match(/\d+/)[0]));
  await viewer.visit();
  expect(await titleRed()).toBeLessThan(64);
  await viewer.click("Dark theme");
  await expect.poll(titleRed).toBeGreaterThan(192);
  await page.reload();
  await expect.poll(titleRed).toBeGreaterThan(192);
  expect(await brightness(page)).toBeLessThan(64);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the figure fills the screen, and fingers zoom, pin, edit and export", async ({ page, viewer }) => {
    const expectToFit = async () => {
      const outside = await page.evaluate(() =>
        [...document.querySelectorAll("button, select, input, textarea, nav a")]
          .filter((node) => !node.closest(".preview") && node.getBoundingClientRect().right > 390)
          .map((node) => node.outerHTML),
      );
      expect(outside).toEqual([]);
    };
    await viewer.visit();
    expect(await viewer.codes()).toEqual(STATES);
    const box = await viewer.element.boundingBox();
    expect([box.width, box.height > 0.7 * 844]).toEqual([390, true]);

    const before = (await viewer.facet("NV")).xDomain;
    const [x, y] = await viewer.middleOf("NV");
    const device = await page.context().newCDPSession(page);
    const touch = (type, gap) => {
      const touchPoints = gap ? [-1, 1].map((side, id) => ({ id, x: x + side * gap, y: y + side * gap })) : [];
      return device.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await touch("touchStart", 6);
    for (const gap of [10, 14, 18, 24]) await touch("touchMove", gap);
    await touch("touchEnd");
    const span = async () => (await viewer.facet("CA")).xDomain.reduce((from, to) => to - from);
    await expect.poll(span).toBeLessThan((before[1] - before[0]) / 2);

    await viewer.field("Find a region or series").tap();
    await page.keyboard.type("oreg");
    await page.getByRole("option", { name: "Oregon OR" }).tap();
    await expect(viewer.button("Unpin Oregon")).toBeVisible();

    for (const panel of ["Data", "Places", "Style", "Spec", "Chart"]) {
      await viewer.button(panel).tap();
      await expect(page.locator("#panel")).toBeVisible();
      await expectToFit();
    }
    await viewer.choose("Mark", "Point");
    expect((await viewer.spec()).layers[0].mark).toBe("point");
    await expectNoViolations(page, "A panel under the figure");
    await viewer.button("Chart").tap();
    await expect(page.locator("#panel")).toBeHidden();

    await viewer.button("Export").tap();
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectToFit();
    const download = page.waitForEvent("download");
    await viewer.button(/^PNG/).tap();
    expect((await download).suggestedFilename()).toBe("rates.png");
  });
});
