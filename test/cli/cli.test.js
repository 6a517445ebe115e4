import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { get } from "node:http";
import { unzipSync } from "fflate";
import { topology } from "topojson-server";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { built, checkout, COMMAND, Project } from "../package/project.js";
import { CODES, GRID, LONG, SHAPES, STATES } from "../package/samples.js";

const project = Project.withBuild();
afterAll(() => project.remove());

project.write({
  "rates.csv": LONG,
  "row.csv": GRID,
  "states.geojson": SHAPES,
  "figure/spec.json": JSON.stringify({ title: "From the file", grid: "cells.csv", layers: [{ mark: "point" }] }),
  "figure/cells.csv": Buffer.from(GRID.replace("AZ,Arizona", "Arizona,Café"), "latin1"),
  "broken.json": "{title: 1}",
  "wrong.json": '{"link": "all"}',
  "empty.csv": "",
  "twice.csv": "code,row,col\nCA,1,1\nNV,1,1\n",
  ...unzipSync(readFileSync(`${checkout}/test/fixtures/formats/regions.shp.zip`)),
});

const run = (line, options) => project.start([...COMMAND, ...line.split(" ").filter(Boolean)], options).ended;
const read = (name) => readFileSync(project.path(name), "utf8");

/** Where each of some texts stands in an SVG document. */
const placesOf = (svg, texts) =>
  texts.map((text) => {
    const [tag] = svg.match(new RegExp(`<text[^>]*>(?=${text}<)`));
    return { x: Number(tag.match(/ x="([^"]*)"/)[1]), y: Number(tag.match(/ y="([^"]*)"/)[1]) };
  });

describe.concurrent("help", () => {
  test("names every command, and each of the element's shorthand attributes as a flag", async () => {
    const { code, stdout } = await run("--help");
    expect(code).toBe(0);
    for (const command of ["view FILE", "render FILE", "grid SHAPES"]) expect(stdout).toContain(command);
    for (const name of "grid region x y series color mark link missing layout heading shapes theme".split(" ")) {
      expect(stdout).toContain(`--${name} `);
    }
    for (const flag of stdout.match(/--[a-z-]+/g))
      expect(readFileSync(`${checkout}/docs/cli.md`, "utf8")).toContain(flag);
  });

  test.for(["grid --help", "help grid"])("%s is about one command", async (line) => {
    const { code, stdout } = await run(line);
    expect([code, stdout.includes("--code"), stdout.includes("--mark")]).toEqual([0, true, false]);
  });

  test("--version", async () => {
    expect((await run("--version")).stdout.trim()).toBe(
      JSON.parse(read("node_modules/geofacet-gl/package.json")).version,
    );
  });
});

describe.concurrent("render", () => {
  test("writes what renderSvg gives, with notes on standard error", async () => {
    const { code, stdout, stderr } = await run(
      "render rates.csv -o plain.svg --width 900 --height 500 --heading Rates",
    );
    expect([code, stdout]).toEqual([0, ""]);
    expect(stderr).toMatch(/^note: .*us_states/);
    const { readTable, renderSvg } = await import(`${built}/dist/index.js`);
    expect(read("plain.svg")).toBe(
      await renderSvg(await readTable(LONG), { title: "Rates" }, { width: 900, height: 500 }),
    );
  });

  test("goes from standard input to standard output, and tells of rows outside the grid", async () => {
    const input = `${LONG}Atl\u001b[2Jantis,North,2020-01-01,1\n`;
    const { stdout, stderr } = await run("render - --grid us_states", { input });
    expect(stdout).toMatch(/^<svg[^]*Nevada[^]*<\/svg>\s*$/);
    expect(stderr).toMatch(/note: .*antis/);
    expect(stderr).not.toContain("\u001b");
  });

  test("takes a grid file", async () => {
    const places = placesOf((await run("render rates.csv --grid row.csv")).stdout, STATES.toSorted());
    expect(new Set(places.map(({ y }) => y)).size).toBe(1);
    expect(places).toEqual(places.toSorted((a, b) => a.x - b.x));
  });

  test("reads a spec's files from beside it, and lets flags override it", async () => {
    const [plain, overridden] = await Promise.all(
      ["", "--heading Flagged"].map((flags) => run(`render rates.csv --spec figure/spec.json ${flags}`)),
    );
    expect(plain.stdout).toContain("From the file");
    expect(plain.stdout).toContain("Café");
    expect(plain.stderr).toMatch(/windows-1252/i);
    expect(overridden.stdout).toContain("Flagged");
    expect(overridden.stdout).not.toContain("From the file");
  });

  test("takes the layer of a boundary file that the spec names, or else the one that fits the table", async () => {
    const states = JSON.parse(SHAPES);
    const land = { type: "Feature", properties: { name: "Land" }, geometry: states.features[0].geometry };
    const atlas = topology({ land: { ...states, features: [land] }, states });
    const named = { layout: "map", shapes: { source: "atlas.json", layer: "rivers" } };
    project.write({ "atlas.json": JSON.stringify(atlas), "layer.json": JSON.stringify(named) });
    const fitted = await run("render rates.csv --shapes atlas.json --layout map");
    expect([fitted.code, fitted.stderr]).toEqual([0, expect.stringContaining('Read the layer "states"')]);
    expect((await run("render rates.csv --spec layer.json")).stderr).toContain('There is no layer "rivers"');
  });

  test("writes through a link", async () => {
    project.write({ "target.svg": "" });
    symlinkSync("target.svg", project.path("link.svg"));
    await run("render rates.csv -o link.svg");
    expect(lstatSync(project.path("link.svg")).isSymbolicLink()).toBe(true);
    expect(read("target.svg")).toContain("</svg>");
  });
});

