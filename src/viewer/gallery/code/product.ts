import { compose, type Composed, data, field, linear, mapping, type Table, visual } from "../../../index.ts";

export function build(table: Table): Promise<Composed> {
  const logIncome = field("income", (income) => Math.log10(Number(income)), "Income per person");
  const countries = data(table).times(mapping(logIncome, field("life", "Life expectancy (years)"), { wrap: "area" }));
  const points = visual("point", { size: { value: 5 }, color: { value: "#8a9099" } }).times(
    mapping({ series: "country" }),
  );
  const ticks = [3, 4, 5].map((power) => ({ value: power, label: `$${(10 ** power).toLocaleString("en")}` }));

  return compose(countries.times(points.plus(linear())), {
    title: "Within every region, richer countries tend to live longer",
    subtitle:
      "A point for each country, with a linear fit and its 95% confidence band. Incomes are in international dollars",
    footnotes: ["Source: Gapminder (CC BY 4.0). The source gives no year."],
    facet: { cols: 3 },
    legend: false,
    scales: { x: { ticks } },
  });
}
