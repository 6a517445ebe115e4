import { expect, test } from "vitest";
import { loadGrid } from "../../src/grid/load.ts";
import { data, field, geofacet, mapping, visual } from "../../src/spec/index.ts";
import { resolve } from "../../src/spec/resolve.ts";
import { readTable } from "../../src/table/index.ts";
import { cross, drawn } from "./support.js";

const rows = cross({ state: ["Ohio", "Texas", "Utah"], year: [2001, 2002] }, (_, i) => ({ rate: i + 2 }));
const line = { mark: "line", x: "year", y: "rate" };

async function run(plot, options, table = rows) {
  const made = await geofacet(table, "state", plot, options);
  const spec = JSON.parse(JSON.stringify(made.spec));
  expect(spec).toEqual(made.spec);
  return resolve(made.data, spec);
}
const text = (resolved, index, ...channels) =>
  drawn(resolved, index, ...channels)
    .map(String)
    .sort()
    .join(" ");

test("plot gets each region's rows and entry, and like layers are one", async () => {
  const seen = {};
  const plot = (own, entry) => {
    seen[entry.code] = own;
    return { layers: [line], title: `${entry.name}: ${own.length}` };
  };
  const { spec, unmatched } = await run(plot, { link: "x", title: "Rates" }, [
    ...rows,
    { state: "Oz", year: 2001, rate: 1 },
  ]);
  expect(seen).toEqual({ OH: rows.slice(0, 2), TX: rows.slice(2, 4), UT: rows.slice(4) });
  expect(spec).toMatchObject({
    link: "x",
    title: "Rates",
    grid: "us_states",
    layers: [line],
    facetTitles: { TX: "Texas: 2" },
  });
  expect(unmatched).toEqual(["Oz"]);
});

test("a region that fails shows its error, and the rest draw", async () => {
  const resolved = await run(async (_, { code }) => {
    if (code === "OH") throw new Error("No rates here.");
    return code === "TX" ? { ...line, y: "rte" } : line;
  });
  expect(resolved.spec.facetErrors).toEqual({ OH: "No rates here.", TX: expect.stringContaining('no column "rte"') });
  expect(text(resolved, 0, "y")).toBe("UT,6 UT,7");
});

test("when every region fails, nothing is drawn", async () => {
  const resolved = await run(() => ({ mark: "lien" }));
  expect(Object.values(resolved.spec.facetErrors)).toEqual(
    Array(3).fill(expect.stringContaining('Did you mean "line"?')),
  );
  expect(resolved.layers.map(({ table }) => table.rowCount)).toEqual([0]);
});

test("regions may differ in their layers, which keep their order", async () => {
  const resolved = await run((_, { code }) => ({ OH: [line], TX: [{ ...line, mark: "area" }, line] })[code]);
  expect(resolved.spec.layers.map(({ mark, regions }) => [mark, regions.toSorted()])).toEqual([
    ["area", ["TX"]],
    ["line", ["OH", "TX"]],
  ]);
});

test("layers that differ only in constants are one, with a column for each", async () => {
  const resolved = await run((own, { code }) => [
    { ...line, color: { value: code === "TX" ? "red" : "grey" } },
    { mark: "rule", y: { value: own[1].rate } },
  ]);
  expect(resolved.layers).toHaveLength(2);
  expect(text(resolved, 0, "y", "color")).toBe("OH,2,grey OH,3,grey TX,4,red TX,5,red UT,6,grey UT,7,grey");
  expect(resolved.spec.scales[resolved.spec.layers[0].scales.color].type).toBe("identity");
  expect(text(resolved, 1, "y")).toBe("OH,3 TX,5 UT,7");
  expect(resolved.spec.layers[1].y).toBe("rate");
});

test("algebra may close over a region's rows, or bring its own", async () => {
  const resolved = await run((own) => [
    mapping(
      "year",
      field("rate", (rate) => rate - own[0].rate, "Change"),
    ),
    data([{ year: 2002, top: own[1].rate }]).times(mapping("year", "top"), visual("point")),
  ]);
  expect(resolved.layers).toHaveLength(2);
  expect(text(resolved, 0, "y")).toBe("OH,0 OH,1 TX,0 TX,1 UT,0 UT,1");
  expect(text(resolved, 1, "y")).toBe("OH,3 TX,5 UT,7");
  expect(resolved.spec.scales.y.label).toBe("Change");
});

test("the rows of a table keep their times, after the options' filter", async () => {
  const table = await readTable("state,day,n\nOH,2020-01-01,4\nOH,2020-01-02,5\nOH,2020-01-03,6\n");
  const options = { grid: await loadGrid("us_states"), filter: [{ column: "n", min: 5 }] };
  const resolved = await run((own) => data(own.slice(0, 1)).times(mapping("day", "n")), options, table);
  expect(drawn(resolved, 0, "x", "y")).toEqual([["OH", Date.UTC(2020, 0, 2), 5]]);
  expect(resolved.layers[0].table.columns.find(({ name }) => name === "day").type).toBe("time");
});

test("a wide table still folds", async () => {
  const wide = [
    { state: "Ohio", 2001: 4, 2002: 5 },
    { state: "Utah", 2001: 6, 2002: 7 },
  ];
  const resolved = await run(
    ([own]) => ({ x: "year", y: "value", color: { value: own[2001] > 5 ? "red" : "blue" } }),
    {},
    wide,
  );
  expect(text(resolved, 0, "y", "color")).toBe("OH,4,5,blue UT,6,7,red");
});

test("a wrong region column or option is an error of the whole", async () => {
  await expect(geofacet(rows, "stat", () => line)).rejects.toThrow('Did you mean "state"?');
  await expect(geofacet(rows, "state", () => line, { lnk: "x" })).rejects.toThrow('Did you mean "link"?');
});
