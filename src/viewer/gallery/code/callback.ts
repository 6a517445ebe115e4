import { type Composed, geofacet, type Plot, type Table } from "../../../index.ts";

const plot: Plot = (counties, { code }) => {
  if (counties.length < 3) throw new Error("Too few counties");
  const rates = counties.map(({ rate }) => Number(rate)).sort((a, b) => a - b);
  const median = (rates[(rates.length - 1) >> 1] + rates[rates.length >> 1]) / 2;
  return {
    title: `${code} ${median.toFixed(1)}%`,
    layers: [
      { mark: "area", x: "rate", opacity: 0.5, stat: { type: "density", bandwidth: 1, limits: [0, 25] } },
      { mark: "rule", x: { value: median }, color: { value: "#d9622b" }, label: "Median county" },
    ],
  };
};

export function build(table: Table): Promise<Composed> {
  return geofacet(table, "state", plot, {
    title: "The typical county had four times the jobless rate in Michigan as in North Dakota",
    subtitle: "Distribution of counties by unemployment rate, in per cent, 2009",
    footnotes: ["Source: U.S. Bureau of Labor Statistics"],
    grid: "us_states",
    axes: { label: "" },
    scales: { y: { labels: false, gridlines: false } },
  });
}
