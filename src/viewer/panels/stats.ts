import type { Stat } from "../../index.ts";
import { type Child, h } from "../shared/dom.ts";
import { field, hint, iconButton, input, type Option, pair, section, select, worded } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";
import type { Path } from "../work/paths.ts";
import { gridOf } from "./grid.ts";

type Fields = (form: Form, at: (key: string) => Path) => Child;

const [ALONG, ACROSS, FITS, SPREADS] = ["Along each series", "Across the series", "Trends", "Distributions"];

const BANDS: Option[] = [
  [[0.25, 0.75], "Middle 50%"],
  [[0.1, 0.9], "Middle 80%"],
  [[0.05, 0.95], "Middle 90%"],
  [[0, 1], "Least to greatest"],
];
const band: Fields = (form, at) => form.select("Band", at("band"), BANDS, "None");
const points: Fields = (form, at) => form.number("Points", at("points"), "Auto", { min: 2, step: 1 });

/** Both ends are needed, so the first to be typed waits for the second. */
const limits: Fields = (form, at) => {
  const path = at("limits");
  const chosen = form.chosen(path);
  const keys = [0, 1].map((end) => `${path.join()} ${end}`);
  const texts = keys.map((key, end) => (Array.isArray(chosen) ? String(chosen[end]) : form.recall(key)));
  const [from, to] = texts.map((text, end) => {
    const commit = (typed: string): void => {
      const both = texts.with(end, typed);
      const isWhole = both.every(Boolean);
      keys.forEach((key, index) => form.remember(key, isWhole ? "" : both[index]));
      form.set(path, isWhole ? both.map(Number) : undefined);
    };
    return input(text, commit, { type: "number", step: "any", placeholder: "Auto" });
  });
  return pair("Limits", from, to);
};

const edges: Fields = (form, at) => {
  const chosen = form.chosen(at("edges"));
  const commit = (text: string): void => form.set(at("edges"), text.match(/[^\s,;]+/g)?.map(Number));
  return field(
    "Or edges",
    input(Array.isArray(chosen) ? chosen.join(", ") : "", commit, { placeholder: "Such as 0, 10, 20" }),
  );
};

const STATS: Record<Stat["type"], [label: string, group: string, fields?: Fields]> = {
  rolling: [
    "Rolling mean",
    ALONG,
    (form, at) => [
      form.number("Window", at("window"), "7 values", { min: 1, step: 1 }),
      form.select("Aligned", at("align"), [["center", "At its centre"]], "At its end"),
    ],
  ],
  total: [
    "Total per period",
    ALONG,
    (form, at) => [
      field(
        "Per",
        select(worded("day", "week", "month", "year"), form.chosen(at("per")), (per) => form.set(at("per"), per)),
      ),
      form.select("As", at("summary"), worded("mean"), "Sum"),
    ],
  ],
  change: ["Change from the previous", ALONG, (form, at) => form.check("As a percentage", at("percent"))],
  index: ["Index to the first value", ALONG, (form, at) => form.number("Base", at("base"), "100")],
  perCapita: [
    "Per head",
    ALONG,
    (form, at) => [
      field(
        "Population",
        select(populations(form), form.chosen(at("population")), (name) => form.set(at("population"), name)),
      ),
      form.number("Per", at("per"), "1 head", { min: 0 }),
    ],
  ],
  median: ["Median", ACROSS, band],
  mean: ["Mean", ACROSS, band],
  sum: ["Sum", ACROSS, band],
  linear: [
    "Linear fit",
    FITS,
    (form, at) => [
      form.select("Interval", at("interval"), worded("prediction", "none"), "Confidence"),
      form.number("Level", at("level"), "0.95", { min: 0, max: 1 }),
      points(form, at),
    ],
  ],
  smooth: [
    "Smooth (LOESS)",
    FITS,
    (form, at) => [
      form.number("Span", at("span"), "0.75", { min: 0 }),
      form.select(
        "Degree",
        at("degree"),
        [
          [1, "Linear"],
          [0, "Constant"],
        ],
        "Quadratic",
      ),
      points(form, at),
    ],
  ],
  expectation: ["Mean at each x", FITS],
  histogram: [
    "Histogram",
    SPREADS,
    (form, at) => [
      form.number("Bins", at("bins"), "Auto", { min: 1, step: 1 }),
      edges(form, at),
      limits(form, at),
      form.select("Closed on", at("closed"), worded("left", "right")),
      form.select(
        "Height",
        at("normalization"),
        [
          ["probability", "Probability"],
          ["pdf", "Probability density"],
          ["density", "Count per unit"],
        ],
        "Count",
      ),
    ],
  ],
  density: [
    "Density",
    SPREADS,
    (form, at) => [
      form.select(
        "Kernel",
        at("kernel"),
        worded("epanechnikov", "triangular", "rectangular", "biweight", "cosine"),
        "Gaussian",
      ),
      form.number("Bandwidth", at("bandwidth"), "Auto", { min: 0 }),
      limits(form, at),
      points(form, at),
    ],
  ],
  frequency: ["Count of rows", SPREADS],
};