describe.concurrent("grid", () => {
  test("lays shapes out like the map, in a file that render takes", async () => {
    const { code, stderr } = await run("grid states.geojson -o made.csv");
    expect([code, stderr]).toEqual([0, expect.stringContaining('"code"')]);
    const codes = read("made.csv").match(/^[A-Z]{2}(?=,)/gm);
    expect(codes.toSorted()).toEqual(CODES);
    const { stdout } = await run("render rates.csv --grid made.csv");
    const [oregon, arizona] = placesOf(stdout, ["Oregon", "Arizona"]);
    expect([oregon.x < arizona.x, oregon.y < arizona.y]).toEqual([true, true]);
  });

  test("keeps to --code and --rows", async () => {
    const { stdout } = await run("grid - --code name --rows 1", { input: SHAPES });
    for (const name of STATES) expect(stdout).toContain(`\n${name},${name},1,`);
  });

  test("reads a .shp with the files beside it", async () => {
    const shp = readdirSync(project.folder).find((name) => name.endsWith(".shp"));
    expect((await run(`grid ${shp}`)).stdout).toContain("06,Große Aue,");
  });
});

describe.concurrent("a failure", () => {
  test.for([
    ["", "Name a command"],
    ["rendr rates.csv", "Did you mean render?"],
    ["render", "render takes one FILE"],
    ["render rates.csv --colour county", "Did you mean --color?"],
    ["render rates.csv --x --y rate", "--x needs a value"],
    ["render rates.csv --y rate --y date", "--y is given twice"],
    ["render rates.csv --width wide", 'not "wide"'],
    ["render rates.csv --lang en_US", 'not "en_US"'],
    ["render missing.csv", "missing.csv: there is no such file"],
    ["render empty.csv", "empty.csv"],
    ["render rates.csv --spec broken.json", "broken.json is not JSON"],
    ["render rates.csv --spec wrong.json", /wrong\.json: .*link/],
    ["render rates.csv --grid twice.csv", /grid \S*twice\.csv\. .*NV/],
    ["render rates.csv -o figure.png", "SVG only"],
    ["render rates.csv -o nowhere/figure.svg", "Could not write nowhere/figure.svg"],
    ["render rates.csv -o ./rates.csv", "would replace the input"],
    ["grid rates.csv", "not GeoJSON"],
    ["grid states.geojson --code cod", 'Did you mean "code"?'],
    ["view missing.csv --no-open", "no such file"],
  ])("of `%s` says why", async ([line, cause]) => {
    const { code, stdout, stderr } = await run(line);
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("leaves no file, and an earlier one as it was", async () => {
    project.write({ "kept/old.svg": "earlier" });
    for (const name of ["old", "new"]) expect((await run(`render rates.csv --y rat -o kept/${name}.svg`)).code).toBe(1);
    expect(readdirSync(project.path("kept"))).toEqual(["old.svg"]);
    expect(read("kept/old.svg")).toBe("earlier");
  });

  test.runIf(existsSync("/bin/sh"))("in the middle of writing leaves no part of a file", async () => {
    project.write({ "small/old.svg": "earlier" });
    const limited = ["sh", "-c", 'ulimit -f 2; exec "$@"', "sh", ...COMMAND];
    const { code, stderr } = await project.start([...limited, "render", "rates.csv", "-o", "small/old.svg"]).ended;
    expect([code, stderr]).toEqual([1, expect.stringContaining("Could not write small/old.svg")]);
    expect(readdirSync(project.path("small"))).toEqual(["old.svg"]);
    expect(read("small/old.svg")).toBe("earlier");
  });
});

describe("view", () => {
  let server, url;
  beforeAll(async () => {
    project.write({ "50% of #1.csv": LONG });
    server = project.start([...COMMAND, "view", "50% of #1.csv", "--no-open"]);
    url = new URL(await server.printed(/http\S+(?=\n)/));
  });
  afterAll(() => server.stop());

  /** `fetch` would tidy the path and refuse the header. */
  const statusOf = (path, headers) =>
    new Promise((done, fail) => {
      get({ host: url.hostname, port: url.port, path, headers }, (reply) => done(reply.resume().statusCode)).on(
        "error",
        fail,
      );
    });

  test("serves the viewer, the element and the file as it is now", async () => {
    const text = async (path) => (await fetch(new URL(path, url))).text();
    expect(await text("/")).toBe(read("node_modules/geofacet-gl/site/index.html"));
    expect(await text("/lib/geo-facet.js")).toBe(read("node_modules/geofacet-gl/dist/geo-facet.js"));
    expect(await text(url.searchParams.get("src"))).toBe(LONG);
    project.write({ "50% of #1.csv": "changed" });
    expect(await text(url.searchParams.get("src"))).toBe("changed");
  });

  test.runIf(existsSync("/proc/net/tcp"))("listens on loopback only", () => {
    const port = Number(url.port).toString(16).toUpperCase().padStart(4, "0");
    expect(readFileSync("/proc/net/tcp", "utf8")).toContain(` 0100007F:${port} 00000000:0000 0A `);
  });

  test("serves no other file, and answers to no other name", async () => {
    for (const path of ["/rates.csv", "/../package.json", "/..%2Fpackage.json", "/lib/..%2Fpackage.json", "/%"]) {
      expect(await statusOf(path)).toBe(404);
    }
    expect(await statusOf("/", { host: "example.test" })).toBe(403);
  });

  test("fails on a port that is taken", async () => {
    const { code, stderr } = await run(`view rates.csv --no-open --port ${url.port}`);
    expect([code, stderr]).toEqual([1, expect.stringContaining(`Could not listen on port ${url.port}`)]);
  });
});
