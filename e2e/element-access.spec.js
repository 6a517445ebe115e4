import { createRequire } from "node:module";
import { DAY, expect, GRID, LINES, ROWS, SPEC, START, test } from "./support/element.js";

const AXE = createRequire(import.meta.url).resolve("axe-core/axe.min.js");
const STRAY = [...ROWS, { ...ROWS[0], place: "Nowhere" }];

async function press(chart, ...keys) {
  for (const key of keys) await chart.page.keyboard.press(key);
}

test("the keyboard alone reaches every facet, series and value, though its code is late", async ({ page, server }) => {
  let release;
  const late = new Promise((resolve) => (release = resolve));
  await page.route("**/keyboard-*.js", async (route) => (await late, route.continue()));
  await page.goto(server.url);
  const rows = ROWS.filter(({ date }) => date <= "2021-03-03");
  await page.evaluate(
    ([data, spec]) => {
      const chart = Object.assign(document.createElement("geo-facet"), { data, spec, renderer: "svg" });
      window.seen = new Set();
      chart.addEventListener("facet-hover", ({ detail }) => detail && window.seen.add(Object.values(detail).join()));
      document.querySelector("main").append(chart);
      return chart.settled();
    },
    [rows, SPEC],
  );
  const visit = ["Enter", "Home", "ArrowRight", "ArrowRight", "ArrowDown", "ArrowLeft", "ArrowLeft", "Escape"];
  await press({ page }, "Tab", ...visit, "ArrowRight");
  release();
  await press({ page }, ...visit, "ArrowDown", ...visit);
  const all = rows.map(({ place, kind, date, value }) => [place, kind, Date.parse(date), value].join());
  await expect.poll(() => page.evaluate(() => [...window.seen].sort())).toEqual(all.sort());
  await expect(page.getByRole("status").first()).toHaveText(/Carpania, row 2, column 1. 2 series. low, .*value 30/);
});

test("the keyboard zooms, pans, follows its value, enlarges, pins and gives a table", async ({ chart }) => {
  await chart.mount();
  const [first, last] = (await chart.facet("A")).xDomain;
  await chart.element.getByRole("application").focus();
  await press(chart, "+", "+");
  await expect.poll(async () => (await chart.view()).x?.[0]).toBeCloseTo(first + ((last - first) * 1.25) / 4.5, -1);
  await press(chart, "Enter", "Home");
  await expect.poll(async () => (await chart.view()).x[0]).toBeLessThan(START);
  await press(chart, "Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight");
  await expect.poll(async () => (await chart.view()).x[0]).toBeGreaterThan(START + DAY);
  await press(chart, "0", "f", "p");
  await expect.poll(() => chart.view()).toEqual({ focus: "A", pinned: [{ region: "A", series: "high" }] });
  await press(chart, "t");
  const rows = chart.element.getByRole("table", { name: "Aland" }).getByRole("row");
  await expect(rows).toHaveCount(21);
  await expect(rows.last()).toHaveText(/low.*Mar.* 10.*19/);
  await press(chart, "Escape", "Escape", "Escape");
  await expect.poll(async () => (await chart.view()).focus).toBeUndefined();
});

for (const theme of ["light", "dark"]) {
  test(`axe finds nothing in the ${theme} theme`, async ({ chart }) => {
    const { page, element } = chart;
    const spec = { region: "place", facet: { perPage: 2 }, layers: [{ ...LINES, color: "kind" }] };
    await chart.mount({ data: [...ROWS, { ...ROWS[0], place: "" }], spec, attributes: { theme, heading: "Values" } });
    await chart.setView({ y: [0, 100] });
    if (!(await page.evaluate(() => window.axe))) await page.addScriptTag({ path: AXE });
    const violations = () =>
      page.evaluate(async () =>
        (await window.axe.run(window.chart)).violations.map(({ id, nodes }) => [id, nodes[0].html]),
      );
    for (const key of ["t", "l"]) {
      await element.getByRole("application", { name: /Values/ }).press(key);
      await expect(element.getByRole("dialog", { name: key === "t" ? "A" : "kind" })).toBeVisible();
      expect(await violations()).toEqual([]);
    }
    await element.locator(".all").click();
    await expect(element.getByRole("dialog", { name: "Notes" })).toBeVisible();
    await page.evaluate(() => ((window.chart.y = "absent"), window.chart.settled().catch(() => {})));
    expect(await violations()).toEqual([]);
  });
}

test("the keyboard carries on from what the pointer has lit", async ({ chart }) => {
  await chart.mount();
  await chart.element.getByRole("application").focus();
  await chart.page.mouse.move(...(await chart.at("B", "low", 4)));
  await press(chart, "Enter", "ArrowRight");
  const next = { region: "B", series: "low", x: START + 5 * DAY, y: 25 };
  await expect.poll(async () => (await chart.events("facet-hover")).at(-1)).toEqual(next);
});

test("numbers and dates follow lang, and colours the page's custom properties", async ({ chart }) => {
  const data = ROWS.map((row) => ({ ...row, value: row.value * 100 + 0.5 }));
  await chart.mount({ data, style: "--geo-facet-background:#102030" });
  await chart.page.evaluate(() => {
    window.chart.lang = "de";
    window.chart.style.setProperty("--geo-facet-background", "#fdf6e3");
  });
  await chart.page.mouse.move(...(await chart.pixel("A", START + 2 * DAY, 1200.5)));
  const tip = chart.element.locator(".tip");
  await expect(tip).toHaveText(/3\. März 2021.*1\.200,5/);
  await expect(tip).toHaveCSS("background-color", "rgb(253, 246, 227)");
});

test("markup in names, headers and titles stays text", async ({ chart }) => {
  const markup = '<img src="x" onerror="window.ran=1">';
  const data = STRAY.map(({ place, kind, date, value }) => ({
    place: place === "Nowhere" ? markup : place,
    kind: `=${markup}${kind}`,
    date,
    [markup]: value,
  }));
  const grid = GRID.map((cell) => ({ ...cell, name: `${markup}東京` }));
  await chart.mount({ data, spec: { ...SPEC, grid, title: markup, layers: [{ ...LINES, y: markup }] } });
  await chart.page.mouse.click(...(await chart.at("A", "low", 3)));
  await expect(chart.element.locator(".tip")).toContainText(`${markup}東京`);
  await expect(chart.element.locator(".note")).toContainText("<img");
  await chart.page.keyboard.press("t");
  await expect(chart.element.getByRole("table")).toContainText(markup);
  expect(await chart.element.locator("img").count()).toBe(0);
  const exported = await chart.page.evaluate(async () => {
    const parsed = new DOMParser().parseFromString(await window.chart.toSvg(), "image/svg+xml");
    return {
      bad: parsed.querySelectorAll("img, parsererror").length,
      csv: await window.chart.toCsv(),
      ran: window.ran,
    };
  });
  expect(exported).toEqual({ bad: 0, csv: expect.stringContaining(`"'=<img`), ran: undefined });
});
