import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createGrid, loadGrid, matchRegions } from "../../src/grid/index.ts";
import { unmatchedNotes } from "../../src/grid/match.ts";
import { seeded } from "../support/random.js";

/** A grid of one row from "code name" texts. */
const rowOf = (...regions) =>
  createGrid(
    regions.map((text, i) => ({ code: text.split(" ")[0], name: text.replace(/\S+ ?/, ""), row: 1, col: i + 1 })),
  );
const codesOf = (grid, values, aliases) =>
  Array.from(matchRegions(grid, values, aliases), (index) => grid.entries[index]?.code ?? null);

const [states, counties, world] = await Promise.all(
  ["us_states", "us_counties", "world"].map((name) => loadGrid(name)),
);

describe("matchRegions", () => {
  test("takes a state by any code or name", () => {
    const spellings = ["CA", "ca", " California ", "CALIFORNIA", "06", "6", "6.0", "US-CA", "Calif.", "0400000US06"];
    expect(codesOf(states, [...spellings, "State of California"])).toEqual(Array(11).fill("CA"));
  });

  test("keeps Washington and Washington, D.C. apart", () => {
    expect(codesOf(states, ["Washington", "Washington, D.C.", "Washington DC", "D.C."])).toEqual([
      "WA",
      "DC",
      "DC",
      "DC",
    ]);
    expect(codesOf(rowOf("WA Washington"), ["Washington, D.C."])).toEqual([null]);
  });

  test("never matches by resemblance", () => {
    const strangers = [
      "Virgina",
      "Dakota",
      "Columbia",
      "Kansas City",
      "Washington County",
      "1.2",
      "-6",
      "60",
      "",
      "?",
      "constructor",
    ];
    for (const value of strangers) expect(codesOf(states, [value]), value).toEqual([null]);
    expect(codesOf(rowOf("WV West Virginia"), ["Virginia"])).toEqual([null]);
    expect(codesOf(world, ["Mexico City", "Niger State", "Micronesia (region)"])).toEqual([null, null, null]);
  });

  test("sets accents and punctuation aside, in any script", () => {
    const grid = rowOf(
      "A Łódź",
      "B Saint-Étienne",
      "C Trinidad & Tobago",
      "D Hawaiʻi",
      "E 東京",
      "F Møre",
      "G ガ",
      "H カ",
    );
    const values = ["lodz", "St. Etienne", "trinidad and tobago", "Hawaii", "東京", "More", "ｶﾞ", "ｶ"];
    expect(codesOf(grid, values)).toEqual([..."ABCDEFGH"]);
  });

  test("a value as written beats a looser reading, which may fit one region only", () => {
    expect(codesOf(rowOf("1 Pará", "2 Para"), ["Pará", "Para", "PARA"])).toEqual(["1", "2", null]);
    expect(codesOf(rowOf("01", "1"), ["01", "1", "001"])).toEqual(["01", "1", null]);
  });

  test("Baltimore County is not Baltimore city", () => {
    const values = ["Baltimore County", "Baltimore City", "Baltimore"];
    expect(codesOf(rowOf("a Baltimore County", "b Baltimore city"), values)).toEqual(["a", "b", null]);
    expect(codesOf(rowOf("a Baltimore", "b Baltimore city"), values)).toEqual(["a", "b", "a"]);
    expect(codesOf(rowOf("b Baltimore city"), values.slice(0, 1))).toEqual([null]);
    expect(codesOf(rowOf("a Baltimore"), values.slice(0, 2))).toEqual([null, null]);
    expect(codesOf(rowOf("a Kansas"), ["Kansas", "Kansas City"])).toEqual(["a", null]);
  });

  test("a suffix may be on either side", () => {
    const grid = rowOf("a Cook", "b Acadia Parish", "c Cork");
    expect(codesOf(grid, ["Cook County", "Acadia", "County Cork"])).toEqual(["a", "b", "c"]);
  });

  test("counties with one name are kept apart by their state, or left out", () => {
    const values = ["Autauga County, AL", "1001", "Autauga", "Autauga County (Alabama)", "Autauga County, GA"];
    expect(codesOf(counties, values)).toEqual(["01001", "01001", "01001", "01001", null]);
    const namesakes = [
      "Washington County, OR",
      "Washington, Utah",
      "Washington County",
      "Baltimore, MD",
      "Denver County/city, CO",
    ];
    expect(codesOf(counties, namesakes)).toEqual(["41067", "49053", null, null, "08031"]);
    expect(codesOf(counties, ["Cassia", "cass, ia", "Cass County IA"])).toEqual(["16031", "19029", "19029"]);
    const ohio = rowOf("a Adams", "c Cuyahoga");
    expect(codesOf(ohio, ["Adams County, OH", "Adams County, CO", "Cuyahoga County, OH"])).toEqual([null, null, "c"]);
  });

  test("knows the usual aliases on anyone's grid", () => {
    const grid = rowOf("GR Greece", "UK United Kingdom", "CZ Czech Republic", "11 District of Columbia");
    expect(codesOf(grid, ["EL", "GB", "Czechia", "Washington, D.C."])).toEqual(["GR", "UK", "CZ", "11"]);
    expect(codesOf(rowOf("GR Groningen", "UK Uttarakhand"), ["EL", "GB"])).toEqual([null, null]);
    expect(codesOf(world, ["EL", "UK", "Korea, Rep.", "Deutschland", "NA", "Congo"])).toEqual(
      "GRC GBR KOR DEU NAM COG".split(" "),
    );
  });

  test("a code in two columns is read by the column that the other values are in", () => {
    const grid = createGrid(
      [
        ["1", "2"],
        ["2", "30"],
        ["3", "40"],
      ].map(([code, old], i) => ({ code, row: 1, col: i + 1, metadata: { code_old: old, people: "7" } })),
    );
    expect(codesOf(grid, ["1", "2", "3"])).toEqual(["1", "2", "3"]);
    expect(codesOf(grid, ["2", "30", "40", "7"])).toEqual(["1", "2", "3", null]);
  });

  test("a repeated code is ambiguous, and names still match", () => {
    const grid = rowOf("HB Hebei", "HB Hubei", "X Twice", "X Twice");
    expect([...matchRegions(grid, ["HB", "Hubei", "Hebei", "Twice"])]).toEqual([-1, 1, 0, 2]);
  });

  test("aliases come first", () => {
    const aliases = JSON.parse('{"Virgina": "VA", "WA": "Oregon", "__proto__": "TX", "Atlantis": "ZZ"}');
    expect(codesOf(states, ["Virgina", "WA", "__proto__", "Atlantis", "toString"], aliases)).toEqual([
      "VA",
      "OR",
      "TX",
      null,
      null,
    ]);
  });

  test("a name matches however it is cased, spaced and punctuated", () => {
    const property = fc.property(fc.constantFrom(...states.entries), fc.infiniteStream(fc.nat(5)), (entry, choices) => {
      const respell = (letter) =>
        [letter.toUpperCase(), letter.toLowerCase(), `${letter} `, `${letter}.`, `${letter}\u0301`, letter][
          choices.next().value
        ];
      expect(codesOf(states, [[...entry.name].map(respell).join("")])).toEqual([entry.code]);
    });
    fc.assert(property, seeded(200));
  });
});

describe("unmatchedNotes", () => {
  test("lists values by their rows, with fixes that work", () => {
    const [note, ...others] = unmatchedNotes(states, [
      { value: "PR", rows: 3 },
      { value: "Pensylvania", rows: 1200 },
    ]);
    expect(others).toEqual([]);
    expect(note).toMatchObject({ kind: "unmatched", count: 1203 });
    expect(note.message).toContain('"Pensylvania" (1,200 rows) and "PR" (3 rows)');
    expect(note.fixes).toEqual([
      { label: 'Read "Pensylvania" as Pennsylvania (PA)', spec: { aliases: { Pensylvania: "PA" } } },
    ]);
  });

  test("offers each meaning of an ambiguous value, by name where the code repeats", () => {
    const grid = rowOf("HB Hebei", "HB Hubei");
    const [note] = unmatchedNotes(grid, [{ value: "HB", rows: 2 }]);
    expect(note.kind).toBe("ambiguous-region");
    expect(note.fixes.map(({ spec }) => matchRegions(grid, ["HB"], spec.aliases)[0])).toEqual([0, 1]);
  });

  test("says nothing about nothing", () => {
    expect(unmatchedNotes(states, [])).toEqual([]);
  });
});
