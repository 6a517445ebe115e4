import {
  compose,
  type Composed,
  data,
  field,
  fromContinuous,
  mapping,
  nonnumeric,
  sorter,
  type Table,
  visual,
} from "../../../index.ts";

export function build(table: Table): Promise<Composed> {
  const filter = [
    { column: "area", oneOf: ["South Asia", "Sub-Saharan Africa"] },
    { column: "year", oneOf: [1955, 1980, 2005] },
  ];
  const columns = mapping("fertility", "country", {
    color: field("year", nonnumeric, "Year"),
    wrap: field("area", sorter("Sub-Saharan Africa", "South Asia")),
  });

  return compose(data(table, { filter }).times(columns, visual("bar", { position: "dodge" })), {
    title: "Families shrank fast in Bangladesh and South Africa, and hardly at all in Nigeria",
    subtitle: "Children per woman",
    footnotes: ["Source: Gapminder (CC BY 4.0). The table has a selection of countries."],
    link: "x",
    facet: { cols: 2 },
    axes: { label: "" },
    scales: { color: fromContinuous("viridis") },
  });
}
