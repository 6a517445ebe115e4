import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readLink, viewerLink } from "../../src/viewer/shared/link.ts";
import { nameOf } from "../../src/viewer/shared/references.ts";
import { fileAddress } from "../../src/viewer/work/address.ts";
import { seeded } from "../support/random.js";

const read = (hash, search = "") => readLink({ hash, search });
const packed = (text) => `#v1.${deflateSync(text).toString("base64url")}`;

describe("share links", () => {
  test("give back whatever text they were given, in characters that need no escaping", async () => {
    const text = fc.string({ unit: "binary" });
    await fc.assert(
      fc.asyncProperty(text, text, async (src, title) => {
        const linked = { src, spec: { title }, view: { pinned: [{ region: title }] } };
        const { hash } = new URL(await viewerLink(linked));
        expect(hash).toMatch(/^#v1\.[\w-]+$/);
        expect(await read(hash)).toEqual(linked);
      }),
      seeded(30),
    );
  });

  test("of version 1, as stored, are read whole", async () => {
    const { fragment, holds } = JSON.parse(readFileSync(new URL("link-v1.json", import.meta.url), "utf8"));
    expect(await read(fragment)).toEqual(holds);
  });

  test("win over ?src=, and other fragments are no links", async () => {
    expect(await read(packed('{"src":"a.csv"}'), "?src=b.csv")).toEqual({ src: "a.csv" });
    expect(await read("#top", "?src=b%20c.csv")).toEqual({ src: "b c.csv" });
    expect(await read("#top")).toBeUndefined();
  });

  test.each([
    ["is cut short", packed('{"src":"a.csv"}').slice(0, -4)],
    ["is not base64", "#v1.%%%"],
    ["is not JSON", packed("{")],
    ["is a list", packed("[]")],
    ["has a source that is not text", packed('{"src":1}')],
    ["unpacks to too much", packed(JSON.stringify({ src: "a".repeat(2 ** 24) }))],
  ])("are refused if one %s", (_, hash) => expect(read(hash)).rejects.toThrow("damaged"));
});

describe("a copied link", () => {
  const sheets = "https://docs.google.com/spreadsheets";
  test.each([
    [`${sheets}/d/a-B_1/edit?usp=sharing`, `${sheets}/d/a-B_1/export?format=csv`],
    [`${sheets}/u/1/d/id/edit?gid=5#gid=5`, `${sheets}/d/id/export?format=csv&gid=5`],
    [`${sheets}/d/e/2PACX-1/pubhtml?gid=3`, `${sheets}/d/e/2PACX-1/pub?output=csv&gid=3`],
    [`${sheets}/d/id/export?format=xlsx`, `${sheets}/d/id/export?format=xlsx`],
    [" docs.google.com/spreadsheets/d/id ", `${sheets}/d/id/export?format=csv`],
    ["https://github.com/o/r/blob/main/a%20b.csv", "https://raw.githubusercontent.com/o/r/main/a%20b.csv"],
    ["https://example.org/spreadsheets/d/id/edit", "https://example.org/spreadsheets/d/id/edit"],
    ["examples/a.csv", "examples/a.csv"],
  ])("%s leads to its file", (link, file) => expect(fileAddress(link)).toBe(file));

  test.each(["file:///a.csv", "C:\\data\\a.csv", "javascript:1"])("%s is refused", (link) => {
    expect(() => fileAddress(link)).toThrow("must start with https://");
  });

  test.each([
    ["https://example.org/data/S%C3%A3o.csv?raw=1#top", "São.csv"],
    ["https://example.org/100%.csv", "100%.csv"],
    ["local:50% #1.csv", "50% #1.csv"],
  ])("%s is named for its file", (reference, name) => expect(nameOf(reference)).toBe(name));
});
