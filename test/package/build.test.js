import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, describe, expect, test } from "vitest";
import { built, checkout, Project } from "./project.js";

const project = Project.withBuild();
afterAll(() => project.remove());

const packageJson = JSON.parse(readFileSync(`${checkout}/package.json`, "utf8"));

test("publint has nothing to say", async () => {
  const { messages, pkg } = await publint({ pkgDir: project.path("node_modules/geofacet-gl"), pack: false });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

test("every entry loads without a DOM, leaves no global and keeps nothing running", async () => {
  const entries = Object.keys(packageJson.exports).filter((entry) => !entry.endsWith(".json"));
  const printed = await project.module(`
    const before = new Set(Reflect.ownKeys(globalThis));
    for (const entry of ${JSON.stringify(entries)}) await import("geofacet-gl" + entry.slice(1));
    console.log(JSON.stringify(Reflect.ownKeys(globalThis).filter((key) => !before.has(key)).map(String)));`);
  expect(JSON.parse(printed)).toEqual([]);
});

test("the notices hold the licences of code in pages and workers, and credit the data", () => {
  const notices = readFileSync(`${built}/dist/third-party-notices.md`, "utf8");
  for (const name of ["regl", "hyparquet", "chardet", "@uwdata/flechette", "sql.js", "us-atlas"]) {
    expect(notices).toMatch(new RegExp(`### ${name} .*\\n\\n~~~~text\\n[^~]*Copyright`, "i"));
  }
  expect(notices).toContain("Natural Earth");
  expect(notices).toMatch(/Brotli[^]*Google[^]*Apache License/);
  expect(notices).not.toContain("### echarts");
  const ofSite = readFileSync(`${built}/site/third-party-notices.md`, "utf8");
  for (const credit of ["### regl", "### chardet", "Bureau of Transportation Statistics", "Gapminder"]) {
    expect(ofSite).toContain(credit);
  }
});

test("the lock file names no registry", () => {
  const { packages } = JSON.parse(readFileSync(`${checkout}/package-lock.json`, "utf8"));
  expect(Object.keys(packages).filter((path) => packages[path].resolved)).toEqual([]);
});

describe.concurrent("the declarations", () => {
  project.write({
    "modules.ts": readFileSync(new URL("consumer/modules.ts", import.meta.url)),
    "page.ts": readFileSync(new URL("consumer/page.ts", import.meta.url)),
  });
  const tsc = [process.execPath, `${checkout}/node_modules/typescript/bin/tsc`];
  const strict = "--noEmit --strict --skipLibCheck false --target es2022".split(" ");

  test.for([
    ["under nodenext", "--module nodenext --lib es2022,dom modules.ts page.ts"],
    ["under bundler", "--module esnext --moduleResolution bundler --lib es2022,dom modules.ts page.ts"],
  ])("check %s", async ([, flags]) => {
    expect(await project.run([...tsc, ...strict, ...flags.split(" ")])).toBe("");
  });

  test("check with Node's types in place of the DOM's", async () => {
    const flags = ["--module", "nodenext", "--lib", "es2022", "--types", "node", "modules.ts"];
    expect(await project.run([...tsc, ...strict, "--typeRoots", `${checkout}/node_modules/@types`, ...flags])).toBe("");
  });
});

test("the custom-elements manifest names what the element has, and no more", async () => {
  const { GeoFacetElement } = await import(pathToFileURL(`${built}/dist/geo-facet.js`));
  const [declared] = JSON.parse(readFileSync(`${built}/dist/custom-elements.json`, "utf8")).modules[0].declarations;
  const names = (list) => list.map(({ name }) => name).sort();
  expect(names(declared.attributes)).toEqual(GeoFacetElement.observedAttributes.toSorted());

  const own = Object.entries(Object.getOwnPropertyDescriptors(GeoFacetElement.prototype))
    .filter(([name]) => !/^constructor$|Callback$/.test(name))
    .map(([name, { get }]) => `${name} ${get ? "field" : "method"}`);
  expect(declared.members.map(({ name, kind }) => `${name} ${kind}`).sort()).toEqual(own.sort());

  const events = readFileSync(`${built}/dist/types/element/events.d.ts`, "utf8").match(
    /(?<=")[a-z-]+(?=": CustomEvent)/g,
  );
  expect(names(declared.events)).toEqual(events.sort());
});
