// The manual's examples, run against the built package. Those for pages are in e2e/docs.spec.js.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Ajv } from "ajv";
import { afterAll, describe, expect, test } from "vitest";
import { blocksIn, PAGES, proseOf } from "./package/manual.js";
import { built, checkout, Project } from "./package/project.js";
import { sampleFor } from "./package/samples.js";

const project = Project.withBuild();
afterAll(() => project.remove());

project.write({
  "offline.js": `const { fetch } = globalThis;
    globalThis.fetch = (url, ...rest) => /^https?:/.test(url) ? Promise.reject(new Error("Offline")) : fetch(url, ...rest);`,
});
const env = { NODE_OPTIONS: `--import ${pathToFileURL(project.path("offline.js"))}` };

describe.concurrent("modules run in Node", () => {
  test.for(blocksIn("js"))("$place", async ({ code }) => {
    await expect(project.module(code, { env })).resolves.toBeTypeOf("string");
  });
});

describe("JSON parses, and specs are valid", async () => {
  const { validateSpec } = await import(pathToFileURL(`${built}/dist/index.js`));
  const schema = JSON.parse(readFileSync(`${built}/dist/spec.schema.json`, "utf8"));
  const fitsSchema = new Ajv({ strict: false }).compile(schema);

  test.for(blocksIn("json"))("$place", ({ code }) => {
    const value = JSON.parse(code);
    if (!Object.keys(value).some((key) => Object.hasOwn(schema.properties, key))) return;
    validateSpec(value);
    fitsSchema(value);
    expect(fitsSchema.errors).toBeNull();
  });
});

describe.concurrent("commands run", () => {
  const CALL = /(?<=^|\| )(npx )?geofacet-gl /;
  const commands = blocksIn("sh").flatMap(({ place, code }) =>
    code
      .replaceAll("\\\n", "")
      .split("\n")
      .map((line) => ({ place, line: line.replace(/\s#.*/, "").trim() }))
      .filter(({ line }) => CALL.test(line)),
  );

  test.for(commands.map((command, index) => ({ ...command, index })))("$place $line", async ({ line, index }) => {
    const folder = new Project(project.path(`command-${index}`));
    const output = line.match(/(?:-o|--output|>) (\S+)/)?.[1];
    for (const word of line.split(/[\s=]+/)) {
      const sample = word !== output && sampleFor(basename(word));
      if (sample) folder.write({ [word]: sample });
    }
    const script = line.replace(CALL, `exec "${process.execPath}" ../node_modules/geofacet-gl/dist/cli.js `);
    if (/geofacet-gl view (?!--help)/.test(line)) {
      const server = folder.start(["sh", "-c", `${script.replace(/ --port \d+| --no-open/g, "")} --no-open`], { env });
      try {
        expect((await fetch(await server.printed(/http\S+(?=\n)/))).status).toBe(200);
      } finally {
        await server.stop();
      }
    } else {
      const printed = await folder.run(["sh", "-c", script], { env });
      expect(output ? readFileSync(folder.path(output), "utf8") : printed).not.toBe("");
    }
  });
});

describe("links lead somewhere", () => {
  const anchorsOf = (page) =>
    Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, "")
        .replaceAll(" ", "-"),
    );

  test.for(PAGES)("%s", (page) => {
    const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
    const broken = (prose.match(/(?<=\]\(|\b(?:src|srcset|href)=")[^\s)"]+/g) ?? []).filter((link) => {
      if (/^[a-z]+:/.test(link)) return false;
      const [path, anchor] = link.split("#");
      const target = path ? join(dirname(page), decodeURIComponent(path)) : page;
      if (!existsSync(join(checkout, target))) return true;
      return anchor !== undefined && target.endsWith(".md") && !anchorsOf(target).includes(anchor);
    });
    expect(broken).toEqual([]);
  });
});
