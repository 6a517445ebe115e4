import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as g from "../../src/spec/index.ts";
import { resolve } from "../../src/spec/resolve.ts";
import { cells, cross, drawn } from "./support.js";

const { data, mapping, visual, field, product, sum } = g;
const rows = cross({ state: ["OH", "TX"], year: [2001, 2002] }, (_, i) => ({
  jobs: 10 * (i + 1),
  people: 100,
  size: ["low", "high"][i % 2],
  wave: [10, 9, -1, -2][i],
}));
const base = data(rows).times(mapping("year", "jobs"));

/** Through JSON, as a saved spec goes. */
async function run(algebra, options = { region: "state" }) {
  const composed = await g.compose(algebra, options);
  const spec = JSON.parse(JSON.stringify(composed.spec));
  expect(spec).toEqual(composed.spec);
  return { ...(await resolve(composed.data, spec)), given: spec };
}
const values = (resolved, channel, index = 0) => drawn(resolved, index, channel).map(([, value]) => value);

describe("product and sum", () => {
  test("come to ordinary layers on one table", async () => {
    const { given } = await run(
      base.times(visual("point").plus(g.linear({ level: 0.9 }).times(visual({ opacity: 0.5 })))),
    );
    expect(given).toEqual({
      version: 1,
      region: "state",
      layers: [
        { mark: "point", x: "year", y: "jobs" },
        { x: "year", y: "jobs", opacity: 0.5, stat: { type: "linear", level: 0.9 } },
      ],
    });
  });

  test("product is associative and distributes over sum", async () => {
    const atom = fc.constantFrom(
      visual("bar"),
      visual("point", { color: { value: "red" } }),
      mapping({ color: "size" }),
      mapping({ y: "people" }),
      g.smooth(),
      g.analysis({ type: "index" }),
    );
    const layers = async (algebra) => (await g.compose(base.times(algebra))).spec.layers;
    const property = fc.asyncProperty(atom, atom, atom, async (a, b, c) => {
      expect(await layers(product(a, sum(b, c)))).toEqual(await layers(sum(product(a, b), product(a, c))));
      expect(await layers(product(sum(a, b), c))).toEqual(await layers(sum(product(a, c), product(b, c))));
      expect(await layers(product(product(a, b), c))).toEqual(await layers(product(a, product(b, c))));
    });
    await fc.assert(property, { seed: 11, numRuns: 60 });
  });

  test("the later factor wins, and analyses add up", async () => {
    const [red, bySize] = [visual({ color: { value: "red" } }), mapping({ color: "size" })];
    const { given } = await run(
      base.times(sum(product(red, bySize), product(bySize, red), product(g.expectation(), g.smooth()))),
    );
    expect(given.layers.map(({ color }) => color)).toEqual(["size", { value: "red" }, undefined]);
    expect(given.layers[2].stat).toEqual([{ type: "expectation" }, { type: "smooth" }]);
  });

  test("the analyses of one variable", async () => {
    const { spec } = await run(
      product(data(rows), mapping("jobs"), sum(g.histogram({ bins: 2 }), g.density(), g.frequency())),
    );
    expect(spec.layers.map(({ mark, y, stat }) => [mark, y, stat.type].join())).toEqual([
      "bar,,histogram",
      "line,,density",
      "bar,,frequency",
    ]);
  });

  test("a table with no regions repeats, even when it is drawn first", async () => {
    const resolved = await run(sum(product(data([{ goal: 5 }]), mapping({ y: "goal" }), visual("rule")), base), {});
    expect(resolved.spec.region).toBe("state");
    expect(resolved.layers.map(({ regions }) => regions?.length)).toEqual([undefined, 4]);
  });
});

