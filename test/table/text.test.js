import { gzipSync } from "node:zlib";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { MAX_BYTES, MAX_CELL_LENGTH, MAX_COLUMNS } from "../../src/base/limits.ts";
import { readTable } from "../../src/table/read.ts";
import { writeCsv } from "../../src/table/write-csv.ts";
import { seeded } from "../support/random.js";
import { cellsOf, kinds, readCells } from "./support.js";

const CSV = "region,year,rate\nZürich,2020,7.25\nOhio,2021,-1.5\nUtah,2022,3\n";
const CELLS = { region: ["Zürich", "Ohio", "Utah"], year: [2020, 2021, 2022], rate: [7.25, -1.5, 3] };
const european = (delimiter) => CSV.replaceAll(",", delimiter).replaceAll(".", ",");

describe("one table, saved in many ways", () => {
  test.each([
    ["a BOM", Buffer.from(`\ufeff${CSV}`)],
    ["a BOM in a string", `\ufeff${CSV}`],
    ["CRLF", CSV.replaceAll("\n", "\r\n")],
    ["CR", CSV.replaceAll("\n", "\r")],
    ["no last line end", CSV.trim()],
    ["UTF-16LE", Buffer.from(`\ufeff${CSV}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${CSV}`, "utf16le").swap16()],
    ["UTF-16 with no BOM", Buffer.from(CSV, "utf16le")],
    ["gzip", gzipSync(CSV)],
    ["a Blob", new Blob([CSV])],
    ["an ArrayBuffer", new TextEncoder().encode(CSV).buffer],
    ["semicolons and decimal commas", european(";")],
    ["tabs and decimal commas", european("\t")],
    ["pipes", CSV.replaceAll(",", "|")],
    ["a sep= line", `sep=^\r\n${CSV.replaceAll(",", "^")}`],
    ["a sep= line past ASCII", `sep=¦\n${CSV.replaceAll(",", "¦")}`],
    ["padded cells", CSV.replaceAll(",", " ,\u00a0 ")],
    ["padded quotes", CSV.replace(/[^,\n]+/g, ' "$&" ')],
    ["empty rows", `\n${CSV.replaceAll("\n", "\n,,\n\n")}`],
    ["empty columns", CSV.replace(/^(.+?),(.+)$/gm, ",$1,,$2,")],
    ["Ctrl-Z", `${CSV}\x1a`],
    ["spaces", CSV.replaceAll(",", " ")],
    ["no-break spaces", CSV.replaceAll(",", "\u00a0")],
    ["spaces and decimal commas", european(" ")],
    ["spaces and quotes", CSV.replace(/[^\d,\n.-]+/g, '"$&"').replaceAll(",", " ")],
    ["spaces and CRLF", CSV.replaceAll(",", "  ").replaceAll("\n", "\r\n")],
    ["a Markdown table", CSV.replace(/.+/g, "| $& |").replaceAll(",", " | ").replace("\n", "\n|:--|--:|--:|\n")],
    ["psql's output", `${CSV.replaceAll(",", " | ").replace("\n", "\n-------+------+-----\n")}(3 rows)\n`],
    ["a box", `┌──┬──┬──┐\n${CSV.replace(/.+/g, "│$&│").replaceAll(",", "│")}└──┴──┴──┘\n`],
    ["a Markdown fence", `\`\`\`csv\n${CSV}\`\`\`\n`],
  ])("%s", async (_, source) => {
    const table = await readTable(source);
    expect(cellsOf(table)).toEqual(CELLS);
    expect(table.notes).toEqual([]);
  });

  test.each([
    ["a title", `Rates\n${CSV}`, 1],
    ["a title with commas", `Rates, by region\n${CSV}`, 1],
    ["a title as wide as the table", `Rates, by region, 2020\n\n${CSV}`, 1],
    ["such a title right above the header", `Rates, by region, in percent\n${CSV}`, 1],
    ["such a title with a year", `Rates of growth,Annual average,2021\n${CSV}`, 1],
    ["a second header", CSV.replace("Zürich", "#adm1,#date,#value\nZürich"), 1],
    ["a row of dashes for units", CSV.replace("Zürich", ",-,-\nZürich"), 1],
    ["a comment above columns between spaces", `# made by a program\n${CSV.replaceAll(",", " ")}`, 1],
    ["a title above columns between spaces", `Rates by region\n\n${CSV.replaceAll(",", "  ")}`, 1],
    ["titles from Excel", `Rates,,\nIn percent,,\n,,\n${CSV}`, 2],
    ["metadata in pairs", `"Data Source","Somewhere",\n\n"Last Updated Date","2024-01-01",\n\n${CSV}`, 2],
    ["comments", `# made, by, hand\n# twice\n${CSV}`, 2],
    ["a comment among the rows", CSV.replace("Ohio", "# revised\nOhio"), 1],
    ["a row of units", CSV.replace("Zürich", ",,(%)\nZürich"), 1],
    ["the header again", CSV.replace("Ohio", "region,year,rate\nOhio"), 1],
    ["a source line", `${CSV}Source: Bureau, 2020\n`, 1],
    ["footnotes from Excel", `${CSV},,\nProvisional,,\n1) Estimated,,\n`, 2],
    ["a sentence", `${CSV}Figures may not add up because of rounding\n`, 1],
    ["commas in the title of a semicolon file", `Rates, all\nSource: A, B\n${european(";")}`, 2],
  ])("%s is left out, with a note", async (_, source, count) => {
    const table = await readTable(source);
    expect(cellsOf(table)).toEqual(CELLS);
    expect(table.notes).toMatchObject([{ kind: "skipped-rows", count }]);
  });
});

