import { Chart, DAY, expect, GRID, LINES, ROWS, SPEC, spy, START, test, valueOf } from "./support/element.js";

const span = ([min, max]) => max - min;
const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
const datum = (region, series, day) => ({ region, series, x: START + day * DAY, y: valueOf(region, series, day) });

async function drag({ mouse }, from, to) {
  await mouse.move(...from);
  await mouse.down();
  await mouse.move(...to, { steps: 3 });
  await mouse.up();
}

test("hover shows the exact datum, marks its date in every facet, and paints no marks", async ({ chart }) => {
  await chart.mount();
  const [x, y] = await chart.at("B", "high", 4);
  const paints = await chart.page.evaluate(() => window.paints);
  await chart.page.mouse.move(x + 3, y + 9);
  await expect(chart.element.locator(".tip")).toHaveText(/high.*Borduria.*Mar.* 5.*2021.*74/);
  expect(await chart.events("facet-hover")).toEqual([datum("B", "high", 4)]);
  expect(await chart.pick([x + 3, y + 9])).toEqual(datum("B", "high", 4));
  const path = await chart.element.locator(".hover > path").first().getAttribute("d");
  const rules = Array.from(path.matchAll(/M(\d+) \d+m(\d+)/g), ([, corner, offset]) => Number(corner) + Number(offset));
  const wanted = await Promise.all(GRID.map(async ({ code }) => (await chart.at(code, "low", 4))[0]));
  expect(rules).toEqual(wanted.map((value) => Math.floor(value)));

  const [b, c] = [await chart.facet("B"), await chart.facet("C")];
  await chart.page.mouse.move(middleOf(b.rect)[0], middleOf(c.rect)[1]);
  await expect(chart.element.locator(".tip")).toBeHidden();
  expect((await chart.events("facet-hover")).at(-1)).toBeNull();
  expect(await chart.page.evaluate(async () => (await window.nextFrames(), window.paints))).toBe(paints);
});

test("a gap leaves both lone points visible, and neither hover nor ink in between", async ({ chart }) => {
  const data = [4, null, 6].map((value, at) => ({ place: "A", at, value }));
  await chart.mount({ data, spec: { ...SPEC, layers: [{ mark: "line", x: "at", y: "value" }] } });
  await chart.setView({ x: [-1, 3], y: [3, 7] });
  const [first, gap, last] = await Promise.all([0, 1, 2].map((x) => chart.pixel("A", x, 4 + x)));
  expect([await chart.inked(first), await chart.inked(gap), await chart.inked(last)]).toEqual([true, false, true]);
  expect(await chart.pick([gap[0] + 5, gap[1]])).toMatchObject({ x: 2, y: 6 });
});

test("the wheel reaches timestamps 1 ms apart, which are distinct", async ({ chart }) => {
  const times = [-30 * DAY, 0, 1, 2, 30 * DAY].map((offset) => START + offset);
  const data = times.map((time, i) => ({ place: "A", time: new Date(time), value: i % 2 }));
  await chart.mount({ data, spec: { ...SPEC, layers: [{ mark: "point", x: "time", y: "value" }] } });
  await chart.page.evaluate(() => {
    const { x, y, width, height } = window.chart.describe().facets[0].rect;
    const turn = { clientX: x + width / 2, clientY: y + height / 2, deltaY: -240, ctrlKey: true, shiftKey: true };
    const surface = window.chart.shadowRoot.querySelector(".surface");
    for (let i = 0; i < 80; i++) surface.dispatchEvent(new WheelEvent("wheel", turn));
  });
  expect(span((await chart.facet("A")).xDomain)).toBeCloseTo(1, 2);
  await chart.setView({ x: [START - 1, START + 3] });
  for (const i of [1, 2, 3]) {
    const pixel = await chart.pixel("A", times[i], i % 2);
    expect(await chart.pick(pixel)).toMatchObject({ x: times[i], y: i % 2 });
    expect(await chart.inked(pixel)).toBe(true);
  }
});

for (const around of ["zoom:1.4", "transform:translate(40px,30px) scale(0.7);transform-origin:0 0"]) {
  test(`hover stays under the pointer with ${around}`, async ({ chart }) => {
    await chart.mount({ around });
    const [x, y] = await chart.at("C", "low", 7);
    const [left, top, scale] = around.startsWith("zoom") ? [0, 0, 1.4] : [40, 30, 0.7];
    await chart.page.mouse.move(left + x * scale, top + y * scale);
    await expect.poll(() => chart.events("facet-hover")).toEqual([datum("C", "low", 7)]);
  });
}

