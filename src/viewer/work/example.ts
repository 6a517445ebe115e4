import type { Linked } from "../shared/link.ts";

/** What the viewer opens on. public/examples/README.md gives its sources. */
export const EXAMPLE: Linked = {
  src: "examples/flight-delays.csv",
  spec: {
    grid: "us_states_territories",
    title: "How late were America’s flights?",
    subtitle: "Mean delay over 7 days on each of 3,399 routes, by state of origin, January to June 2001",
    footnotes: ["Source: U.S. Bureau of Transportation Statistics, through vega-datasets"],
    scales: { y: { label: "Minutes late" } },
  },
};