describe("headers and rows", () => {
  test.each([
    ["v,v,v_1\n1,2,3", { v: [1], v_2: [2], v_1: [3] }, ["renamed-columns"]],
    [",a\n0,x\n1,y", { "Column 1": [0, 1], a: ["x", "y"] }, ["renamed-columns"]],
    [
      "a,b,,\nx,1,2,3\ny,4,5,6",
      { a: ["x", "y"], b: [1, 4], "Column 3": [2, 5], "Column 4": [3, 6] },
      ["renamed-columns"],
    ],
    ["a,b,c\nx,1,2\ny,3\nz,4,5", { a: ["x", "y", "z"], b: [1, 3, 4], c: [2, null, 5] }, ["ragged-rows"]],
    [
      "a,b\nx,1,9\ny,2\nz,3",
      { a: ["x", "y", "z"], b: [1, 2, 3], "Column 3": [9, null, null] },
      ["ragged-rows", "renamed-columns"],
    ],
    ["a,b\nx,1\nNew York,", { a: ["x", "New York"], b: [1, null] }, []],
    ['a,b\nx,1\n"Washington, D.C.",', { a: ["x", "Washington, D.C."], b: [1, null] }, []],
    ["a,b\nx,1\n,2\n", { a: ["x", null], b: [1, 2] }, []],
    ["a,b\n#f00,1\n#0f0,2", { a: ["#f00", "#0f0"], b: [1, 2] }, []],
    ["#,b\n1,x\n2,y", { "#": [1, 2], b: ["x", "y"] }, []],
    ["# of homes,b\n1,x\n2,y", { "# of homes": [1, 2], b: ["x", "y"] }, []],
    ["a,2019,2020\nx,1990,2001\ny,3,4", { a: ["x", "y"], 2019: [1990, 3], 2020: [2001, 4] }, []],
    ["a,0,5\nx,7,2\ny,3,4", { a: ["x", "y"], 0: [7, 3], 5: [2, 4] }, []],
    ["Sales\na,2020\nx,7\ny,3", { a: ["x", "y"], 2020: [7, 3] }, ["skipped-rows"]],
    [
      "CA,2020,5.5\nTX,2020,6",
      { "Column 1": ["CA", "TX"], "Column 2": [2020, 2020], "Column 3": [5.5, 6] },
      ["no-header"],
    ],
    ["a,b\nx,y\nz,w", { a: ["x", "z"], b: ["y", "w"] }, []],
    ["v\n1,5\n2,25", { v: [1.5, 2.25] }, []],
    ["a,tags\nx,p|q\ny,r|s", { a: ["x", "y"], tags: ["p|q", "r|s"] }, []],
    ["a,b\n", { a: [], b: [] }, []],
    [
      "Rates, by state, percent\nstate,2019,2020\nx,1.5,2\ny,3,4",
      { state: ["x", "y"], 2019: [1.5, 3], 2020: [2, 4] },
      ["skipped-rows"],
    ],
    [
      "Area name,Live births,Deaths\nx,2019,1820\ny,3,4\nz,5,6",
      { "Area name": ["x", "y", "z"], "Live births": [2019, 3, 5], Deaths: [1820, 4, 6] },
      [],
    ],
    [
      "Area name,Men,Women\nx,withheld,withheld\ny,3,4\nz,5,6",
      { "Area name": ["x", "y", "z"], Men: [null, 3, 5], Women: [null, 4, 6] },
      ["stray-cells", "stray-cells"],
    ],
    ...[",M,,W,\na,2019,2020,2019,2020", "a,M,M,W,W\n,2019,2020,2019,2020", "a,M,,W,\n,2019,2020,2019,2020"].map(
      (header) => [
        `${header}\nx,1,2,3,4\ny,8,7,6,5`,
        { a: ["x", "y"], "M 2019": [1, 8], "M 2020": [2, 7], "W 2019": [3, 6], "W 2020": [4, 5] },
        ["joined-headers"],
      ],
    ),
    [
      '"a" "b"\n"1" "New York" 1.5\n"2" "say \\"hi\\"" NA',
      { "Row name": [1, 2], a: ["New York", 'say "hi"'], b: [1.5, null] },
      ["row-names"],
    ],
    ["a\tb\nNew York\t1\t2\nOhio\t4\t3", { "Row name": ["New York", "Ohio"], a: [1, 4], b: [2, 3] }, ["row-names"]],
    ["state,b\nx,1,5\ny,2,5", { state: ["x", "y"], b: [1, 2], "Column 3": [5, 5] }, ["ragged-rows", "renamed-columns"]],
    ["a,b\nx,1,\ny,2,", { a: ["x", "y"], b: [1, 2] }, []],
    ["a         b c\nNew York  1 2\nOhio      4 3", { a: ["New York", "Ohio"], b: [1, 4], c: [2, 3] }, []],
    ["a b  c d\nNew York  1\nOhio  4", { "a b": ["New York", "Ohio"], "c d": [1, 4] }, []],
    [
      "a      b    c\nx    1.5    2\ny           3\nz    2.5    4",
      { a: ["x", "y", "z"], b: [1.5, null, 2.5], c: [2, 3, 4] },
      [],
    ],
    ["a,b,c\n,2019,1820\nx,3,4\ny,5,6", { a: [null, "x", "y"], b: [2019, 3, 5], c: [1820, 4, 6] }, []],
    ["house,2021\n1 b,5.1 p\n2 b,6 p", { house: ["1 b", "2 b"], 2021: [5.1, 6] }, ["flagged-numbers"]],
    ["head count\n12 345\n67 890", { "head count": [12345, 67890] }, []],
    ["state name\nNew York\nNorth Dakota", { "state name": ["New York", "North Dakota"] }, []],
    [
      "Sales by area\narea name,b\nNew York,1\nNew Mexico,2",
      { "area name": ["New York", "New Mexico"], b: [1, 2] },
      ["skipped-rows"],
    ],
    [
      "unit,geo\\TIME_PERIOD\t2019 \t2020 \nPC,AT\t4.5 \t: \nPC,BE\t5 \t6 ",
      { unit: ["PC", "PC"], geo: ["AT", "BE"], 2019: [4.5, 5], 2020: [null, 6] },
      [],
    ],
    ["a,b\nx,12[3]\ny,4", { a: ["x", "y"], b: [12, 4] }, ["flagged-numbers"]],
    ["month,b\n202012,1\n202101,4", { month: [Date.UTC(2020, 11), Date.UTC(2021, 0)], b: [1, 4] }, []],
    ['a,b\n="06",1\n="12",2', { a: ["06", "12"], b: [1, 2] }, []],
    [
      'a,b\n"The "Big" Apple, NY",1\n"Big" Sur,2\n"x\ny",3',
      { a: ['The "Big" Apple, NY', '"Big" Sur', "x\ny"], b: [1, 2, 3] },
      ["odd-quotes"],
    ],
    ['a,b\n"say \\"hi\\", ok",1\nx,2', { a: ['say "hi", ok', "x"], b: [1, 2] }, ["odd-quotes"]],
  ])("%j", async (text, cells, noted) => {
    const table = await readTable(text);
    expect(cellsOf(table)).toEqual(cells);
    expect(kinds(table)).toEqual(noted);
  });

  test("a long file between spaces is read to its end", async () => {
    const values = Array.from({ length: 60_000 }, (_, row) => row);
    const { v } = await readCells(`name v\r\n${values.map((row) => `"Zürich ${row % 7} Süd" ${row}`).join("\r\n")}`);
    expect(v).toEqual(values);
  });

  test("the header can be set, and names may be those of Object's members", async () => {
    expect(await readCells("x,1\ny,2", { header: 1 })).toEqual({ x: ["y"], 1: [2] });
    expect(await readCells("a,b\nc,d\ne,f", { header: 2 })).toEqual({ c: ["e"], d: ["f"] });
    expect(await readCells("a,b", { header: 0 })).toEqual({ "Column 1": ["a"], "Column 2": ["b"] });
    const { columns, notes } = await readTable("__proto__,constructor\n1,2", { columns: { other: {} } });
    expect(columns.map((column) => [column.name, column.get(0)])).toEqual([
      ["__proto__", 1],
      ["constructor", 2],
    ]);
    expect(notes).toMatchObject([{ kind: "unused-settings" }]);
  });

  test("a character or a CRLF is read whole wherever a chunk ends", async () => {
    for (let pad = 0; pad < 4; pad++) {
      const text = `${"a".repeat(pad + 1)}\r\n${"é\r\n".repeat(270_000)}`;
      for (const source of [Buffer.from(text), ...(pad < 2 ? [Buffer.from(`\ufeff${text}`, "utf16le")] : [])]) {
        const table = await readTable(source);
        expect([table.rowCount, table.columns[0].labels, table.notes]).toEqual([270_000, ["é"], []]);
      }
    }
    const emoji = await readTable(`${"a".repeat(2 ** 20 - 2)}\n😀`);
    expect(emoji.columns[0].get(0)).toBe("😀");
  });
});

