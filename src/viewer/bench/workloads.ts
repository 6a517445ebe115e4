import { loadGrid, type Spec } from "../../index.ts";

/** Facets, series in each, and points in each series. */
export const WORKLOADS = {
  small: [51, 1, 200],
  dense: [51, 20, 1000],
  county: [51, 60, 1000],
  many: [3000, 1, 1000],
  long: [51, 2, 100_000],
  scale: [51, 600, 1000],
  scatter: [51, 1, 19_608],
} as const;

export type WorkloadName = keyof typeof WORKLOADS;

export interface Variant {
  /** Each series has times of its own, at uneven steps. */
  readonly irregular?: boolean;
  /** How many colours the series take in turn. */
  readonly colors?: number;
  /** Each facet has a y scale of its own. */
  readonly freeY?: boolean;
  /** How many times the view is magnified along x. */
  readonly zoom?: number;
}

export type Domain = [number, number];

/** One whole series. */
export type Series = { region: string; name: string; group: string; x: Float64Array; y: Float64Array };

export interface Workload {
  /** For the element's `data` and `spec`. */
  readonly series: Series[];
  readonly spec: Spec;
  readonly mark: "line" | "point";
  readonly cells: readonly { code: string; row: number; col: number }[];
  readonly x: Domain;
  readonly y: Domain;
  readonly variant: Variant;
}

const START = Date.UTC(2020, 0, 1);
const SPAN = 1000 * 86_400_000;

/** The same numbers in [0, 1) on every run. */
function seededRandom(): () => number {
  let state = 2463534242;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** Series in a grid of cells; 51 of them are taken to be `us_states`. */
export function workloadOf(
  series: Series[],
  cells: Workload["cells"],
  y: Domain,
  variant: Variant = {},
  mark: Workload["mark"] = "line",
): Workload {
  const x: Domain = [Infinity, -Infinity];
  for (const one of series) [x[0], x[1]] = [Math.min(x[0], one.x[0]), Math.max(x[1], one.x[one.x.length - 1])];
  const spec: Spec = {
    title: `${series.reduce((sum, one) => sum + one.y.length, 0).toLocaleString("en-US")} points`,
    region: "region",
    grid: cells.length === 51 ? "us_states" : [...cells],
    link: variant.freeY ? "x" : "both",
    layers: [{ mark, x: "x", y: "y", series: "name", color: variant.colors ? "group" : null }],
    scales: { x: { type: "time" }, y: variant.freeY ? {} : { domain: y } },
  };
  return { series, spec, mark, cells, x, y, variant };
}

/** Noisy random walks over a yearly wave, between about 0 and 100. */
export async function generate(name: WorkloadName, variant: Variant = {}): Promise<Workload> {
  const [facets, each, points] = WORKLOADS[name];
  const cells =
    facets === 51
      ? (await loadGrid("us_states")).entries
      : Array.from({ length: facets }, (_, i) => ({ code: `r${i}`, row: 1 + Math.floor(i / 60), col: 1 + (i % 60) }));
  const random = seededRandom();
  const even = Float64Array.from({ length: points }, (_, i) => START + (i * SPAN) / points);
  const wave = even.map((time) => 8 * Math.sin((2 * Math.PI * (time - START)) / (365 * 86_400_000)));
  const mark = name === "scatter" ? "point" : "line";
  const noise = mark === "point" ? () => 30 * (random() + random() - 1) : () => 6 * (random() - 0.5);
  const series = cells.flatMap(({ code }, facet) =>
    Array.from({ length: each }, (_, i): Series => {
      const size = variant.freeY ? 10 ** (facet % 4) : 1;
      const y = new Float64Array(points);
      let level = 30 + 40 * random();
      for (let at = 0; at < points; at++) {
        level += (40 * (random() - 0.5)) / Math.sqrt(points);
        y[at] = size * (level + wave[at] + noise());
      }
      const x =
        variant.irregular || mark === "point"
          ? even.map((time) => time + Math.floor((random() * SPAN) / points))
          : even;
      return { region: code, name: `series ${i}`, group: `group ${i % (variant.colors ?? 1)}`, x, y };
    }),
  );
  return workloadOf(series, cells, [0, 100], variant, mark);
}

/** The x domain of a step of a pan. It shows nine tenths of the data, and moves by a fraction of a pixel more than a whole number. */
export function panned({ x: [from, to], variant }: Pick<Workload, "x" | "variant">, step: number): Domain {
  const shown = (0.9 * (to - from)) / (variant.zoom ?? 1);
  const there = Math.abs((step % 18) - 9) + 0.013 * step;
  const left = from + (to - from) * (0.5 - 0.5 / (variant.zoom ?? 1)) + there * 0.0113 * shown;
  return [left, left + shown];
}

/** The x domain of a step of a zoom, each of another length. */
export function zoomed(workload: Pick<Workload, "x" | "variant">, step: number): Domain {
  const [left, right] = panned(workload, 9);
  const cut = (right - left) * 0.004 * (Math.abs((step % 18) - 9) + 0.013 * step);
  return [left + cut, right - cut];
}
