import { Chart, expect, pageOf, ROWS, serveElement, SPEC, spy, test } from "./support/element.js";

const EMBED = '<geo-facet src="/rows.csv" grid="/grid.csv"></geo-facet>';

async function open(page, url) {
  await page.addInitScript(spy);
  await page.goto(url);
  await page.evaluate(() => (window.chart = document.querySelector("geo-facet")).settled?.());
  return new Chart(page);
}

function refuseWebgl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (type, options) {
    return type.includes("webgl") ? null : getContext.call(this, type, options);
  };
}

const sizeOf = (chart) => chart.page.evaluate(() => [window.chart.offsetWidth, window.chart.offsetHeight]);
const canvasWidth = (chart) => chart.page.evaluate(() => window.chart.shadowRoot.querySelector("canvas")?.width);
const restyle = (chart, style) => chart.page.evaluate((given) => void Object.assign(window.chart.style, given), style);

test("it fills a container that has a height, takes a ratio in one that has none, and follows", async ({ chart }) => {
  await chart.mount({ style: "width:auto;height:100%", around: "width:700px;height:250px" });
  await restyle(chart, { width: "", height: "" });
  expect(await sizeOf(chart)).toEqual([700, 250]);
  await chart.page.evaluate(() => (document.querySelector("main").style.cssText = "width:900px"));
  expect(await sizeOf(chart)).toEqual([900, 600]);
  await expect.poll(() => canvasWidth(chart)).toBe(900);
  await chart.page.evaluate(() => (document.querySelector("main").style.cssText = "width:360px"));
  for (const { rect } of (await chart.describe()).facets) expect(rect.x + rect.width).toBeLessThanOrEqual(360);
});

test("it survives zero size, hiding and moving, and draws nothing while idle", async ({ chart }) => {
  const { page } = chart;
  await chart.mount({ style: "width:0;height:0" });
  expect(await chart.pick([0, 0])).toBeNull();
  await restyle(chart, { width: "600px", height: "400px" });
  await expect.poll(() => canvasWidth(chart)).toBe(600);
  await restyle(chart, { display: "none" });
  await chart.setView({ y: [0, 200] });
  await restyle(chart, { display: "" });
  const at = await chart.at("B", "high", 5);
  expect(await chart.inked(at)).toBe(true);
  const paints = await page.evaluate(async () => {
    await window.nextFrames();
    const before = window.paints;
    document.querySelector("main").appendChild(document.createElement("div")).append(window.chart);
    await new Promise((resolve) => setTimeout(resolve, 350));
    return window.paints - before;
  });
  expect([paints, await chart.inked(at)]).toEqual([0, true]);
});

test("a removed element frees its picture, can be collected, and draws again if put back", async ({ chart }) => {
  const { page } = chart;
  await chart.mount();
  await chart.setView({ y: [0, 200] });
  const at = await chart.at("B", "high", 5);
  await page.evaluate(() => window.chart.remove());
  await expect.poll(() => page.evaluate(() => window.chart.shadowRoot.querySelectorAll("canvas, text").length)).toBe(0);
  await page.evaluate(() => (document.querySelector("main").append(window.chart), window.chart.settled()));
  expect(await chart.inked(at)).toBe(true);
  await page.evaluate(() => {
    window.gone = new WeakRef(window.chart);
    window.chart.remove();
    delete window.chart;
  });
  await expect.poll(async () => (await page.requestGC(), page.evaluate(() => !window.gone.deref()))).toBe(true);
});

test("off screen it draws only when scrolled to, asked or printed", async ({ chart }) => {
  const { page } = chart;
  const mountBelow = async () => {
    await chart.mount({ style: "margin-top:3000px", wait: false });
    await page.evaluate(() => window.nextFrames(5));
    expect(await canvasWidth(chart)).toBeUndefined();
  };
  await mountBelow();
  await page.evaluate(() => scrollTo(0, 3000));
  await expect.poll(() => canvasWidth(chart)).toBe(800);
  await mountBelow();
  expect(await chart.inked(await chart.at("A", "low", 5))).toBe(true);
  await mountBelow();
  const pdf = (await page.pdf()).toString("latin1");
  expect(pdf).toMatch(/\/Subtype \/Image/);
});

test("twenty elements are all drawn with one context, and again after it is lost", async ({ chart }) => {
  const { page } = chart;
  await chart.mount({ style: "width:250px;height:190px", around: "display:flex;flex-wrap:wrap" });
  await page.evaluate(() => {
    const { data, spec } = window.chart;
    const others = Array.from({ length: 19 }, () => Object.assign(window.chart.cloneNode(), { data, spec }));
    window.chart.after(...others);
    return Promise.all(others.map((other) => other.settled()));
  });
  const at = await chart.at("A", "high", 5);
  for (let i = 0; i < 20; i++) expect(await chart.inked(at, i)).toBe(true);
  expect(await page.evaluate(() => window.contexts.size)).toBe(1);

  await page.evaluate(async () => {
    const [gl] = window.contexts;
    const lost = new Promise((resolve) => gl.canvas.addEventListener("webglcontextlost", resolve));
    gl.getExtension("WEBGL_lose_context").loseContext();
    await lost;
    const all = [...document.querySelectorAll("geo-facet")];
    await Promise.all(all.map((each) => Object.assign(each, { view: { y: [0, 300] } }).settled()));
  });
  const moved = await chart.at("A", "high", 5);
  for (const i of [0, 19]) expect([await chart.inked(moved, i), await chart.inked(at, i)]).toEqual([true, false]);
});

