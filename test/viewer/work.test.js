import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readTable } from "../../src/index.ts";
import { carriedSpecs } from "../../src/viewer/work/carry.ts";
import { classify, givenFiles } from "../../src/viewer/work/classify.ts";
import { valueAt, withValue } from "../../src/viewer/work/paths.ts";
import { guessedPlaces, specOf, withSpec, workOf } from "../../src/viewer/work/work.ts";

describe("a place in a spec", () => {
  test("is set in a copy, with the layers before it", () => {
    const spec = Object.freeze({ title: "A" });
    expect(withValue(spec, ["layers", 1, "y"], "n")).toEqual({ title: "A", layers: [{}, { y: "n" }] });
  });

  test("takes what it leaves empty with it, but no layer moves up", () => {
    const spec = { title: "A", scales: { y: { zero: true } }, layers: [{ x: "a" }, { x: "b" }] };
    expect(withValue(spec, ["scales", "y", "zero"], undefined)).not.toHaveProperty("scales");
    expect(withValue(spec, ["layers", 0, "x"], undefined).layers).toEqual([{}, { x: "b" }]);
    expect(withValue(spec, ["layers", 0], undefined).layers).toEqual([{ x: "b" }]);
  });

  test("may have any name", () => {
    expect(valueAt({}, ["constructor"])).toBeUndefined();
    expect(JSON.stringify(withValue({}, ["__proto__", "type"], "text"))).toBe('{"__proto__":{"type":"text"}}');
    expect({}.type).toBeUndefined();
  });
});

describe("the guesses of a link", () => {
  const chosen = { title: "A", layers: [{ y: "rate" }] };
  const resolved = { title: "A", region: "state", layers: [{ y: "rate", x: "date", color: null }] };
  const work = workOf({ spec: resolved, guessed: guessedPlaces(chosen, resolved) });

  test("give the same picture, and are kept apart from the choices", () => {
    expect([specOf(work), work.spec]).toEqual([resolved, chosen]);
  });

  test("outlast a new title, and not a new column", () => {
    expect(specOf(withSpec(work, { ...chosen, title: "B" }))).toEqual({ ...resolved, title: "B" });
    expect(specOf(withSpec(work, { layers: [{ y: "count" }] }))).toEqual({ layers: [{ y: "count" }] });
  });
});

describe("on opening another table", () => {
  const chosen = { title: "A", link: "x", region: "state", layers: [{ mark: "bar", y: "rate", color: "party" }] };
  const specsFor = async (csv) =>
    carriedSpecs(chosen, await readTable("state,party,rate,2020\nCA,a,1,2"), await readTable(csv));

  test("a newer edition keeps every choice", async () => {
    expect((await specsFor("state,party,rate,2020,2021\nCA,a,1,2,3"))[0]).toEqual(chosen);
  });

  test("a different one keeps the columns that it has, and last of all nothing", async () => {
    expect(await specsFor("land,rate\nBY,1")).toEqual([{ link: "x", layers: [{ y: "rate" }] }, {}]);
  });
});

describe("a file", () => {
  const classified = (text) => classify({ reference: "local:file", blob: new Blob([text]) });

  test.each([
    ["table", "state,n\nCA,1"],
    ["table", '[{"state": "CA", "version": 1}]'],
    ["table", '{"version": 2, "rows": [{"state": "CA"}]}'],
    ["table", '{"state": ["CA"], "layers": [3]}'],
    ["table", "code,row,col,year,n\nCA,1,1,2020,1\nCA,1,1,2021,2"],
    ["grid", '\ufeff"row","col","code","name"\n1,1,CA,California'],
    ["shapes", '{"type": "FeatureCollection", "features": []}'],
    ["spec", '{"version": 1, "grid": [{"code": "A", "row": 1, "col": 1}]}'],
    ["spec", '{"layers": [{"mark": "bar"}]}'],
  ])("is a %s by its content: %s", async (kind, text) => expect((await classified(text)).kind).toBe(kind));

  test.each([
    ["utf16le", "\ufeff"],
    ["latin1", ""],
    ["utf8", "Our regions\r\n\r\n"],
  ])("that is a grid in %s keeps its accents", async (encoding, start) => {
    const { grid } = await classified(Buffer.from(`${start}row;col;code;name\r\n1;1;ZH;Zürich\r\n`, encoding));
    expect(grid.entries).toMatchObject([{ code: "ZH", name: "Zürich" }]);
  });

  test("that is a faulty grid is not passed off as a table", async () => {
    await expect(classified("code,row,col\nA,1,1\nB,1,1")).rejects.toThrow(/"A".*"B"/);
  });

  test("that is part of a Shapefile is joined to the others", async () => {
    const given = await givenFiles(["a.dbf", "rates.csv", "a.shp"].map((name) => new File([name], name)));
    expect(given.map(({ reference }) => reference)).toEqual(["local:rates.csv", "local:a.shp"]);
    expect(Object.keys(unzipSync(new Uint8Array(await given[1].blob.arrayBuffer())))).toEqual(["a.dbf", "a.shp"]);
  });
});