describe("fields", () => {
  test("rename, transform and compute", async () => {
    const share = field(["jobs", "people"], (jobs, people) => jobs / people, "Share");
    const resolved = await run(
      data(rows).times(mapping(field("year", "Year"), share, { size: field("jobs", (n) => n + 1) })),
    );
    expect(values(resolved, "y")).toEqual([0.1, 0.2, 0.3, 0.4]);
    expect(values(resolved, "size")).toEqual([11, 21, 31, 41]);
    expect(resolved.given.scales).toEqual({ x: { label: "Year" }, y: { label: "Share" }, size: { label: "jobs" } });
  });

  test("a gap stays a gap, text stays text and a Date is a time", async () => {
    const gaps = rows.map((row, i) => ({ ...row, jobs: i === 1 ? null : row.jobs }));
    const fields = mapping(
      field("year", (y) => new Date(Date.UTC(y, 0))),
      field("jobs", (n) => n * 2),
      { color: field("year", String) },
    );
    const resolved = await run(data(gaps).times(fields));
    expect(drawn(resolved, 0, "x", "y", "color")[1]).toEqual(["OH", Date.UTC(2002, 0), null, "2002"]);
  });

  test("a transform reaches each point of a folded table", async () => {
    const wide = data([{ state: "OH", 2001: 4, 2002: 6, people: 2 }], {
      fold: { columns: ["2001", "2002"], as: ["year", "n"] },
    });
    const resolved = await run(
      wide.times(
        mapping(
          "year",
          field(["n", "people"], (n, people) => n / people),
        ),
      ),
    );
    expect(values(resolved, "y")).toEqual([[2, 3]]);
  });

  test.each([
    [field("size", g.renamer({ high: "Big", low: "Small" })), ["Small", "Big"], { domain: ["Big", "Small"] }],
    [field("year", (y) => y - 2000, g.renamer(["One", "Two"])), ["One", "Two"], { domain: ["One", "Two"] }],
    [field("size", g.sorter("low", "high")), ["low", "high"], { domain: ["low", "high"] }],
    [field("size", g.presorted), ["low", "high"], { order: "data" }],
    [field("wave", g.nonnumeric), ["10", "9"], { domain: ["-2", "-1", "9", "10"] }],
    [field(g.direct("Model"), "Source"), ["Model", "Model"], { label: "Source" }],
    [field(g.direct(["a", "b", "c", "d"]), "Key"), ["a", "b"], { label: "Key" }],
  ])("helper %#", async (color, expected, scale) => {
    const resolved = await run(base.times(mapping({ color })));
    expect(values(resolved, "color").slice(0, 2)).toEqual(expected);
    expect(resolved.given.scales.color).toMatchObject(scale);
  });

  test("verbatim and named scales leave the usual scale to other layers", async () => {
    const layers = sum(
      mapping({ color: field("size", (size) => (size === "low" ? "teal" : "red"), g.verbatim) }),
      mapping({ color: field("size", "Kind", g.scale("kind")), y: field("people", "People", g.scale("right")) }),
    );
    const { given } = await run(base.times(layers), {
      region: "state",
      scales: { kind: g.clipped(g.fromContinuous("viridis"), { above: "red" }) },
    });
    expect(given.scales[given.layers[0].scales.color]).toEqual({ type: "identity" });
    expect(given.layers[1]).toMatchObject({ scales: { color: "kind" }, axis: "right" });
    expect(given.scales).toMatchObject({
      kind: { label: "Kind", palette: "viridis", above: "red" },
      right: { label: "People" },
    });
    expect(given.scales.color).toBeUndefined();
  });

  test("dateTicks", () => {
    const dates = [new Date(0), 86_400_000];
    expect(g.dateTicks(dates, (date) => `d${date.getUTCDate()}`)).toEqual([
      { value: 0, label: "d1" },
      { value: 86_400_000, label: "d2" },
    ]);
    expect(() => g.dateTicks(dates, ["one"])).toThrow("1 for 2");
  });
});

describe("wide and grouped data", () => {
  test("a list of columns is a series each, which dims names", async () => {
    const resolved = await run(data(rows).times(mapping("year", ["people", "jobs"], { color: g.dims(1) })));
    expect(drawn(resolved, 0, "y", "color", "series").filter((_, row) => row % 4 === 3)).toEqual([
      ["TX", 100, "people", "people"],
      ["TX", 40, "jobs", "jobs"],
    ]);
    expect(resolved.given.scales.color.domain).toEqual(["people", "jobs"]);
  });

  test("two dimensions cross, as rows by columns of facets", async () => {
    const facets = { row: field(g.dims(1), g.renamer(["Year", "Wave"])), col: g.dims(2) };
    const resolved = await run(
      data(rows.slice(0, 1)).times(mapping(["year", "wave"], [["people", "jobs"]], facets)),
      {},
    );
    expect(drawn(resolved, 0, "x", "y")).toEqual([
      ["Year / people", 2001, 100],
      ["Year / jobs", 2001, 10],
      ["Wave / people", 10, 100],
      ["Wave / jobs", 10, 10],
    ]);
    expect(resolved.grid.entries[0].code).toBe("Year / people");
  });

  test("pregrouped has an entry for each group", async () => {
    const groups = {
      x: [
        [1, 2],
        [1, 2, 3],
      ],
      y: [
        [4, 5],
        [6, 7, 8],
      ],
      color: ["a", "b"],
      region: "OH",
    };
    const resolved = await run(g.pregrouped(groups), { grid: "us_states" });
    expect(drawn(resolved, 0, "x", "y", "color")[1]).toEqual(["OH", [1, 2, 3], [6, 7, 8], "b"]);
  });

  test("pregrouped takes categories within a group", async () => {
    const groups = { x: [["a", "b"], ["a"]], y: [[4, 5], [6]], wrap: ["one", "two"] };
    const resolved = await run(g.pregrouped(groups).times(visual("bar")), {});
    expect(drawn(resolved, 0, "x", "y").join(" ")).toBe("one,a,4 one,b,5 two,a,6");
  });

  test("wrap makes facets in a sorter's order, with the options given", async () => {
    const resolved = await run(base.times(mapping({ wrap: field("size", g.sorter(["low", "high"])) })), {
      facet: { perPage: 1 },
    });
    expect(resolved.grid.entries.map(({ code }) => code)).toEqual(["low", "high"]);
    expect(resolved.pages).toEqual([1, 2]);
    expect(cells(resolved.main.table, "size")).toHaveLength(4);
  });
});

test.each([
  [() => mapping({ colour: "size" }), 'no channel "colour". Did you mean "color"?'],
  [() => mapping("year", "jobs"), "Multiply it by data(table)"],
  [() => base.times({ mark: "bar" }), "Expected the result of"],
  [() => base.times(visual("lien")), 'Did you mean "line"?'],
  [() => base.times(mapping({ y: field("job", Math.log) })), 'no column "job" for y'],
  [() => base.times(mapping({ y: field(["jobs", "people"]) })), "Give a function"],
  [() => base.times(mapping({ y: field("size", (size) => size.no.such) })), "The function for y failed in row 1"],
  [() => base.times(mapping({ color: g.direct([1]) })), "the data has 4 rows"],
  [() => base.times(mapping(["year", "wave"], ["jobs", "people", "wave"])), "Give lists of one length"],
  [() => base.times(mapping({ y: ["jobs", "size"] })), "both number and text"],
])("error %#", async (make, message) => {
  await expect((async () => g.compose(make()))()).rejects.toThrow(message);
});
