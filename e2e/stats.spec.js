import { expect, GRID, test } from "./support/element.js";

const specOf = (layer) => ({ region: "place", grid: GRID, layers: [{ x: "x", y: "y", ...layer }] });

test("hover on a fitted line, or in its band, shows the fitted value and the band", async ({ chart }) => {
  // The fit is 10 + 2x. At x = 2 the band is t(0.975, 3) × √(4 / 3 / 5) = 1.643 to either side.
  const data = [11, 11, 14, 15, 19].map((y, x) => ({ place: "A", x, y }));
  await chart.mount({ data, spec: specOf({ stat: { type: "linear", points: 5 } }) });
  for (const y of [14, 15.3]) {
    const point = await chart.pixel("A", 2, y);
    await chart.page.mouse.move(0, 0);
    await chart.page.mouse.move(...point);
    await expect(chart.element.locator(".tip")).toHaveText(/Aland.*14.*95% confidence.*12\.357 to 15\.643/);
    expect(await chart.pick(point)).toMatchObject({ region: "A", x: 2, y: 14 });
  }
  expect(await chart.inked(await chart.pixel("A", 2, 14))).toBe(true);
});

test("a long statistic reports progress from many tasks, and is not computed again for a view or a size", async ({
  chart,
}) => {
  const spec = specOf({ series: "name", stat: { type: "smooth" } });
  await chart.mount({ data: [{ place: "A", name: "", x: 0, y: 0 }], spec });
  const { shares, later, points } = await chart.page.evaluate(async () => {
    const seen = [];
    window.chart.addEventListener("facet-progress", ({ detail }) => {
      if (detail.step === "Computing statistics") seen.push(detail.share);
    });
    // No two series share their x, so none shares work with another.
    window.chart.data = Array.from({ length: 300 }, (_, row) => {
      const x = Float64Array.from({ length: 1500 }, (__, i) => i + row / 300);
      return { place: "A", name: `series ${row}`, x, y: x.map((value) => row + Math.sin(value / 200)) };
    });
    await window.chart.settled();
    const during = seen.splice(0);
    window.chart.view = { x: [100, 900] };
    window.chart.style.width = "700px";
    await window.nextFrames();
    await window.chart.settled();
    return { shares: during, later: seen, points: window.chart.describe().facets[0].points };
  });
  expect(points).toBe(300 * 200);
  expect(shares.length).toBeGreaterThan(1);
  expect(shares.at(-1)).toBeGreaterThan(shares[0]);
  expect(later).toEqual([]);
});
