import type { Entry } from "../entry.ts";
import {
  ALL_STATES,
  BLUE,
  BY_HOUR,
  FLIGHTS,
  GAPMINDER,
  GREY,
  HOURS,
  LABOR,
  NOAA,
  ORANGE,
  PALMER,
  STATES,
} from "./common.ts";

export const STATISTICS: Entry[] = [
  {
    id: "linear",
    name: "Linear fit",
    about:
      "`linear` fits each facet by least squares, here with `weights`, and draws its confidence band. Hover for the fitted value.",
    src: "gallery/flights-hourly.csv",
    spec: {
      title: "The risk of being late climbs hour by hour",
      subtitle:
        "Per cent of flights 15 minutes late or more, by hour of departure, with a trend weighted by flights and its 95% confidence band, January to June 2001",
      footnotes: [BY_HOUR],
      ...ALL_STATES,
      layers: [
        { mark: "point", x: "hour", y: "late", color: { value: GREY }, size: { value: 3 } },
        { x: "hour", y: "late", weights: "flights", color: { value: ORANGE }, stat: { type: "linear" } },
      ],
      scales: { x: HOURS, y: { label: "", domain: [0, 60] } },
    },
  },
  {
    id: "prediction",
    name: "Prediction band",
    about: "A fit for each colour, with the band in which nine new birds in ten would fall.",
    src: "gallery/penguins.csv",
    aspect: 2.2,
    spec: {
      title: "Males tend to outweigh females with flippers of the same length",
      subtitle: "Adult penguins of the Palmer Archipelago, with linear fits and 90% prediction bands",
      footnotes: [PALMER],
      region: "species",
      facet: { cols: 3 },
      layers: [
        { x: "flipper", y: "mass", color: "sex", stat: { type: "linear", interval: "prediction", level: 0.9 } },
        { mark: "point", x: "flipper", y: "mass", color: "sex" },
      ],
      scales: {
        x: { label: "Flipper length (mm)" },
        y: { label: "Body mass (kg)" },
        color: { label: "", palette: [ORANGE, BLUE] },
      },
    },
  },
  {
    id: "smooth",
    name: "Smooth",
    about: "`smooth` is LOESS. A smaller `span` follows the data more closely.",
    src: "gallery/flights-daily.csv",
    spec: {
      title: "In the East, delays eased in spring and came back in June",
      subtitle:
        "Mean delay in minutes, January to June 2001. Days beyond the scale are not shown, but count in the curve",
      footnotes: [FLIGHTS],
      ...ALL_STATES,
      layers: [
        {
          mark: "point",
          x: "date",
          y: "delay",
          color: { value: GREY },
          size: { value: 2 },
          opacity: 0.5,
          label: "Each day",
        },
        {
          x: "date",
          y: "delay",
          color: { value: ORANGE },
          width: 2,
          stat: { type: "smooth", span: 0.5 },
          label: "LOESS",
        },
      ],
      axes: { label: "" },
      scales: { x: { format: "%b" }, y: { domain: [-15, 35] } },
    },
  },
  {
    id: "density",
    name: "Density",
    about: "`density` of x, with a chosen `bandwidth` and `limits`. By default the bandwidth is Silverman's.",
    src: "gallery/health-income.csv",
    aspect: 1.8,
    spec: {
      title: "Sub-Saharan Africa stands apart in length of life",
      subtitle: "Distribution of countries by life expectancy, in years",
      footnotes: [`${GAPMINDER}. The source gives no year.`],
      region: "area",
      facet: { cols: 3 },
      layers: [
        { mark: "linesfill", x: "life", others: true, stat: { type: "density", bandwidth: 2, limits: [45, 90] } },
      ],
      axes: { label: "" },
      scales: { y: { labels: false, gridlines: false } },
    },
  },
  {
    id: "density-2d",
    name: "Density in two dimensions",
    about: "With the mark `cell`, `density` is of x and y together.",
    src: "gallery/penguins.csv",
    aspect: 2.3,
    spec: {
      title: "Biscoe and Dream each hold two kinds of penguin, and Torgersen one",
      subtitle: "Density of adults by the size of their bills",
      footnotes: [PALMER],
      region: "island",
      facet: { cols: 3 },
      layers: [
        {
          mark: "cell",
          x: "bill",
          y: "depth",
          stat: {
            type: "density",
            limits: [
              [30, 60],
              [12, 23],
            ],
            points: 100,
          },
        },
      ],
      scales: {
        x: { label: "Bill length (mm)" },
        y: { label: "Bill depth (mm)" },
        color: { palette: ["#2f7fc920", BLUE, "#e8467c"], label: "Density" },
      },
    },
  },
  {
    id: "histogram",
    name: "Histogram",
    about:
      "Linked facets share their bins. `normalization` makes states with few counties comparable with those that have many.",
    src: "gallery/county-unemployment.csv",
    spec: {
      title: "The Great Plains escaped the worst of the recession",
      subtitle: "Share of each state's counties by unemployment rate, in bins of two percentage points, 2009",
      footnotes: [LABOR],
      ...STATES,
      layers: [
        {
          x: "rate",
          color: { value: BLUE },
          stat: { type: "histogram", bins: 16, limits: [0, 32], normalization: "probability" },
        },
      ],
      axes: { label: "" },
      scales: {
        x: {
          ticks: [
            { value: 10, label: "10%" },
            { value: 25, label: "25%" },
          ],
        },
        y: { labels: false, gridlines: false },
      },
    },
  },
  {
    id: "histogram-2d",
    name: "Histogram in two dimensions",
    about: "With the mark `cell`, `histogram` counts rows in bins of x and y.",
    src: "gallery/weather.csv",
    aspect: 2,
    spec: {
      title: "Seattle's days keep to a narrower range than New York's",
      subtitle: "Days of 2012 to 2015, by their lowest and highest temperature",
      footnotes: [NOAA],
      region: "city",
      facet: { cols: 2, order: ["Seattle"] },
      layers: [
        {
          mark: "cell",
          x: "low",
          y: "high",
          stat: {
            type: "histogram",
            bins: [24, 24],
            limits: [
              [-18, 30],
              [-10, 38],
            ],
          },
        },
      ],
      scales: {
        x: { label: "Low (°C)" },
        y: { label: "High (°C)" },
        color: { palette: ["#2f7fc940", BLUE, "#e8467c"], label: "Days" },
      },
    },
  },
  {
    id: "expectation",
    name: "Expectation, as dodged bars",
    about: '`expectation` is the mean of y at each x. `position: "dodge"` sets the bars side by side.',
    src: "gallery/penguins.csv",
    aspect: 2.3,
    spec: {
      title: "Adélie penguins weigh much the same on every island",
      subtitle: "Mean body mass of adults, in kilograms",
      footnotes: [PALMER],
      region: "island",
      facet: { cols: 3 },
      layers: [
        { mark: "bar", x: "species", y: "mass", color: "sex", position: "dodge", stat: { type: "expectation" } },
      ],
      axes: { label: "" },
      scales: { color: { label: "", palette: [ORANGE, BLUE] } },
    },
  },
  {
    id: "frequency",
    name: "Frequency, as stacked bars",
    about: "`frequency` counts the rows at each x. Bars stack by their colour.",
    src: "gallery/penguins.csv",
    aspect: 2.3,
    spec: {
      title: "Only Adélie penguins were found on all three islands",
      subtitle: "Number of adults measured",
      footnotes: [PALMER],
      region: "island",
      facet: { cols: 3 },
      layers: [{ mark: "bar", x: "species", color: "sex", stat: { type: "frequency" } }],
      axes: { label: "" },
      scales: { color: { label: "", palette: [ORANGE, BLUE] } },
    },
  },
];
