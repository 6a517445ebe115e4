import { csvOf, DAY, expect, LINES, ROWS, SPEC, START, test } from "./support/element.js";

const codes = async (chart) => (await chart.describe()).facets.map(({ code }) => code);
const failure = (chart, properties) =>
  chart.page.evaluate(
    (given) =>
      Object.assign(window.chart, given)
        .settled()
        .then(
          () => "",
          (error) => error.message,
        ),
    properties,
  );

test("attributes alone draw a CSV, and the resolved spec draws the same again", async ({ chart }) => {
  await chart.mount({ data: null, spec: null, attributes: { src: "rows.csv", grid: "/grid.csv", heading: "Values" } });
  const described = await chart.describe();
  expect(described).toMatchObject({
    renderer: "webgl",
    unmatched: [],
    spec: { ...SPEC, grid: expect.anything(), title: "Values" },
  });
  expect(
    described.facets.map(({ code, name, row, col, series, points }) => [code, name, row, col, series, points]),
  ).toEqual([
    ["A", "Aland", 1, 1, 2, 20],
    ["B", "Borduria", 1, 2, 2, 20],
    ["C", "Carpania", 2, 1, 2, 20],
  ]);
  expect(await chart.inked(await chart.at("C", "high", 5))).toBe(true);
  await chart.mount({ spec: described.spec });
  expect((await chart.describe()).facets).toEqual(described.facets);
});

test("attributes override the spec while they are present", async ({ chart }) => {
  await chart.mount({ attributes: { mark: "point" } });
  expect((await chart.describe()).spec.layers[0].mark).toBe("point");
  await failure(chart, { mark: null });
  expect((await chart.describe()).spec.layers[0].mark).toBe("line");
  expect(await chart.events("facet-render")).toHaveLength(1);
});

test("an error names its cause over the last good picture, and goes with the cause", async ({ chart, server }) => {
  server.files.set("/empty.csv", "");
  await chart.mount();
  const at = await chart.at("A", "low", 5);
  const cases = [
    [{ y: "valeu" }, /valeu.*value/],
    [{ y: null, src: "absent.csv" }, /absent\.csv.*404/],
    [{ src: "empty.csv" }, /empty/],
    [{ data: ROWS.map((row) => ({ ...row, place: "Nowhere" })) }, /Nowhere/],
  ];
  for (const [properties, cause] of cases) {
    const message = await failure(chart, properties);
    expect(message).toMatch(cause);
    await expect(chart.element.getByRole("alert")).toHaveText(message);
    expect((await chart.events("facet-error")).at(-1)).toEqual({ message });
    expect(await chart.inked(at)).toBe(true);
  }
  expect(await failure(chart, { data: ROWS })).toBe("");
  await expect(chart.element.getByRole("alert")).toBeHidden();
  expect(await chart.events("facet-error")).toHaveLength(cases.length);
});

test("a slow load shows progress, can be cancelled, and loses to a newer one", async ({ chart, server }) => {
  const responses = [];
  server.files.set("/slow.csv", (_, response) => {
    responses.push(response);
    response.writeHead(200).write(csvOf(ROWS.slice(0, 20)));
  });
  await chart.mount({ data: null, attributes: { src: "slow.csv" }, wait: false });
  const cancelled = failure(chart, {});
  await expect(chart.element.getByRole("progressbar")).toBeVisible();
  await chart.element.getByRole("button", { name: "Cancel" }).click();
  expect(await cancelled).toMatch(/cancelled/);
  await expect.poll(() => responses[0].destroyed).toBe(true);

  const folded = failure(chart, { src: "slow.csv" });
  await expect.poll(() => responses.length).toBe(2);
  await failure(chart, { data: ROWS.slice(20) });
  expect(await folded).toBe("");
  await expect.poll(() => responses[1].destroyed).toBe(true);
  expect(await codes(chart)).toEqual(["B", "C"]);
  await failure(chart, { src: "rows.csv" });
  expect(await codes(chart)).toEqual(["A", "B", "C"]);
});

test("a file is downloaded once, and read again when spec.read changes", async ({ chart, server }) => {
  let downloads = 0;
  server.files.set(
    "/dates.csv",
    (_, response) => (downloads++, response.end("place,date,value\nA,01/02/2021,1\nA,01/03/2021,2")),
  );
  const specOf = (dateOrder) => ({ ...SPEC, read: { dateOrder }, layers: [{ ...LINES, series: null }] });
  await chart.mount({ data: null, spec: specOf("mdy"), attributes: { src: "dates.csv" } });
  expect((await chart.facet("A")).xDomain[1]).toBeLessThan(Date.UTC(2021, 0, 5));
  await failure(chart, { spec: specOf("dmy") });
  expect((await chart.facet("A")).xDomain[1]).toBeGreaterThanOrEqual(Date.UTC(2021, 2, 1));
  expect(downloads).toBe(1);
});

test("settled waits for data given later in the same task, and resolves if none comes", async ({ chart }) => {
  await chart.mount({ data: null });
  const facets = await chart.page.evaluate(async (rows) => {
    const settled = window.chart.settled();
    await Promise.resolve();
    window.chart.data = rows;
    await settled;
    return window.chart.describe().facets.length;
  }, ROWS);
  expect(facets).toBe(3);
});

test("of rapid changes the last wins", async ({ chart }) => {
  await chart.mount();
  await chart.page.evaluate(async (rows) => {
    for (let i = 0; i < 60; i++) {
      Object.assign(window.chart, { data: rows.slice(i % 50), mark: i % 2 ? "line" : "bar", view: { y: [0, 41 + i] } });
      if (i % 3 === 0) await new Promise((resolve) => setTimeout(resolve));
    }
  }, ROWS);
  expect(await chart.facet("A")).toMatchObject({ points: 11, yDomain: [0, 100] });
  expect(await chart.inked(await chart.at("A", "low", 5))).toBe(true);
  expect(await chart.events("view-change")).toEqual([]);
});

