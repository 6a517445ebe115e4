import { expect, GRID, test } from "./support/element.js";

const INK = { value: "#c00000" };
const rows = (make) =>
  GRID.flatMap(({ code }, place) => [1, 2, 3, 4].map((x) => ({ place: code, x, ...make(x, place) })));
const RISING = rows((x) => ({ y: 2 * x, low: 2 * x - 1, high: 2 * x + 1 }));

/** For each mark, its layer, and positions in data units that it must ink and must leave clear. */
const MARKS = {
  line: {
    layer: { mark: "line", width: 3 },
    inked: [
      [1.5, 3],
      [3.5, 7],
    ],
    clear: [
      [1.5, 4],
      [4.5, 9],
    ],
  },
  "stepped line": {
    layer: { mark: "line", width: 3, step: "after" },
    inked: [
      [1.5, 2],
      [2, 3],
    ],
    clear: [[1.5, 3]],
  },
  "dashed line": {
    layer: { mark: "line", width: 3, dash: { value: "dash" } },
    inked: [[1.02, 2.04]],
    clear: [[1.5, 4]],
  },
  area: {
    layer: { mark: "area", opacity: 1 },
    inked: [
      [2.5, 0.5],
      [2.5, 4.5],
    ],
    clear: [
      [2.5, 5.5],
      [0.5, 0.5],
    ],
  },
  band: {
    layer: { mark: "band", y: null, lower: "low", upper: "high", opacity: 1 },
    inked: [
      [2.5, 4.3],
      [2.5, 5.7],
    ],
    clear: [
      [2.5, 3.6],
      [2.5, 6.4],
    ],
  },
  linesfill: {
    layer: { mark: "linesfill", lower: "low", upper: "high", fillOpacity: 0.7 },
    inked: [
      [2.5, 5],
      [2.5, 5.7],
    ],
    clear: [[2.5, 6.4]],
  },
  point: {
    layer: { mark: "point", size: { value: 9 }, shape: { value: "diamond" } },
    inked: [
      [1, 2],
      [4, 8],
    ],
    clear: [[1.5, 3]],
  },
  bar: {
    layer: { mark: "bar", width: 0.5 },
    inked: [
      [2, 0.5],
      [2.2, 3.7],
    ],
    clear: [
      [2, 4.3],
      [2.5, 1],
    ],
  },
  errorbar: {
    layer: { mark: "errorbar", lower: "low", upper: "high", width: 3 },
    inked: [
      [2, 3.2],
      [2, 4.8],
    ],
    clear: [
      [2, 5.5],
      [2.5, 5],
    ],
  },
  rule: {
    layer: { mark: "rule", x: null, y: { value: 5 }, width: 3, dash: { value: "solid" } },
    inked: [
      [0.05, 5],
      [0.45, 5],
    ],
    clear: [[0.25, 5.5]],
  },
  cell: {
    layer: { mark: "cell" },
    inked: [
      [1, 2],
      [3.3, 6.7],
    ],
    clear: [
      [1, 6],
      [3, 2],
    ],
  },
};

/** Runs in the page: how far two screenshots differ where either has the marks' red, and the first's red at points. */
async function compare([shots, points]) {
  const [a, b] = await Promise.all(
    shots.map(async (shot) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(shot), (letter) => letter.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d", { willReadFrequently: true });
      context.drawImage(image, 0, 0);
      return context.getImageData(0, 0, image.width, image.height);
    }),
  );
  const redness = ({ data }, at) => data[4 * at] - data[4 * at + 1];
  let [ink, error] = [0, 0];
  for (let at = 0; at < a.width * a.height; at++) {
    ink += Math.max(0, redness(b, at));
    error += Math.abs(redness(a, at) - redness(b, at));
  }
  return { error: error / ink, red: points.map(([x, y]) => redness(a, Math.floor(y) * a.width + Math.floor(x)) > 96) };
}

for (const [name, { layer, inked, clear }] of Object.entries(MARKS)) {
  test(`${name}: both strategies ink the right pixels, and agree with the SVG painter`, async ({ chart }) => {
    const scales = { x: { type: "linear", domain: [0, 5] }, y: { type: "linear", domain: [0, 10] } };
    const spec = {
      region: "place",
      grid: GRID,
      scales,
      layers: [{ x: "x", y: "y", series: null, color: INK, ...layer }],
    };
    await chart.mount({ data: RISING, spec, attributes: { renderer: "svg" }, style: "width:480px;height:320px" });
    const shot = async () =>
      (await chart.page.screenshot({ clip: { x: 0, y: 0, width: 480, height: 320 } })).toString("base64");
    expect((await chart.describe()).renderer).toBe("svg");
    const svg = await shot();
    const points = [];
    for (const [x, y] of [...inked, ...clear]) points.push(await chart.pixel("B", x, y));
    for (const strategy of ["spans", "mesh"]) {
      await chart.element.evaluate((element, value) => {
        element.removeAttribute("renderer");
        element.setAttribute("strategy", value);
      }, strategy);
      expect((await chart.describe()).renderer).toBe("webgl");
      const { error, red } = await chart.page.evaluate(compare, [[await shot(), svg], points]);
      expect(red, strategy).toEqual([...inked.map(() => true), ...clear.map(() => false)]);
      expect(error, strategy).toBeLessThan(0.1);
    }
  });
}