test("a drag pans linked facets together, and a double click resets", async ({ chart }) => {
  await chart.mount();
  const [x, y] = (await chart.at("A", "high", 4)).map(Math.round);
  const before = await chart.facet("A");
  await drag(chart.page, [x, y], [x + 60, y + 20]);
  for (const { xDomain, yDomain } of (await chart.describe()).facets) {
    expect((before.xDomain[0] - xDomain[0]) / span(xDomain)).toBeCloseTo(60 / before.rect.width, 4);
    expect((yDomain[0] - before.yDomain[0]) / span(yDomain)).toBeCloseTo(20 / before.rect.height, 4);
  }
  expect(await chart.inked([x + 60, y + 20])).toBe(true);
  expect((await chart.events("view-change")).at(-1)).toEqual(await chart.view());
  await chart.page.mouse.dblclick(x, y);
  expect(await chart.view()).toEqual({});
});

test("an unlinked axis moves in one facet alone", async ({ chart }) => {
  await chart.mount({ attributes: { link: "x" } });
  const before = await chart.describe();
  const [x, y] = middleOf(before.facets[1].rect);
  await drag(chart.page, [x, y], [x + 30, y + 30]);
  const after = await chart.describe();
  expect(after.facets.map(({ yDomain }, i) => yDomain[0] > before.facets[i].yDomain[0])).toEqual([false, true, false]);
  expect(await chart.view()).toEqual({ x: after.facets[0].xDomain, facets: { B: { y: after.facets[1].yDomain } } });
});

test("Shift and a drag zoom to the box", async ({ chart }) => {
  await chart.mount();
  const corners = [await chart.pixel("B", START + 2 * DAY, 70), await chart.pixel("B", START + 6 * DAY, 30)];
  await chart.page.keyboard.down("Shift");
  await drag(chart.page, ...corners);
  await chart.page.keyboard.up("Shift");
  const { x, y } = await chart.view();
  expect(x.map((time) => (time - START) / DAY)).toEqual([expect.closeTo(2, 1), expect.closeTo(6, 1)]);
  expect(y).toEqual([expect.closeTo(30, 0), expect.closeTo(70, 0)]);
  await chart.element.getByRole("button", { name: "Reset zoom" }).click();
  expect(await chart.view()).toEqual({});
});

test("the wheel scrolls the page, and with Ctrl or wheel=zoom it zooms at the pointer", async ({ chart }) => {
  const { page } = chart;
  await chart.mount({ around: "height:3000px" });
  const at = (await chart.at("C", "high", 3)).map(Math.round);
  await page.mouse.move(...at);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -200);
  await page.keyboard.up("Control");
  await expect.poll(async () => span((await chart.facet("C")).xDomain)).toBeLessThan(7 * DAY);
  expect(await chart.at("C", "high", 3)).toEqual(at.map((value) => expect.closeTo(value, -0.4)));

  await page.evaluate(() => Object.assign(window.chart, { view: {}, wheel: "zoom" }));
  await page.mouse.wheel(0, 100);
  await expect.poll(async () => span((await chart.facet("C")).xDomain)).toBeGreaterThan(11 * DAY);
  expect(await page.evaluate(() => scrollY)).toBe(0);

  await page.evaluate(() => Object.assign(window.chart, { view: {}, wheel: null }));
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(100);
  expect(await chart.view()).toEqual({});
});

test("a click on a title enlarges its facet, and Escape goes back", async ({ chart }) => {
  await chart.mount();
  const small = await chart.facet("B");
  await chart.clickText("Borduria");
  expect(await chart.events("facet-select")).toEqual([{ region: "B" }]);
  expect((await chart.facet("B")).rect.width).toBeGreaterThan(1.8 * small.rect.width);
  expect(await chart.pick(await chart.at("B", "low", 2))).toEqual(datum("B", "low", 2));
  await chart.page.keyboard.press("Escape");
  await expect.poll(() => chart.view()).toEqual({});
  expect(await chart.facet("B")).toEqual(small);
});

test("a facet that is too small for a title is enlarged by a click on it", async ({ chart }) => {
  await chart.mount({ spec: { ...SPEC, grid: GRID.map((cell) => (cell.code === "C" ? { ...cell, row: 40 } : cell)) } });
  await chart.page.mouse.click(...(await chart.at("B", "low", 5)));
  expect(await chart.view()).toEqual({ focus: "B" });
});