describe("code pages", () => {
  /** Encodes by searching the platform's own decoder. */
  function encode(text, encoding) {
    const decode = (bytes) => new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
    const codes = new Map(Array.from({ length: 256 }, (_, byte) => [decode([byte]), [byte]]));
    if ([...text].some((character) => !codes.has(character))) {
      const pairs = Array.from({ length: 126 * 191 }, (_, i) => [0x81 + Math.floor(i / 191), 0x40 + (i % 191)]);
      const decoded = decode(pairs.flatMap((pair) => [...pair, 32, 32, 32, 10])).split("\n");
      decoded.forEach((line, i) => codes.has(line.trim()) || codes.set(line.trim(), pairs[i]));
    }
    return Uint8Array.from([...text].flatMap((character) => codes.get(character)));
  }

  test.each([
    ["windows-1252", "Zürich"],
    ["windows-1252", "Côte d’Ivoire,São Tomé,Åland,Curaçao,Cataluña,€ zone,km²"],
    ["windows-1252", "Île-de-France,Ardèche,Rhône"],
    ["windows-1252", "Sjælland,Møre,Trøndelag"],
    ["windows-1250", "Łódzkie,Śląskie,Małopolskie"],
    ["windows-1250", "Jihočeský,Plzeňský,Středočeský,Ústecký"],
    ["iso-8859-2", "Łódzkie,Śląskie,Świętokrzyskie"],
    ["windows-1254", "İstanbul,Şanlıurfa,Muğla,Ağrı"],
    ["windows-1257", "Klaipėda,Šiauliai,Panevėžys,Marijampolė"],
    ["windows-1252", "Höfuðborgarsvæðið,Suðurnes,Vestfirðir"],
    ["macintosh", "Zürich,Genève,Neuchâtel"],
    ["windows-1251", "Москва,Татарстан,Самарская область"],
    ["koi8-r", "Москва,Татарстан,Самарская область"],
    ["windows-1253", "Αττική,Κρήτη,Θεσσαλία"],
    ["windows-1255", "ירושלים,חיפה,תל אביב"],
    ["windows-1256", "القاهرة,الإسكندرية,أسوان"],
    ["shift_jis", "北海道,東京都,大阪府,沖縄県"],
    ["gb18030", "北京市,广东省,四川省,浙江省"],
    ["big5", "臺北市,高雄市,花蓮縣"],
    ["euc-kr", "서울특별시,경기도,전라남도"],
  ])("%s: %s", async (encoding, list) => {
    const names = list.split(",");
    const bytes = encode(`region,v\n${names.map((name) => `${name},1\n`).join("")}`, encoding);
    const table = await readTable(bytes);
    expect(cellsOf(table).region).toEqual(names);
    expect(table.notes).toMatchObject([{ kind: "guessed-encoding", message: expect.stringContaining(encoding) }]);
    expect((await readTable(bytes, { encoding })).notes).toEqual([]);
  });

  test("a guess offers the others", async () => {
    const bytes = encode("region,v\nGyőr,1", "windows-1250");
    const [{ fixes }] = (await readTable(bytes)).notes;
    expect((await readCells(bytes, fixes[0].spec.read)).region).toEqual(["Győr"]);
  });

  test("a stray byte does not spoil UTF-8", async () => {
    const table = await readTable(Buffer.concat([Buffer.from("a\nZürich\nGenève\n"), Buffer.from("Bâle", "latin1")]));
    expect(cellsOf(table).a).toEqual(["Zürich", "Genève", "Bâle"]);
    expect(table.notes).toMatchObject([{ kind: "mixed-encoding", message: expect.stringContaining("line 4") }]);
  });
});

