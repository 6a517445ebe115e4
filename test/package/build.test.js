import { readFileSync } from "node:fs";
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
  expect(notices).toContain("Bureau of Transportation Statistics");
  expect(notices).not.toContain("### echarts");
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
