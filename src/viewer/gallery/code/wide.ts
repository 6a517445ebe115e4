import {
  compose,
  type Composed,
  data,
  dims,
  direct,
  field,
  mapping,
  renamer,
  smooth,
  sum,
  type Table,
  visual,
} from "../../../index.ts";

export function build(table: Table): Promise<Composed> {
  const days = data(table, { filter: [{ column: "year", oneOf: [2015] }] });
  const which = field(dims(1), renamer(["Daily high", "Daily low"]), "");
  const temperatures = days.times(mapping("date", ["high", "low"], { color: which, wrap: "city" }));
  const marks = sum(visual("point", { size: { value: 3 }, opacity: 0.4 }), smooth({ span: 0.4 }));
  const freezing = mapping({ y: direct(0) }).times(visual("rule", { dash: { value: "dot" } }));

  return compose(sum(temperatures.times(marks), freezing), {
    title: "In February 2015 New York froze, and Seattle stayed mild",
    subtitle: "Temperature in °C on each day of 2015, with LOESS curves",
    footnotes: ["Source: NOAA"],
    facet: { cols: 2 },
    axes: { label: "" },
    scales: { color: { palette: ["#d9622b", "#2f7fc9"] } },
  });
}
