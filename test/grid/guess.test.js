import { expect, test } from "vitest";
import { fitsStates } from "../../src/grid/guess.ts";
import { listGrids, loadGrid, rankGrids } from "../../src/grid/index.ts";

const best = async (values) => (await rankGrids(values))[0];
const counting = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => String(from + i));
const { entries } = await loadGrid("us_states");
const postal = entries.map(({ code }) => code);

test("every built-in is found by its own codes and by its own names", async () => {
  for (const name of listGrids()) {
    const grid = await loadGrid(name);
    const expected = /^us_states_(wide|compact|contiguous)$/.test(name) ? "us_states" : name;
    for (const column of ["code", "name"]) {
      const fit = await best(grid.entries.map((entry) => entry[column]));
      expect(fit, `${name} by ${column}`).toMatchObject({ name: expected, matched: grid.entries.length });
    }
  }
});

test.each([
  ["us_states", ["Texas", "Ohio", "Georgia", "Total"]],
  ["us_states", ["06", "36", "48"]],
  ["us_states_pr", [...postal, "PR"]],
  ["au_states", ["WA", "SA", "NT", "NSW"]],
  ["de_states", ["Bayern", "Thueringen", "Berlin"]],
  ["eu", ["DE", "FR", "EL", "PL", "EU27"]],
  ["europe", ["DE", "FR", "NO", "CH", "RS"]],
  ["world", ["Japan", "Brazil", "Kenya", "Georgia"]],
  ["us_oh_counties", ["Adams County, OH", "Allen County, OH", "Brown County, OH"]],
  ["us_counties", ["1001", "6037", "17031"]],
  ["us_counties_2019", ["1001", "2063", "9001"]],
  ["us_counties_2022", ["1001", "2063", "9110"]],
  ["us_ct_counties_2022", ["Capitol", "Naugatuck Valley", "Northwest Hills"]],
])("chooses %s for %j", async (name, values) => {
  expect((await best(values)).name).toBe(name);
});

test.each([
  [[]],
  [[""]],
  [["apples", "pears", "Texas"]],
  [["M", "F"]],
  [counting(1, 12)],
  [counting(1, 20)],
  [counting(1, 51)],
  [["2016", "2020"]],
])("nothing fits %j", async (values) => {
  expect(await rankGrids(values)).toEqual([]);
});

test("names and letter codes score above small numbers, and many regions above one", async () => {
  const fips = await best(entries.map(({ metadata }) => String(Number(metadata.code_fips))));
  expect(fips.name).toBe("us_states");
  expect(fips.score).toBeLessThan((await best(postal.slice(0, 25))).score);
  expect((await best(["US"])).score).toBeLessThan((await best(["CA", "TX", "NY"])).score);
});

test("fitsStates gives the score of us_states, and runners-up follow in order", async () => {
  const values = [...postal.slice(10), "Total", ""];
  const fits = await rankGrids(values);
  expect(fits[0]).toEqual({ name: "us_states", matched: 41, size: 51, score: await fitsStates(values) });
  expect(fits.length).toBeGreaterThan(1);
  expect(fits.map(({ score }) => score)).toEqual(fits.map(({ score }) => score).sort((a, b) => b - a));
});

test.each([[["CA"]], [["CA", "CO"]], [["AL", "DE"]], [["GA"]]])(
  "%j are states, but in a column of countries",
  async (values) => {
    expect((await best(values)).name).toBe("us_states");
    expect((await rankGrids(values, { column: "Country code" }))[0].name).toMatch(/^(americas|europe|africa)$/);
  },
);
