import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readHeaders } from "../../src/table/headers.ts";
import { readTable } from "../../src/table/read.ts";
import { parseTime } from "../../src/table/time.ts";
import { seeded } from "../support/random.js";
import { cellsOf, kinds, readCells, readColumn, utc } from "./support.js";

describe("numbers", () => {
  test.each([
    [
      ["1,234,567", "1,234", "12"],
      [1234567, 1234, 12],
    ],
    [
      ["1.234,5", "1.234", "7,25"],
      [1234.5, 1234, 7.25],
    ],
    [
      ["1 234,5", "1\u202f234", "12\u00a0000"],
      [1234.5, 1234, 12000],
    ],
    [
      ["1'234.50", "1’000"],
      [1234.5, 1000],
    ],
    [["12,34,567.5"], [1234567.5]],
    [
      ["$59,338.10 ", "-$5", "$-6", "($7)", "$(8)"],
      [59338.1, -5, -6, -7, -8],
    ],
    [
      ["12,5 €", "3 €"],
      [12.5, 3],
    ],
    [
      ["12.5%", "3 %", "(4%)"],
      [12.5, 3, -4],
    ],
    [
      ["−1.5", "(2)", "+3", "4-", "５"],
      [-1.5, -2, 3, -4, 5],
    ],
    [
      ["1e3", "2.5E-2", ".5", "1e−2"],
      [1000, 0.025, 0.5, 0.01],
    ],
    [
      ["1,5E+03", "0,125"],
      [1500, 0.125],
    ],
    [
      ["1", "", "NA", "N/A", "NaN", "null", "-", "..", ":", "#N/A", ": c"],
      [1, ...Array(10).fill(null)],
    ],
    [
      ["2019", "2020"],
      [2019, 2020],
    ],
  ])("%j", async (texts, cells) => expect(await readColumn(texts)).toEqual({ type: "number", cells, notes: [] }));

  test.each([
    [["06", "6", "6.0", "-0"]],
    [["01", "02", "2A", "75"]],
    [["2016-17", "2017-18"]],
    [["2008-09", "2009-10", "2010-11", "2011-12"]],
    [["0-4", "5-9", "10-14", "85+"]],
    [["FR", "NA", "ZA"]],
    [["Nan", "None", "Marion 12"]],
  ])("%j stays text", async (texts) =>
    expect(await readColumn(texts)).toEqual({ type: "text", cells: texts, notes: [] }),
  );

  test("NA is missing among words and among states", async () => {
    expect((await readColumn(["France", "NA"])).cells).toEqual(["France", null]);
    expect((await readColumn(["TX", "CA", "NA"])).cells).toEqual(["TX", "CA", null]);
    expect((await readColumn(["NA"], { name: "country" })).cells).toEqual(["NA"]);
  });

  test("the last cell decides as much as the first", async () => {
    expect((await readColumn([...Array(5000).fill("1,234"), "1,5"])).cells[0]).toBe(1.234);
    expect((await readColumn([...Array(5000).fill("12"), "06"])).cells[0]).toBe("12");
    expect((await readColumn([...Array(5000).fill("03/04/2021"), "03/14/2021"])).cells[0]).toBe(utc("2021-03-04"));
  });

  test.each([
    [",", "1,234", 1234, 1.234],
    [";", "1,234", 1.234, 1234],
    [";", "1.234", 1234, 1.234],
    ["\t", "1.234", 1.234, 1234],
  ])("with %j, %s is ambiguous", async (delimiter, text, taken, other) => {
    const { cells, notes } = await readColumn([text], { delimiter });
    expect([cells, notes]).toMatchObject([[taken], [{ kind: "ambiguous-number" }]]);
    expect(await readColumn([text], { delimiter, ...notes[0].fixes[0].spec.read })).toMatchObject({
      cells: [other],
      notes: [],
    });
  });

  test("another column settles a doubt", async () => {
    const table = await readTable("a;b;c;d\n1,234;0.5;03/04/2021;03/14/2021");
    expect([cellsOf(table).a, cellsOf(table).c, table.notes]).toEqual([[1234], [utc("2021-03-04")], []]);
  });

  test("strays become missing, with their count and first row", async () => {
    const { cells, notes } = await readColumn(["1", "2", "4,5,6", "3", "4", "5", "6", "7", "see", "8"]);
    expect(cells).toEqual([1, 2, null, 3, 4, 5, 6, 7, null, 8]);
    expect(notes).toMatchObject([
      { kind: "stray-cells", count: 2, message: expect.stringContaining('"v", row 4: "4,5,6"') },
    ]);
  });

  test.each([
    [["1", "2", "3", "a", "b", "c"], "text", "mixed-column"],
    [["1", "(D)", "2", "(D)", "3"], "number", "stray-cells"],
    [["1", "#DIV/0!", "Inf"], "number", "stray-cells"],
    [["12345678901234567891", "12345678901234567892"], "text", "long-numbers"],
    [["1.5 p", "2"], "number", "flagged-numbers"],
    [["$1", "€2"], "number", "mixed-units"],
  ])("%j gets a note whose fix gives the other type", async (texts, type, kind) => {
    const read = await readColumn(texts);
    expect(read).toMatchObject({ type, notes: [{ kind }] });
    expect((await readColumn(texts, read.notes[0].fixes[0].spec.read)).type).toBe(type === "text" ? "number" : "text");
  });

  test("one fault in many columns gives few notes, which count it all", async () => {
    const row = (cell) => Array.from({ length: 30 }, (_, i) => cell(i)).join();
    const { notes } = await readTable([row((i) => `c${i}`), row(() => 1), row(() => "x"), row(() => 2)].join("\n"));
    expect(notes.map(({ count }) => count)).toEqual([1, 1, 1, 27]);
  });

  test("whatever Intl writes is read back", () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "pt-BR"),
        fc.array(fc.integer(), { minLength: 1 }),
        async (locale, cents) => {
          const format = new Intl.NumberFormat(locale, {
            style: "currency",
            currency: "EUR",
            currencySign: "accounting",
          });
          const values = cents.map((cent) => cent / 100);
          expect((await readColumn(values.map(format.format))).cells).toEqual(values);
        },
      ),
      seeded(60),
    ));
});