describe("refusals", () => {
  test.each([
    ["", /empty/],
    [" \n\n,,\n", /empty/],
    ["<!DOCTYPE html><html>", /web page/],
    ['<?xml version="1.0"?><a/>', /XML/],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1), /\.xls/],
    ["%PDF-1.7\n".split("").map((c) => c.charCodeAt(0)), /bytes or text/],
    [Buffer.from("%PDF-1.7\n"), /PDF/],
    [Uint8Array.from({ length: 500 }, (_, i) => (i * i) % 23), /not text/],
    [gzipSync(CSV).subarray(0, 30), /gzip file is damaged/],
    ['a,b\nx,1\n"y,2\nz,3', /Row 3 has a quote that is never closed/],
  ])("%#", (source, message) => expect(readTable(source)).rejects.toThrow(message));

  test("name the file, and bad settings", async () => {
    await expect(readTable("", { name: "a.csv" })).rejects.toThrow("Could not read a.csv. The file is empty");
    await expect(readTable(Buffer.from(CSV), { encoding: "x" })).rejects.toThrow('"x" is not known');
    await expect(readTable(CSV, { header: true })).rejects.toThrow('"header"');
    await expect(readTable(CSV, { header: 9 })).rejects.toThrow("row 9");
    await expect(readTable(CSV, { columns: { year: { type: "date" } } })).rejects.toThrow('"type"');
  });

  test("name the limit", async () => {
    await expect(readTable("a,".repeat(MAX_COLUMNS))).rejects.toThrow("limit of 50,000 columns");
    await expect(readTable(`a\n${"x".repeat(MAX_CELL_LENGTH + 1)}`)).rejects.toThrow(/row 2 .* 10,000,000 bytes/);
    const keyed = JSON.stringify(Array.from({ length: 20_000 }, (_, row) => ({ [`k${row}`]: 1 })));
    await expect(readTable(keyed)).rejects.toThrow("250,000,000 cells");
    const huge = Object.defineProperty(new Blob([]), "size", { value: MAX_BYTES + 1 });
    await expect(readTable(huge)).rejects.toThrow("limit of 2,000,000,000 bytes");
  });

  test("reading reports progress, and stops when cancelled", async () => {
    const bytes = Buffer.from(`a,b\n${"x,1\n".repeat(5e6)}`);
    const control = new AbortController();
    const shares = [];
    const onProgress = (share) => {
      shares.push(share);
      control.abort();
    };
    await expect(readTable(bytes, { signal: control.signal, onProgress })).rejects.toMatchObject({
      name: "AbortError",
    });
    expect(shares).toHaveLength(1);
    expect(shares[0]).toBeLessThan(1);
  });
});

