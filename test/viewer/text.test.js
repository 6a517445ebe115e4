import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { listGrids } from "../../src/index.ts";
import { embedSnippet, offlinePage } from "../../src/viewer/export/markup.ts";
import { gridOptions } from "../../src/viewer/panels/grid-titles.ts";
import { tidyJson } from "../../src/viewer/shared/tidy-json.ts";
import { find, indexOf } from "../../src/viewer/ui/search-index.ts";
import { seeded } from "../support/random.js";

test("tidy JSON reads back as the same value", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(80), (value, width) => {
      expect(JSON.stringify(JSON.parse(tidyJson(value, width)))).toBe(JSON.stringify(value));
    }),
    seeded(200),
  );
});

test("an embed snippet gives its element the very spec, and no text in it can end its script", () => {
  const pieces = fc.constantFrom("</script>", "<!--", '"', "\\", "\u2028", "__proto__", '{"__proto__":', "a");
  const text = fc.string({ unit: pieces, maxLength: 3 });
  fc.assert(
    fc.property(text, text, (key, value) => {
      const spec = { title: value, aliases: { [key]: value } };
      const snippet = embedSnippet("lib.js", { src: value, spec, view: {} });
      expect(snippet.match(/</g)).toHaveLength(6);
      const element = {};
      const [, code] = /<script>(.*)<\/script>/s.exec(snippet);
      runInNewContext(code, { document: { currentScript: { previousElementSibling: element } } });
      expect(JSON.stringify(element.spec)).toBe(JSON.stringify(spec));
    }),
    seeded(100),
  );
});

test("the code inside an offline page cannot end its script, and means the same", () => {
  const page = offlinePage('["</SCRIPT><!--", /<script/.test("<script")]', { spec: {}, view: {} });
  const [, code] = /<script type="module">(.*?)<\/script>/is.exec(page);
  expect([...runInNewContext(code)]).toEqual(["</SCRIPT><!--", true]);
});

test("search ignores accents and punctuation, and puts exact names and regions first", () => {
  const entries = indexOf([
    { region: "OR", name: "Oregon", series: ["Washington County", "Coos"] },
    { region: "WA", name: "Washington", series: ["Washington"] },
    { region: "PR", name: "Puerto Rico", series: ["Añasco", "Coamo", "SJU–JFK", "?"] },
  ]);
  const found = (query) => find(entries, query).map(({ label }) => label);
  expect(found("washington")).toEqual(["Washington", "Washington County"]);
  expect(found("or")[0]).toBe("Oregon");
  expect(found("co oregon")).toEqual(["Washington County", "Coos"]);
  expect([found("ANASCO"), found("sju-jfk"), found("?"), found(" ")]).toEqual([["Añasco"], ["SJU–JFK"], ["?"], []]);
});

test("every built-in grid has a title of its own in the menu", async () => {
  await new Promise((loaded) => gridOptions([], loaded));
  const titles = new Map(gridOptions(listGrids(), () => {}));
  expect(new Set(titles.values()).size).toBe(listGrids().length);
  expect([...titles.values()].filter((title) => /_|^[a-z]|^[A-Z]{2}:/.test(title))).toEqual([]);
  expect([titles.get("de_states"), titles.get("us_de_counties")]).toEqual(["Germany: states", "Delaware: counties"]);
});
