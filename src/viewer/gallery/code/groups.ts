import {
  compose,
  type Composed,
  direct,
  field,
  pregrouped,
  presorted,
  type Table,
  verbatim,
  visual,
} from "../../../index.ts";

const COUNTRIES = ["China", "Rwanda", "South Africa", "Japan", "Brazil", "Egypt"];

export function build({ rowCount, columns }: Table): Promise<Composed> {
  const rows = Array.from({ length: rowCount }, (_, row) =>
    Object.fromEntries(columns.map((column) => [column.name, column.get(row)])),
  );
  const split = (column: string): number[][] =>
    COUNTRIES.map((country) => rows.filter((row) => row.country === country).map((row) => Number(row[column])));
  const lives = split("life");
  const colors = lives.map((life) => (life.some((years, i) => years < life[i - 1] - 1) ? "#d9622b" : "#8a9099"));
  const groups = pregrouped({
    x: split("year"),
    y: lives,
    wrap: field(direct(COUNTRIES), presorted),
    color: field(direct(colors), verbatim),
  });

  return compose(groups.times(visual("line", { width: 2.5 })), {
    title: "Famine, genocide and AIDS each broke the rise in life expectancy",
    subtitle:
      "Life expectancy at birth in years, every five years from 1955 to 2005. Orange: a fall of more than a year",
    footnotes: ["Source: Gapminder (CC BY 4.0)"],
    facet: { cols: 3 },
    axes: { label: "" },
    scales: { y: { outliers: "show" } },
  });
}