/** Columns of numbers in the table and the grid that are on no axis, those that are named like a population first. */
function populations(form: Form): Option<string>[] {
  const ofGrid = Object.keys(gridOf(form)?.entries[0]?.metadata ?? {}).filter(
    (name) => !/^(code|name|alias)/i.test(name),
  );
  const names = [...form.columns.filter(({ type }) => type === "number").map(({ name }) => name), ...ofGrid];
  const isLikely = (name: string): number => Number(/pop/i.test(name));
  const drawn = form.resolved.layers?.flatMap(({ x, y }) => [x, y]) ?? [];
  return names
    .filter((name) => !drawn.includes(name))
    .toSorted((a, b) => isLikely(b) - isLikely(a))
    .map((name) => [name, name]);
}

/** The statistics of one layer, in the order that they apply. */
export function statSection(form: Form, layer: number, extra: Child): HTMLElement {
  const path = ["layers", layer, "stat"];
  const chosen = form.layers[layer]?.stat;
  const isChain = Array.isArray(chosen);
  const stats = [chosen ?? []].flat();
  const setAll = (all: readonly object[]): void => form.setNaming(path, all.length > 1 ? all : all[0], []);
  const cards = stats.map((stat, index) => {
    const [label, , fields] = STATS[stat.type];
    const raise = (): void => setAll(stats.toSpliced(index - 1, 2, stat, stats[index - 1]));
    return h(
      "div",
      { class: "card", role: "group", "aria-label": label, "data-key": stat.type },
      h(
        "div",
        { class: "row" },
        h("h3", {}, index > 0 && h("span", { class: "muted" }, "then "), label),
        index > 0 && iconButton("up", `Move ${label} earlier`, raise),
        iconButton("close", `Remove ${label}`, () => setAll(stats.toSpliced(index, 1))),
      ),
      fields?.(form, (key) => (isChain ? [...path, index, key] : [...path, key])),
    );
  });
  const add = (type: string): void => {
    const population = populations(form)[0]?.[0];
    if (type !== "perCapita") setAll([...stats, { type, ...(type === "total" && { per: "month" }) }]);
    else if (population !== undefined) setAll([...stats, { type, population }]);
    else form.session.fail("Per head needs a column of population, in the table or in the grid.");
  };
  const options = Object.entries(STATS).map(([type, [label, group]]): Option<string> => [type, label, group]);
  const prompt = stats.length > 0 ? "Then…" : "Add a statistic…";
  return section(
    "Statistics",
    cards,
    select([["", prompt], ...options], "", add, { class: "adder", "aria-label": "Add a statistic" }),
    stats.length === 1 && hint("A further statistic works on the result of this one."),
    extra,
  );
}