describe("times", () => {
  const FORMS = Object.entries({
    "2021-03-01": "2021-03-01",
    "2021/3/1": "2021-03-01",
    "2021-03-01 12:30": "2021-03-01T12:30Z",
    "2021-03-01T12:30:15.25": "2021-03-01T12:30:15.250Z",
    "2021-03-01T00:30:00+02:00": "2021-02-28T22:30Z",
    "2021-03-01 12:30:00-05": "2021-03-01T17:30Z",
    "2021-03-01 12:30:00 UTC": "2021-03-01T12:30Z",
    "20210301T123015Z": "2021-03-01T12:30:15Z",
    "25/03/2021": "2021-03-25",
    "3/25/21 12:05 AM": "2021-03-25T00:05Z",
    "25.03.99": "1999-03-25",
    "1 March 2021": "2021-03-01",
    "Mar 1st, 2021": "2021-03-01",
    "01-Mar-21": "2021-03-01",
    "01MAR2021": "2021-03-01",
    "Mon, 01 Mar 2021 10:00:00 GMT": "2021-03-01T10:00Z",
    "Mon Mar 01 2021 10:00:00 GMT-0800 (Pacific Standard Time)": "2021-03-01T18:00Z",
    "1. März 2021": "2021-03-01",
    "févr. 2021": "2021-02-01",
    "Mar-21": "2021-03-01",
    "2021 May": "2021-05-01",
    "2020-03": "2020-03-01",
    "03/2020": "2020-03-01",
    "2020M03": "2020-03-01",
    "2020-Q2": "2020-04-01",
    "Q4 2020": "2020-10-01",
    "2020-S2": "2020-07-01",
    "2020-W01": "2019-12-30",
    "2020W537": "2021-01-03",
    "2021年3月1日": "2021-03-01",
  });

  test.each(FORMS)("%s, in a cell, in a header and alone", async (text, iso) => {
    expect(await readColumn([text])).toEqual({ type: "time", cells: [utc(iso)], notes: [] });
    expect(readHeaders(["region", text])).toEqual({ type: "time", values: Float64Array.of(NaN, utc(iso)), notes: [] });
    expect(parseTime(text)).toBe(utc(iso));
  });

  test.each([
    "2021-02-29",
    "2021-13-01",
    "2021-W53",
    "2021-03-01T25:00",
    "2016-17",
    "03/04/2021",
    "Marion 2020",
    "12",
    "",
  ])("%j is not one time", (text) => expect(parseTime(text)).toBeUndefined());

  test("ISO times are read as Date reads them", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.date({ min: new Date("1000-01-01"), max: new Date("9999-01-01"), noInvalidDate: true }), {
          minLength: 1,
        }),
        async (dates) => {
          expect((await readColumn(dates.map((date) => date.toISOString()))).cells).toEqual(dates.map(Number));
        },
      ),
      seeded(),
    ));

  test("ambiguous dates name the reading taken, and offer the other", async () => {
    const { cells, notes } = await readColumn(["03/04/2021"]);
    expect(cells).toEqual([utc("2021-04-03")]);
    expect(notes).toMatchObject([{ kind: "ambiguous-date", message: expect.stringContaining("read as day first") }]);
    expect(notes[0].fixes).toEqual([
      { label: "Read as month first", spec: { read: { columns: { v: { dateOrder: "mdy" } } } } },
    ]);
    expect(await readColumn(["03/04/2021"], notes[0].fixes[0].spec.read)).toMatchObject({
      cells: [utc("2021-03-04")],
      notes: [],
    });
  });

  test("of two readings, the more regular is taken", async () => {
    expect((await readColumn(["2/1/2021", "3/1/2021"])).cells[1]).toBe(utc("2021-03-01"));
    expect((await readColumn(["3/4/2021", "3/5/2021"])).cells[1]).toBe(utc("2021-03-05"));
    expect((await readColumn(["21-03-04", "21-03-05"])).cells[1]).toBe(utc("2021-03-05"));
    expect((await readColumn(["01/01/2020", "01/01/2021"])).notes).toEqual([]);
  });

  test("numbers are times where the name or the settings say so", async () => {
    const table = await readTable(
      "date,order_date,timestamp,candidate,cases to date\n20210301,44256,1614556800000,44256,44256",
    );
    const day = utc("2021-03-01");
    expect(Object.values(cellsOf(table)).flat()).toEqual([day, day, day, 44256, 44256]);
    expect(kinds(table)).toEqual(["numeric-dates"]);
    expect(await readCells("y\n2021\n202103", { columns: { y: { type: "time" } } })).toEqual({
      y: [utc("2021-01-01"), day],
    });
  });

  test("headers are read together", () => {
    expect(readHeaders(["geo", "2019", "X2020", "2021 [YR2021]", "1001"])).toMatchObject({
      type: "number",
      values: Float64Array.of(NaN, 2019, 2020, 2021, NaN),
    });
    expect(readHeaders(["1/2/20", "X1.22.20"]).values).toEqual(Float64Array.of(utc("2020-01-02"), utc("2020-01-22")));
    expect(readHeaders(["20200301"]).values[0]).toBe(utc("2020-03-01"));
    expect(readHeaders(["2011-11", "2011-12"]).type).toBe("time");
    expect(readHeaders(["geo", "2010-11", "2011-12", "2012-13"])).toBeUndefined();
    expect(readHeaders(["Clinton", "Employed_2018"])).toBeUndefined();
    const [{ fixes }] = readHeaders(["03/04/2021"]).notes;
    expect(readHeaders(["03/04/2021"], fixes[0].spec.read)).toMatchObject({
      values: Float64Array.of(utc("2021-03-04")),
      notes: [],
    });
  });
});