test("it takes properties given before it is defined, from a script of another origin", async ({ page, server }) => {
  const cdn = await serveElement({ headers: { "access-control-allow-origin": "*" } });
  server.files.set("/late.html", pageOf('<geo-facet src="/absent.csv"></geo-facet>', ""));
  const chart = await open(page, `${server.url}/late.html`);
  await page.evaluate(
    ([script, data, spec]) => (
      Object.assign(window.chart, { data, spec, mark: "point", view: { y: [0, 90] } }),
      import(script).then(() => {})
    ),
    [`${cdn.url}/dist/geo-facet.js`, ROWS.slice(20), SPEC],
  );
  expect(await chart.describe()).toMatchObject({
    facets: [{ code: "B", yDomain: [0, 90] }, {}],
    spec: { layers: [{ mark: "point" }] },
  });
  await page.evaluate(() => (window.chart.src = "/rows.csv"));
  expect(await chart.describe()).toMatchObject({ renderer: "webgl", facets: [{}, {}, {}] });
  expect(await page.evaluate(() => window.chart.toSvg())).toContain("Aland");
  cdn.close();
});

test("under default-src 'self' it draws with SVG, says so, and stays interactive", async ({ page }) => {
  const strict = await serveElement({ headers: { "content-security-policy": "default-src 'self'" } });
  strict.files.set("/index.html", pageOf(EMBED));
  await page.addInitScript(() => {
    window.violations = [];
    addEventListener("securitypolicyviolation", ({ blockedURI }) => window.violations.push(blockedURI));
    document.addEventListener("DOMContentLoaded", () => (document.body.style.margin = "0"));
  });
  const chart = await open(page, strict.url);
  const { renderer, notes } = await chart.describe();
  expect([renderer, notes.map(({ kind }) => kind)]).toEqual(["svg", expect.arrayContaining(["svg-fallback"])]);
  await page.mouse.move(...(await chart.at("A", "low", 5)));
  await expect(chart.element.locator(".tip")).toContainText("15");
  await page.mouse.down();
  await page.mouse.move(200, 200, { steps: 2 });
  await page.mouse.up();
  expect((await chart.view()).x).toHaveLength(2);
  await page.keyboard.press("t");
  await expect(chart.element.getByRole("dialog")).toHaveCSS("position", "absolute");
  expect(await page.evaluate(async () => (await window.chart.toPng()).type)).toBe("image/png");
  expect(await page.evaluate(() => window.violations)).toEqual(["eval"]);
  strict.close();
});

test("when WebGL is lost for good, or was never there, it draws with SVG and says so", async ({ page, server }) => {
  server.files.set("/embed.html", pageOf(EMBED));
  const chart = await open(page, `${server.url}/embed.html`);
  await page.evaluate(refuseWebgl);
  await page.evaluate(() => {
    for (const gl of window.contexts) gl.getExtension("WEBGL_lose_context").loseContext();
  });
  await expect(chart.element.locator(".note")).toContainText("SVG");
  expect((await chart.describe()).renderer).toBe("svg");

  await page.addInitScript(refuseWebgl);
  await page.reload();
  await expect(chart.element.locator(".note")).toContainText(/no WebGL.*SVG/);
});

test("an element that is moved to another document keeps its styles", async ({ chart }) => {
  await chart.mount();
  const display = await chart.page.evaluate(async () => {
    const frame = document.querySelector("main").appendChild(document.createElement("iframe"));
    frame.contentDocument.body.append(window.chart);
    const found = frame.contentWindow.getComputedStyle(window.chart).display;
    window.chart.remove();
    return found;
  });
  expect(display).toBe("block");
});

test("editing the spec that describe gives changes nothing", async ({ chart }) => {
  await chart.mount();
  await chart.page.evaluate(() => (window.chart.describe().spec.layers[0].y = "date"));
  expect((await chart.describe()).spec.layers[0].y).toBe("value");
});

test("figures still draw after one took the shared canvas into a frame that was then removed", async ({ chart }) => {
  await chart.mount();
  await chart.page.evaluate(async () => {
    const frame = document.querySelector("main").appendChild(document.createElement("iframe"));
    frame.contentDocument.body.append(window.chart);
    window.chart.view = { y: [0, 200] };
    await window.chart.settled();
    frame.remove();
  });
  await chart.mount();
  expect((await chart.describe()).renderer).toBe("webgl");
  expect(await chart.inked(await chart.at("B", "high", 5))).toBe(true);
});
