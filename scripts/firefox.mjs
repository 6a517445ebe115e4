// Tries the built element and viewer in a stock Firefox, with both painters, and keeps screenshots.
//   npm run build && xvfb-run node scripts/firefox.mjs
// FIREFOX_PATH names the browser; by default it is Debian's firefox-esr. On Linux it has WebGL only with a display.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DAY, pageOf, ROWS, serveElement, SPEC, spy, START, valueOf } from "../e2e/support/element.js";
import { built } from "../e2e/support/server.js";
import { LONG } from "../test/package/samples.js";

// Playwright drives only its own build of Firefox. Nothing else needs Puppeteer, so it is no dependency of the project.
const tools = resolve("node_modules/.cache/puppeteer");
execSync(`npm install --prefix "${tools}" --prefer-offline --ignore-scripts --silent puppeteer-core@24.43.1`);
const puppeteer = createRequire(`${tools}/`)("puppeteer-core");

const shots = `${built}/test-results/firefox`;
mkdirSync(shots, { recursive: true });

const EMBED = '<geo-facet src="/rows.csv" grid="/grid.csv" region="place" series="kind"></geo-facet>';
const server = await serveElement();
const cdn = await serveElement({ headers: { "access-control-allow-origin": "*" } });
const strict = await serveElement({ headers: { "content-security-policy": "default-src 'self'" } });
server.files.set("/cdn.html", pageOf(EMBED, `${cdn.url}/dist/geo-facet.js`));
strict.files.set("/index.html", pageOf(EMBED));

const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath: process.env.FIREFOX_PATH ?? "/usr/bin/firefox-esr",
  defaultViewport: { width: 1280, height: 800 },
  extraPrefsFirefox: { "webgl.force-enabled": true, "browser.download.folderList": 2, "browser.download.dir": shots },
});
console.log(await browser.version());
const page = await browser.newPage();
const { mouse, keyboard } = page;
await page.evaluateOnNewDocument(spy);
const errors = [];
page.on("pageerror", (error) => errors.push(error.message));