describe("properties", () => {
  const unit = fc.constantFrom(..."ab0123456789.-", ",", ";", "\t", "|", '"', "\n", "\r\n", " ", "é", "😀");
  const cell = fc.string({ unit, maxLength: 18 }).filter((text) => !/^(?:-|\.\.\.?)$/.test(text.trim()));
  const columns = Object.fromEntries(["id", "a", "b"].map((name) => [name, { type: "text" }]));

  test("the fast path gives the cells that PapaParse does", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 80 }),
        fc.record({
          delimiter: fc.constantFrom(",", ";", "\t", "|", "::"),
          newline: fc.constantFrom("\n", "\r\n", "\r"),
          quotes: fc.boolean(),
        }),
        async (rows, dialect) => {
          const text = Papa.unparse([["id", "a", "b"], ...rows.map((row, i) => [`r${i}`, ...row])], dialect);
          const { delimiter, newline } = dialect;
          const expected = Papa.parse(text, { delimiter, newline, header: true }).data;
          const cells = await readCells(text, { delimiter, header: 1, columns });
          for (const name of ["id", "a", "b"])
            expect(cells[name]).toEqual(expected.map((row) => row[name].trim() || null));
        },
      ),
      seeded(200),
    ));

  test("numbers are read to the last bit", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.double({ noNaN: true, min: -1e15, max: 1e15 }), fc.integer({ min: 0, max: 21 })), {
          minLength: 1,
          maxLength: 50,
        }),
        async (pairs) => {
          const texts = pairs.flatMap(([value, digits]) => [
            String(value),
            value.toFixed(digits),
            (value % 1000).toFixed(digits),
            (1 / (2 + Math.abs(value))).toFixed(digits),
          ]);
          expect((await readCells(`v\n${texts.join("\n")}`)).v).toEqual(texts.map(Number));
        },
      ),
      seeded(200),
    ));

  test("any bytes give a table or an error of our own", () =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof(fc.uint8Array({ maxLength: 60 }), fc.string({ unit, maxLength: 60 })),
        async (source) => {
          const outcome = await readTable(source).catch((error) => error);
          if (outcome instanceof Error) expect(outcome.name).toBe("Error");
          else
            for (const column of outcome.columns) expect(column.codes ?? column.values).toHaveLength(outcome.rowCount);
        },
      ),
      seeded(400),
    ));
});

describe("writeCsv", () => {
  test("keeps text from becoming a formula, and numbers as numbers", () => {
    const row = ["=1+1", "+x", "-x", "@x", " =x", "\t=x", "a;=x", -1.5, "-2", NaN, null, 'a,"b"\n'];
    expect(writeCsv([row])).toBe(`'=1+1,'+x,'-x,'@x,' =x,"'\t=x","a;=x",-1.5,-2,,,"a,""b""\n"\r\n`);
  });

  test("is read back by PapaParse", () =>
    fc.assert(
      fc.property(
        fc.array(
          fc.string().map((text) => `x${text}`),
          { minLength: 1 },
        ),
        (row) => {
          expect(Papa.parse(writeCsv([row, row]), { delimiter: ",", skipEmptyLines: true }).data).toEqual([row, row]);
        },
      ),
      seeded(),
    ));
});
