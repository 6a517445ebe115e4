import { readdirSync, readFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { afterAll, beforeAll, expect, test } from "vitest";
import { serve } from "../../e2e/support/server.js";
import { renderSvg } from "../../src/index.ts";
import { specSchema } from "../../src/spec/schema.ts";
import { figureOf } from "../../src/viewer/gallery/figure.ts";
import { SECTIONS } from "../../src/viewer/gallery/sections.ts";

const entries = SECTIONS.flatMap((section) => section.entries);

let server;
beforeAll(async () => (server = await serve({ mounts: { "/": "public" } })));
afterAll(() => server.close());

const figure = (entry) => figureOf(entry, (path) => `${server.url}/${path}`);

/** For each primitive of an SVG document, the number of facets in which it has drawn something. */
const drawnFacets = (svg) =>
  svg
    .split('<g fill="none" stroke-linejoin="round"')
    .slice(1)
    .map((group) => group.match(/<g data-facet=[^>]*><g></g)?.length ?? 0);

test.each(entries.map((entry) => [entry.id, entry]))(
  "%s is drawn, with no note but those it names",
  async (_, entry) => {
    const { data, located } = await figure(entry);
    for (const layout of entry.switchable ? ["map", "grid"] : [located.layout]) {
      const kinds = new Set();
      // The element turns pages, and so has no note on them.
      const onNote = ({ kind }) => kind === "pages" || kinds.add(kind);
      const svg = await renderSvg(data, { ...located, layout }, { width: 960, height: 660, onNote });
      expect([...kinds].filter((kind) => !entry.notes?.includes(kind))).toEqual([]);
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
      expect(svg).toMatch(/<title>.+<\/title>/);
      expect(svg).toContain(">Source: ");
      expect(Math.max(...drawnFacets(svg))).toBeGreaterThanOrEqual(layout === "map" ? 1 : 2);
    }
  },
);

test("a figure with no values counts as empty", async () => {
  const rows = ["CA", "NV"].map((state) => ({ state, x: 1, y: 1 }));
  const layers = [{ x: "x", y: "y", stat: { type: "smooth" } }];
  expect(Math.max(0, ...drawnFacets(await renderSvg(rows, { region: "state", layers })))).toBe(0);
});

test("every mark and every statistic has an entry", () => {
  const layers = entries.flatMap((entry) => entry.spec?.layers ?? []);
  const { mark, stat } = toJsonSchema(specSchema, { errorMode: "ignore" }).properties.layers.items.properties;
  const stats = stat.anyOf[0].oneOf.flatMap(({ properties: { type } }) => type.enum ?? type.const);
  expect(new Set(layers.flatMap((layer) => layer.mark ?? []))).toEqual(new Set(mark.enum));
  expect(new Set(layers.flatMap((layer) => layer.stat ?? []).map(({ type }) => type))).toEqual(new Set(stats));
});

test("entries have addresses of their own, and every file is used and credited", () => {
  expect(new Set(entries.map(({ id }) => id)).size).toBe(entries.length);
  const [used, credits] = [JSON.stringify(entries), readFileSync("public/gallery/README.md", "utf8")];
  for (const file of readdirSync("public/gallery").filter((name) => name !== "README.md")) {
    expect(used).toContain(`"gallery/${file}"`);
    expect(credits).toContain(`\`${file}\``);
  }
});
