import type { Entry } from "../entry.ts";
import {
  ALL_STATES,
  AMERICAS,
  BLUE,
  BY_HOUR,
  CENSUS,
  FLIGHTS,
  GAPMINDER,
  GREY,
  HOURS,
  NOAA,
  NO_TERRITORIES,
  ORANGE,
  PURPLE,
  ROUTES,
  SOME_COUNTRIES,
  STATES,
} from "./common.ts";

const BUSIEST = {
  CA: "California",
  FL: "Florida",
  GA: "Georgia",
  IL: "Illinois",
  MO: "Missouri",
  NY: "New York",
  PA: "Pennsylvania",
  TX: "Texas",
};

export const MARKS: Entry[] = [
  {
    id: "line",
    name: "Lines",
    about:
      "Thousands of series from a wide table, with a column for each day. Hover to pick out a route, drag to pan, and click a state's name to enlarge it.",
    src: "examples/flight-delays.csv",
    notes: ["outliers"],
    spec: {
      title: "Most routes run a little late, and a few have terrible weeks",
      subtitle: "Mean delay in minutes on each route over the past seven days, January to June 2001",
      footnotes: [ROUTES],
      ...STATES,
      filter: NO_TERRITORIES,
      layers: [{ mark: "line", x: "date", y: "value", series: "route" }],
      axes: { label: "" },
    },
  },
  {
    id: "step",
    name: "Steps, dashes and rules",
    about:
      "A `line` with `step` and `width`, over a dashed `rule`. The `grid` is a file, which `autoGrid` made for these 20 countries.",
    src: "gallery/gapminder.csv",
    aspect: 1.35,
    spec: {
      title: "Families have shrunk all over the Americas",
      subtitle: "Children per woman, every five years from 1955 to 2005",
      footnotes: [SOME_COUNTRIES],
      ...AMERICAS,
      layers: [
        {
          mark: "rule",
          y: { value: 2.1 },
          dash: { value: "dash" },
          color: { value: GREY },
          label: "Replacement level, 2.1",
        },
        { mark: "line", x: "year", y: "fertility", step: "middle", width: 2, color: { value: ORANGE } },
      ],
      scales: { y: { zero: true, label: "" } },
    },
  },
  {
    id: "area",
    name: "Stacked areas",
    about: "An `area` stacks by its colour. The scale's `domain` gives the order, and `palette` the colours.",
    src: "gallery/flights-monthly.csv",
    spec: {
      title: "May was the most punctual month in most states",
      subtitle: "Per cent of each month's flights, January to June 2001",
      footnotes: [FLIGHTS],
      ...ALL_STATES,
      layers: [{ mark: "area", x: "month", y: "share", color: "outcome" }],
      axes: { label: "" },
      scales: {
        x: { format: "%b" },
        y: { domain: [0, 100], ticks: [0, 50, 100] },
        color: {
          rename: { "15 or more": "15 minutes late or more" },
          label: "",
          domain: ["15 or more", "0–14 minutes late", "Early"],
          palette: [ORANGE, "#f0c08e", "#9cc3e6"],
        },
      },
    },
  },
  {
    id: "linesfill",
    name: "A line with its band",
    about:
      "`linesfill` draws a line over a band from `lower` to `upper`. The x axis has ticks with labels of their own.",
    src: "gallery/flights-hourly.csv",
    spec: {
      title: "Long delays grow more common as the day goes on",
      subtitle:
        "Median delay in minutes, and that of the middle half of flights, by hour of departure, January to June 2001",
      footnotes: [BY_HOUR],
      ...ALL_STATES,
      layers: [{ mark: "linesfill", x: "hour", y: "median", lower: "p25", upper: "p75", fillOpacity: 0.25 }],
      scales: { x: HOURS, y: { label: "" } },
    },
  },
  {
    id: "band",
    name: "Bands, in rows by columns",
    about:
      "A `band` in facets that need no map: `facet` has a column of the table for its rows, and one for its columns.",
    src: "gallery/weather.csv",
    aspect: 1.9,
    spec: {
      title: "New York's winters are far colder than Seattle's",
      subtitle: "Each day's range from lowest to highest temperature, in °C",
      footnotes: [NOAA],
      facet: { row: "city", col: "year" },
      link: "y",
      layers: [
        { mark: "band", x: "date", lower: "low", upper: "high", color: { value: BLUE }, opacity: 0.9 },
        { mark: "rule", y: { value: 0 }, color: { value: GREY } },
      ],
      scales: { x: { format: "%b" }, y: { label: "" } },
    },
  },
  {
    id: "point",
    name: "Points, on a log axis",
    about:
      "A `point` takes its `size` from a column. The facets wrap, the x axis is `log` with a format, and `others` puts the rest of the world behind each region.",
    src: "gallery/health-income.csv",
    spec: {
      title: "People live longer in richer countries",
      subtitle: "Life expectancy in years, and income per person in international dollars",
      footnotes: [`${GAPMINDER}. The source gives no year.`],
      region: "area",
      facet: { cols: 3 },
      layers: [
        {
          mark: "point",
          x: "income",
          y: "life",
          size: "population",
          series: "country",
          color: { value: BLUE },
          opacity: 0.7,
          others: true,
        },
      ],
      scales: {
        x: { type: "log", format: "$~s", label: "" },
        y: { label: "" },
        size: { range: [4, 36], label: "Population", ticks: [1e7, 1e8, 1e9] },
      },
    },
  },
  {
    id: "bar",
    name: "Horizontal bars",
    about: "Bars lie on their side when y holds categories. A `palette` may be a list of colours.",
    src: "gallery/income.csv",
    spec: {
      title: "Top incomes are most common on the coast from Virginia to Massachusetts",
      subtitle: "Per cent of households in each bracket of yearly income, in thousands of dollars, 2011 to 2013",
      footnotes: [CENSUS],
      ...STATES,
      layers: [{ mark: "bar", x: "share", y: "bracket", color: "bracket" }],
      axes: { label: "" },
      scales: {
        y: { order: "data" },
        color: { order: "data", palette: ["#9cc3e6", "#7fb0de", "#5b98d4", BLUE, ORANGE], legend: false },
      },
    },
  },
  {
    id: "negative",
    name: "Negative bars, and a diverging map",
    about:
      "Bars go down from zero as well as up. `center` makes a colour map diverge, and the colourbar is at the bottom.",
    src: "gallery/income.csv",
    spec: {
      title: "The South has more than its share of poor households",
      subtitle:
        "Share of households in five income brackets, from under $25,000 on the left to over $150,000, less the national share, 2011 to 2013",
      footnotes: [CENSUS],
      ...STATES,
      layers: [{ mark: "bar", x: "bracket", y: "gap", color: "gap" }],
      axes: { label: "" },
      scales: {
        x: { order: "data", labels: false },
        y: { format: "+d" },
        color: { center: 0, palette: [ORANGE, "#b9bcc2", BLUE], label: "Percentage points" },
      },
      legend: { position: "bottom" },
    },
  },
  {
    id: "errorbar",
    name: "Error bars",
    about:
      "An `errorbar` under a `point`. The hours are numbers, made categories by the scale's `type` and named by `rename`. `innerLabels` repeats them.",
    src: "gallery/flights-hourly.csv",
    aspect: 1.9,
    spec: {
      title: "Evening flights are the hardest to predict",
      subtitle:
        "Median delay in minutes, and the range of the middle half of flights, by hour of departure, in the eight busiest states, January to June 2001",
      footnotes: [ROUTES],
      region: "state",
      facet: { cols: 4 },
      facetTitles: BUSIEST,
      filter: [
        { column: "state", oneOf: Object.keys(BUSIEST) },
        { column: "hour", oneOf: [7, 11, 15, 19] },
      ],
      innerLabels: true,
      layers: [
        { mark: "rule", y: { value: 0 }, color: { value: GREY } },
        { mark: "errorbar", x: "hour", lower: "p25", upper: "p75", color: { value: BLUE }, width: 2 },
        { mark: "point", x: "hour", y: "median", color: { value: BLUE }, size: { value: 9 } },
      ],
      axes: { label: "" },
      scales: { x: { type: "category", rename: { 7: "7am", 11: "11am", 15: "3pm", 19: "7pm" } } },
    },
  },
  {
    id: "cell",
    name: "Heatmap cells, in bins",
    about:
      "A `cell` for each weekday and part of the day. The colour map has `bins`, and colours for values `above` and `below` them and for `missing` ones.",
    src: "gallery/flights-weekdays.csv",
    spec: {
      title: "In most states the worst time to fly is Friday evening",
      subtitle: "By weekday, from Monday on the left, and by hours of departure, January to June 2001",
      footnotes: [`${ROUTES} Grey or blank: few flights or none.`],
      ...ALL_STATES,
      layers: [{ mark: "cell", x: "weekday", y: "hours", color: "late" }],
      axes: { label: "" },
      scales: {
        x: { rename: { Mon: "M", Tue: "T", Wed: "W", Thu: "T", Fri: "F", Sat: "S", Sun: "S" } },
        color: {
          label: "Flights 15 minutes late or more (%)",
          palette: "ylorrd",
          bins: [10, 15, 20, 25, 30, 35, 40],
          below: "#bcd7ee",
          above: PURPLE,
          missing: GREY,
        },
      },
    },
  },
  {
    id: "text",
    name: "Text",
    about: "A `text` layer with a `filter` of its own labels only the ends of each line.",
    src: "gallery/gapminder.csv",
    aspect: 1.35,
    spec: {
      title: "Peru gained 33 years of life in half a century",
      subtitle: "Life expectancy at birth in years, 1955 to 2005",
      footnotes: [SOME_COUNTRIES],
      ...AMERICAS,
      layers: [
        { mark: "area", x: "year", y: "life", opacity: 0.35 },
        { mark: "text", x: "year", y: "life", filter: [{ column: "year", oneOf: [1955, 2005] }] },
      ],
      scales: {
        x: { ticks: [1955, 2005] },
        y: { label: "", labels: false, gridlines: false, format: ".0f", domain: [0, 115] },
      },
    },
  },
];
