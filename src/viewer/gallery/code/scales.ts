import {
  clipped,
  compose,
  type Composed,
  data,
  dateTicks,
  field,
  mapping,
  scale,
  sum,
  type Table,
  visual,
} from "../../../index.ts";

export function build(table: Table): Promise<Composed> {
  const days = data(table, { filter: [{ column: "year", oneOf: [2015] }] }).times(mapping({ x: "date", wrap: "city" }));
  const middle = field(["low", "high"], (low, high) => (Number(low) + Number(high)) / 2, "Temperature (°C)");
  const rain = field("rain", "Precipitation (mm)");
  const warmth = mapping({ y: middle, color: field(middle, scale("warmth")) }).times(
    visual("point", { size: { value: 5 }, opacity: 1 }),
  );
  const wetness = mapping({ y: field(rain, scale("below")), color: field(rain, scale("wetness")) }).times(
    visual("bar", { width: 1 }),
  );
  const seasons = [0, 3, 6, 9].map((month) => Date.UTC(2015, month, 15));

  return compose(days.times(sum(warmth, wetness)), {
    title: "New York swings from frost to heat, and Seattle from wet to dry",
    subtitle: "The midpoint of each day's low and high, and its precipitation, 2015",
    footnotes: ["Source: NOAA"],
    facet: { cols: 2 },
    axes: { label: "" },
    scales: {
      x: { ticks: dateTicks(seasons, ["Winter", "Spring", "Summer", "Autumn"]) },
      y: { height: 2 },
      warmth: { ...clipped(["#f0c08e", "#c8371e"], { below: "#7a5fd0" }), domain: [0, 30] },
      wetness: { palette: ["#7fb0de", "#2f5fc9"] },
    },
  });
}
