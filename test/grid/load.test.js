import { afterAll, afterEach, expect, test, vi } from "vitest";
import { serve } from "../../e2e/support/server.js";
import { loadGrid } from "../../src/grid/index.ts";
import { isGridUrl } from "../../src/grid/load.ts";

const FILE = "code,name,row,col\nZH,Zürich,1,1\n";
const server = await serve({ mounts: {} });
server.files
  .set("/grids/ours.csv", FILE)
  .set("/utf16.csv", Buffer.from(`\uFEFF${FILE}`, "utf16le"))
  .set("/latin.csv", Buffer.from(FILE, "latin1"))
  .set("/page.csv", "<!doctype html>");
afterAll(() => server.close());
afterEach(() => vi.restoreAllMocks());

const mockFetch = () => vi.spyOn(globalThis, "fetch").mockImplementation(async () => new Response(FILE));

test("loads a URL in any common encoding", async () => {
  const grids = await Promise.all(
    ["grids/ours", "utf16", "latin"].map((path) => loadGrid(`${server.url}/${path}.csv`)),
  );
  expect(grids.map(({ entries }) => entries[0].name)).toEqual(Array(3).fill("Zürich"));
  expect(grids.map(({ notes }) => notes.map(({ kind }) => kind))).toEqual([[], [], ["encoding"]]);
});

test("a grid in another script, or with a stray byte, keeps its names", async () => {
  const nameIn = async (bytes) => (await loadGrid(`data:text/csv;base64,${bytes.toString("base64")}`)).entries[0].name;
  expect(await nameIn(Buffer.from(FILE.replace("Zürich", "\xcc\xee\xf1\xea\xe2\xe0"), "latin1"))).toBe("Москва");
  const stray = Buffer.from(FILE.replace("Zürich", "Zürich-Süd@")).map((byte) => (byte === 64 ? 0xe9 : byte));
  expect(await nameIn(stray)).toBe("Zürich-Südé");
  expect(await nameIn(Buffer.from(`\`\`\`csv\n${FILE.replace("1,1", "１,１")}\`\`\`\n`))).toBe("Zürich");
});

test("geofacet:NAME comes from the base URL", async () => {
  for (const base of [`${server.url}/grids`, `${server.url}/grids/`]) {
    expect((await loadGrid("geofacet:ours", { base })).entries).toHaveLength(1);
  }
  await expect(loadGrid("geofacet:absent", { base: server.url })).rejects.toThrow(/absent\.csv.*404/);
  await expect(loadGrid("geofacet:../latin", { base: `${server.url}/grids` })).rejects.toThrow("is not the name");
});

test("the default base is the geofacet collection", async () => {
  const fetch = mockFetch();
  await loadGrid("geofacet:aus_grid1");
  expect(fetch.mock.calls[0][0]).toBe(
    "https://raw.githubusercontent.com/hafen/grid-designer/master/grids/aus_grid1.csv",
  );
});

test("no other name is fetched", async () => {
  const fetch = mockFetch();
  await expect(loadGrid("us_sates")).rejects.toThrow('Did you mean "us_states"?');
  await expect(loadGrid("aus_grid1")).rejects.toThrow("geofacet:NAME");
  await expect(loadGrid("constructor")).rejects.toThrow("no built-in grid");
  await loadGrid("eu_grid1");
  expect(fetch).not.toHaveBeenCalled();
});

test("an error names the file", async () => {
  await expect(loadGrid(`${server.url}/page.csv`)).rejects.toThrow(/page\.csv.*needs a header/);
});

test("loading can be cancelled", async () => {
  await expect(loadGrid("world", { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
});

test("tells URLs from names", () => {
  const urls = ["https://example.com/g", "./g", "g.csv", "g.CSV?v=2", "data:text/csv,code", "blob:null/1"];
  expect([...urls, "us_states", "geofacet:g.csv", "St. Gallen"].filter(isGridUrl)).toEqual(urls);
});

test("a name of geofacet's, or a path outside a page, says what to write", async () => {
  await expect(loadGrid("aus_grid1")).rejects.toThrow('Did you mean "geofacet:aus_grid1"?');
  await expect(loadGrid("usa")).rejects.toThrow('Did you mean "us_states"?');
  await expect(loadGrid("wards.csv")).rejects.toThrow("parseGrid");
});