test("a wrong view is refused by name and changes nothing", async ({ chart }) => {
  await chart.mount();
  await expect(chart.setView({ x: [5, 1] })).rejects.toThrow(/view\.x must be \[min, max\]/);
  expect(await chart.view()).toEqual({});
});

test("the line of notes offers the full range in one click, and can be hidden", async ({ chart }) => {
  const calm = Array.from({ length: 900 }, (_, i) => ({ place: "ABC"[i % 3], at: i, value: 50 + (i % 11) }));
  const data = [...calm, { place: "A", at: 450.5, value: 100_000 }, { place: "Nowhere", at: 0, value: 1 }];
  await chart.mount({ data, spec: { ...SPEC, layers: [{ mark: "line", x: "at", y: "value" }] } });
  const { notes, unmatched, facets } = await chart.describe();
  expect([unmatched, facets[0].yDomain[1] < 1000]).toEqual([["Nowhere"], true]);
  const outliers = notes.find(({ kind }) => kind === "outliers");
  await expect(chart.element.locator(".note")).toContainText(outliers.message);
  await chart.element.getByRole("button", { name: outliers.fixes[0].label }).click();
  await expect.poll(async () => (await chart.facet("A")).yDomain[1]).toBeGreaterThanOrEqual(100_000);
  expect(await chart.events("spec-change")).toEqual([await chart.page.evaluate(() => window.chart.spec)]);
  await expect(chart.element.locator(".note")).toContainText("Nowhere");
  await failure(chart, { notes: "hidden" });
  await expect(chart.element.locator(".footer")).toBeHidden();
  expect((await chart.facet("C")).rect.y).toBeGreaterThan(facets[2].rect.y);
});

test("append adds rows in order, keeps the zoom, and outlives a change of the spec", async ({ chart }) => {
  await chart.mount({ data: null, attributes: { src: "rows.csv" } });
  const view = { x: [START + 5 * DAY, START + 40 * DAY], y: [0, 100] };
  await chart.setView(view);
  await chart.page.evaluate(
    async ([start, day]) => {
      for (let i = 10; i < 30; i++) {
        window.chart.append([{ place: "A", kind: "low", date: new Date(start + i * day), value: 10 + i }]);
        if (i % 4 === 0) await window.nextFrames(1);
      }
    },
    [START, DAY],
  );
  expect(await chart.facet("A")).toMatchObject({ points: 40, xDomain: view.x });
  const at = await chart.at("A", "low", 25);
  expect([await chart.pick(at), await chart.inked(at)]).toEqual([
    { region: "A", series: "low", x: START + 25 * DAY, y: 35 },
    true,
  ]);
  await failure(chart, { mark: "point" });
  expect((await chart.facet("A")).points).toBe(40);
});

test("rows that do not fit are refused, and the user's zoom ends when its axis shows another column", async ({
  chart,
}) => {
  await chart.mount({ data: ROWS.map((row) => ({ ...row, other: 1000 * row.value })) });
  await chart.setView({ y: [0, 100] });
  await chart.clickText("Aland");
  await chart.page.evaluate(() => window.chart.append([{ place: "A", valeu: 1 }]));
  expect(await failure(chart, {})).toMatch(/valeu/);
  expect(await failure(chart, { y: "other" })).toBe("");
  expect(await chart.events("view-change")).toEqual([{ y: [0, 100], focus: "A" }, { focus: "A" }]);
});

test("exports are vector SVG, a PNG drawn at its scale, and the visible rows", async ({ chart }) => {
  const data = Array.from({ length: 5000 }, (_, i) => ({ place: "ABC"[i % 3], x: i % 101, y: (i * 37) % 997 }));
  await chart.mount({ data, spec: { ...SPEC, layers: [{ mark: "point", x: "x", y: "y" }] } });
  const svg = await chart.page.evaluate(() => window.chart.toSvg());
  expect(svg).not.toMatch(/<image|data:/);
  expect(svg.match(/<circle|M/g).length).toBeGreaterThan(4500);
  expect(svg).toContain(">Borduria<");

  for (const renderer of ["webgl", "svg"]) {
    await chart.mount({ attributes: { renderer } });
    const { rect } = await chart.facet("A");
    const png = await chart.page.evaluate(
      async ([[x, y], title]) => {
        const image = await createImageBitmap(await window.chart.toPng({ scale: 2 }));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        const dark = (...box) => context.getImageData(...box).data.some((green, i) => i % 4 === 1 && green < 130);
        const ink = [dark(2 * x - 2, 2 * y - 2, 5, 5), dark(2 * x, 2 * y + 20, 5, 5), dark(...title)];
        return { size: [image.width, image.height], ink };
      },
      [await chart.at("A", "low", 5), [2 * rect.x, 2 * rect.y - 36, 2 * rect.width, 34]],
    );
    expect(png, renderer).toEqual({ size: [1600, 1000], ink: [true, false, true] });
  }

  await chart.setView({ x: [START + 2.5 * DAY, START + 3.5 * DAY], focus: "B" });
  expect((await chart.page.evaluate(() => window.chart.toCsv())).trim().split("\r\n")).toEqual([
    "code,region,series,date,value",
    "B,Borduria,high,2021-03-04,73",
    "B,Borduria,low,2021-03-04,23",
  ]);
});