/** Runs one trial and keeps what was on screen at its end. */
async function trial(name, work) {
  try {
    await work();
    assert.deepEqual(errors, []);
    console.log(`ok      ${name}`);
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.stack}`);
    process.exitCode = 1;
  }
  errors.length = 0;
  await page.screenshot({ path: `${shots}/${name.replace(/\W+/g, "-")}.png` });
}

/** Tries an assertion until it holds, since input takes effect some frames later. */
async function eventually(check) {
  for (let left = 200; ; left--) {
    try {
      return await check();
    } catch (error) {
      if (left === 0) throw error;
      await sleep(100);
    }
  }
}

const onChart = (work, ...values) => page.$eval("geo-facet", work, ...values);
const describe = () => onChart(async (chart) => (await chart.settled(), chart.describe()));
const view = () => onChart((chart) => chart.view);
const textOf = (selector) => onChart((chart, css) => chart.shadowRoot.querySelector(css).textContent, selector);

async function open(url) {
  await page.goto(url);
  return eventually(async () => {
    const description = await describe();
    assert.ok(description.facets.length > 0, "No facet is drawn.");
    return description;
  });
}

async function mount(renderer, spec = SPEC) {
  await page.goto(server.url);
  await page.evaluate(
    (properties) => {
      const chart = Object.assign(document.createElement("geo-facet"), properties);
      chart.style.cssText = "width:800px;height:500px;margin-bottom:2000px";
      document.querySelector("main").append(chart);
    },
    { data: ROWS, spec, renderer: renderer === "svg" ? "svg" : null },
  );
  assert.equal((await describe()).renderer, renderer);
}

/** The place in the window of a value of the rows, by what `describe` says. */
async function at(code, series, day) {
  const { rect, xDomain, yDomain } = (await describe()).facets.find((facet) => facet.code === code);
  const [left, top] = await onChart((chart) => [chart.getBoundingClientRect().x, chart.getBoundingClientRect().y]);
  const share = (value, [min, max]) => (value - min) / (max - min);
  const x = left + rect.x + share(START + day * DAY, xDomain) * rect.width;
  return [x, top + rect.y + (1 - share(valueOf(code, series, day), yDomain)) * rect.height].map(Math.round);
}

/** Whether a PNG, by default of the window, has a strong colour within 2 pixels of a point. */
async function inked([x, y], png) {
  return page.evaluate(
    async (base64, left, top) => {
      const context = new OffscreenCanvas(5, 5).getContext("2d");
      const bytes = Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0));
      context.drawImage(await createImageBitmap(new Blob([bytes])), 2 - left, 2 - top);
      const { data } = context.getImageData(0, 0, 5, 5);
      return data.some((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) > 40);
    },
    png ?? (await page.screenshot({ encoding: "base64" })),
    x,
    y,
  );
}

async function assertDrawn() {
  const [x, y] = await at("B", "high", 5);
  assert.deepEqual([await inked([x, y]), await inked([x, y - 25])], [true, false]);
}

async function holding(key, work) {
  await keyboard.down(key);
  await work();
  await keyboard.up(key);
}

async function drag([x, y], dx, dy) {
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + dx, y + dy, { steps: 4 });
  await mouse.up();
}

for (const renderer of ["webgl", "svg"]) {
  await trial(`${renderer}: lines, points, bars and areas`, async () => {
    for (const mark of ["line", "point", "bar", "area"]) {
      const filter = mark === "bar" || mark === "area" ? (row) => row.kind === "high" : () => true;
      await mount(renderer, { ...SPEC, layers: [{ ...SPEC.layers[0], mark }] });
      await onChart((chart, data) => void (chart.data = data), ROWS.filter(filter));
      await assertDrawn();
    }
  });

  await trial(`${renderer}: hover, drag, reset, wheel and box`, async () => {
    await mount(renderer);
    const point = await at("A", "low", 5);
    await mouse.move(...point);
    await eventually(async () => assert.match(await textOf(".tip"), /low[^]*15/));
    await drag(point, -60, 0);
    await eventually(async () => assert.ok(Math.abs((await at("A", "low", 5))[0] - (point[0] - 60)) <= 1));
    await assertDrawn();
    await mouse.click(point[0], point[1] - 60, { count: 2 });
    await eventually(async () => assert.equal((await view()).x, undefined));
    await mouse.move(...point);
    await holding("Control", () => mouse.wheel({ deltaY: -120 }));
    await eventually(async () => assert.ok((await view()).x[1] < START + 9 * DAY));
    assert.ok(Math.abs((await at("A", "low", 5))[0] - point[0]) <= 1, "The zoom is not at the pointer.");
    await onChart((chart) => void (chart.view = {}));
    const [from, to] = [await at("A", "high", 2), await at("A", "low", 6)];
    await holding("Shift", () => drag(from, to[0] - from[0], to[1] - from[1]));
    const days = async () => (await view()).x.map((time) => Math.round((time - START) / DAY));
    await eventually(async () => assert.deepEqual(await days(), [2, 6]));
    await mouse.wheel({ deltaY: 120 });
    await eventually(async () => assert.ok(await page.evaluate(() => scrollY > 0), "The page did not scroll."));
    assert.deepEqual(await days(), [2, 6]);
  });

  await trial(`${renderer}: keyboard`, async () => {
    await mount(renderer);
    for (const key of ["Tab", "ArrowRight", "Enter", "End", "f", "t"]) await keyboard.press(key);
    await eventually(async () => assert.match(await textOf("table"), /high.*79low.*29/));
    assert.equal((await view()).focus, "B");
  });

  await trial(`${renderer}: hidden, moved, resized and appended to`, async () => {
    await mount(renderer);
    const later = ROWS.filter(({ date }) => date === "2021-03-10").map((row) => ({ ...row, date: "2021-03-11" }));
    await onChart(async (chart, rows) => {
      chart.hidden = true;
      await window.nextFrames();
      document.body.prepend(chart);
      chart.style.width = "1000px";
      chart.hidden = false;
      chart.append(rows);
    }, later);
    assert.equal((await describe()).facets[0].points, 22);
    await assertDrawn();
  });

  await trial(`${renderer}: exports`, async () => {
    await mount(renderer);
    const [svg, csv, png] = await onChart(async (chart) => {
      const bytes = new Uint8Array(await (await chart.toPng({ scale: 2 })).arrayBuffer());
      return [await chart.toSvg(), await chart.toCsv(), bytes.toBase64()];
    });
    assert.match(svg, /<path[^]*Carpania/);
    assert.equal(csv.trim().split("\n").length, ROWS.length + 1);
    const [x, y] = (await at("B", "high", 5)).map((pixels) => 2 * (pixels - 8));
    assert.deepEqual([await inked([x, y], png), await inked([x, y - 50], png)], [true, false]);
  });
}

for (const strategy of ["mesh", "spans"]) {
  await trial(`webgl: ${strategy}, before and after the context is lost`, async () => {
    await mount("webgl");
    await onChart((chart, name) => void (chart.strategy = name), strategy);
    await assertDrawn();
    await onChart(async (chart) => {
      const [gl] = window.contexts;
      const lost = new Promise((done) => gl.canvas.addEventListener("webglcontextlost", done));
      gl.getExtension("WEBGL_lose_context").loseContext();
      await lost;
      chart.view = { y: [0, 200] };
    });
    await assertDrawn();
    assert.equal((await describe()).renderer, "webgl");
  });
}

await trial("script from another origin", async () => {
  assert.equal((await open(`${server.url}/cdn.html`)).renderer, "webgl");
  await assertDrawn();
});

await trial("default-src self", async () => {
  assert.equal((await open(strict.url)).renderer, "svg");
  // Firefox reports the refused test for `Function` as an error of the page.
  errors.splice(0, Infinity, ...errors.filter((message) => !message.includes("unsafe-eval")));
  await assertDrawn();
});

await trial("one-file script on a page from disk", async () => {
  const script = readFileSync(`${built}/dist/geo-facet.standalone.js`, "utf8");
  const properties = JSON.stringify({ data: ROWS, spec: SPEC });
  const start = `Object.assign(document.querySelector("geo-facet"), ${properties})`;
  writeFileSync(`${shots}/disk.html`, pageOf(`<geo-facet></geo-facet><script>${script};${start}</script>`, ""));
  await open(new URL(`${shots}/disk.html`, "file:").href);
  await assertDrawn();
});

await trial("viewer: its example", async () => {
  const { renderer, facets } = await open(`${server.url}/site/`);
  assert.equal(renderer, "webgl");
  assert.ok(facets.reduce((sum, { series }) => sum + series, 0) > 3000);
});

await trial("viewer: to the map and back", async () => {
  await page.click('[aria-label="Layout"] ::-p-text(Map)');
  await eventually(async () => assert.equal((await describe()).spec.layout, "map"));
  await page.click('[aria-label="Layout"] ::-p-text(Grid)');
  await eventually(async () => assert.equal((await describe()).spec.layout, "grid"));
});

await trial("viewer: a picked file, kept over a reload", async () => {
  writeFileSync(`${shots}/rates.csv`, LONG);
  await (await page.$("input[type=file]")).uploadFile(`${shots}/rates.csv`);
  await eventually(async () => assert.equal((await describe()).facets.length, 6));
  await eventually(async () => assert.equal((await open(`${server.url}/site/`)).facets.length, 6));
});

await trial("viewer: export dialog", async () => {
  await page.locator('button[aria-label="Export"]').click();
  await page.locator("dialog ::-p-text(PNG)").click();
  await page.waitForSelector("dialog ::-p-text(Saved)");
});

await browser.close();
for (const each of [server, cdn, strict]) each.close();
console.log(`Screenshots are in ${shots}.`);