test("a click pins a series, which stays lit and labelled, and a second unpins it", async ({ chart }) => {
  await chart.mount();
  const at = await chart.at("A", "low", 5);
  await chart.page.mouse.click(...at);
  await chart.page.mouse.move(1000, 700);
  expect(await chart.view()).toEqual({ pinned: [{ region: "A", series: "low" }] });
  await expect(chart.element.locator(".labels")).toHaveText("low");
  expect(await chart.page.evaluate(() => window.chart.toSvg())).toContain(">low<");
  await chart.page.mouse.click(...at);
  await expect(chart.element.locator(".labels")).toBeHidden();
});

test("a click on a legend entry isolates it", async ({ chart }) => {
  await chart.mount({ attributes: { color: "kind" } });
  await chart.clickText(/^low$/);
  expect(await chart.view()).toEqual({ isolate: { scale: "color", value: "low" } });
  const high = await chart.at("A", "high", 5);
  expect(await chart.pick(high)).toMatchObject({ series: "low" });
  expect(await chart.inked(high)).toBe(false);
  await chart.clickText(/^low$/);
  expect(await chart.inked(await chart.at("A", "high", 5))).toBe(true);
});

test("a legend of thousands opens a list in which any entry can be found", async ({ chart }) => {
  const data = Array.from({ length: 3000 }, (_, i) => ({ place: "A", kind: `Kïnd ${i}`, x: i, y: i % 7 }));
  await chart.mount({ data, spec: { ...SPEC, layers: [{ mark: "point", x: "x", y: "y", color: "kind" }] } });
  await chart.clickText(/more/);
  const list = chart.element.getByRole("dialog");
  await expect(list).toContainText("3,000 entries");
  expect(await list.getByRole("button").count()).toBeLessThan(500);
  await chart.page.keyboard.type("kind 2999");
  await list.getByRole("button", { name: "Kïnd 2999" }).click();
  expect((await chart.view()).isolate.value).toBe("Kïnd 2999");
  await chart.page.keyboard.press("Escape");
  await expect(list).toBeHidden();
});

test("page controls turn the pages of a paginated figure", async ({ chart }) => {
  await chart.mount({ spec: { region: "place", facet: { perPage: 2 }, layers: [LINES] } });
  const codes = async () => (await chart.describe()).facets.map(({ code }) => code);
  expect(await codes()).toEqual(["A", "B"]);
  await chart.element.getByRole("button", { name: "Next page" }).click();
  expect(await codes()).toEqual(["C"]);
  await expect(chart.element.getByText("Page 2 of 2")).toBeVisible();
  await expect(chart.element.getByRole("button", { name: "Next page" })).toBeDisabled();
});

test("by touch, a tap reads, a pinch zooms, and a swipe up scrolls the page", async ({ browser, server }) => {
  const page = await browser.newPage({ hasTouch: true, viewport: { width: 820, height: 600 } });
  await page.addInitScript(spy);
  await page.goto(server.url);
  const chart = new Chart(page);
  await chart.mount({ data: ROWS, around: "height:3000px", attributes: { renderer: "svg" } });
  const input = await page.context().newCDPSession(page);
  const swipe = async (fingersAt) => {
    for (let step = 0; step <= 6; step++) {
      const touchPoints = fingersAt(step / 6).map(([x, y], id) => ({ x, y, id }));
      await input.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
    }
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };

  await page.touchscreen.tap(...(await chart.at("C", "high", 6)));
  await expect.poll(() => chart.events("facet-hover")).toEqual([datum("C", "high", 6)]);
  expect(await chart.view()).toEqual({});

  const before = await chart.facet("C");
  const [x, y] = middleOf(before.rect);
  await swipe((share) => [-1, 1].map((way) => [x, y + way * (30 + 30 * share)]));
  await expect.poll(async () => span(before.xDomain) / span((await chart.facet("C")).xDomain)).toBeCloseTo(2, 1);
  expect(await page.evaluate(() => [scrollY, visualViewport.scale])).toEqual([0, 1]);

  await chart.setView({});
  await swipe((share) => [[x + 90 * share, y]]);
  await expect.poll(async () => (await chart.view()).x?.[0]).toBeLessThan(before.xDomain[0] - DAY);

  await chart.setView({});
  await swipe((share) => [[x, y - 150 * share]]);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
  expect(await chart.view()).toEqual({});
  await page.close();
});
