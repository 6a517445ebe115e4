import type { Entry } from "../entry.ts";
import { ALL_STATES, BLUE, BY_HOUR, EUROPE, FLIGHTS, HOURS, NOAA, ORANGE, SOME_COUNTRIES } from "./common.ts";

export const AXES: Entry[] = [
  {
    id: "two-axes",
    name: "Two y axes",
    about: "A layer on the `right` axis. Runs of styled text in the title take the place of a legend.",
    src: "gallery/gapminder.csv",
    aspect: 1.6,
    spec: {
      title: {
        text: [
          { text: "Europeans " },
          { text: "live longer", color: BLUE },
          { text: " and have " },
          { text: "fewer children", color: ORANGE },
        ],
      },
      subtitle: "Life expectancy in years (left) and children per woman (right), 1955 to 2005",
      footnotes: [SOME_COUNTRIES],
      ...EUROPE,
      layers: [
        { mark: "line", x: "year", y: "life", color: { value: BLUE } },
        { mark: "line", x: "year", y: "fertility", color: { value: ORANGE }, axis: "right" },
      ],
      axes: { label: "" },
      legend: false,
      scales: { y: { domain: [45, 85], ticks: [50, 65, 80] }, right: { domain: [0, 8], ticks: [1, 4, 7] } },
    },
  },
  {
    id: "panels",
    name: "Stacked panels",
    about:
      "An `axis` with a name of its own gets a panel, and links with its own kind. `total` gives monthly means above and monthly sums below.",
    src: "gallery/weather.csv",
    aspect: 2,
    spec: {
      title: "Seattle's summers are dry, and New York's are not",
      subtitle: "Mean daily high and total precipitation in each month, 2012 to 2015",
      footnotes: [NOAA],
      region: "city",
      facet: { cols: 2, order: ["Seattle"] },
      legend: false,
      layers: [
        {
          mark: "line",
          x: "date",
          y: "high",
          color: { value: ORANGE },
          stat: { type: "total", per: "month", summary: "mean" },
        },
        {
          mark: "bar",
          x: "date",
          y: "rain",
          color: { value: BLUE },
          axis: "rain",
          stat: { type: "total", per: "month" },
        },
      ],
      scales: { y: { label: "High (°C)", zero: true }, rain: { label: "Precipitation (mm)", height: 1.3 } },
    },
  },
  {
    id: "free",
    name: "A y axis for each facet",
    about:
      "With `link: \"x\"` each state has its own y axis, so that Vermont's timetable is as readable as California's.",
    src: "gallery/flights-hourly.csv",
    spec: {
      title: "Big states fly all day, and small ones in bursts",
      subtitle: "Flights in each hour from 6am to 9pm, January to June 2001. Scales differ between states",
      footnotes: [BY_HOUR],
      ...ALL_STATES,
      link: "x",
      facetLabel: "code",
      layers: [{ mark: "bar", x: "hour", y: "flights" }],
      scales: { x: HOURS, y: { label: "", format: "~s", ticks: 2 } },
    },
  },
  {
    id: "symlog",
    name: "Symlog and time axes",
    about:
      "A `symlog` axis has room for negative values and for very large ones. The time axis has chosen ticks and a format.",
    src: "gallery/flights-daily.csv",
    spec: {
      title: "A day's flights can be minutes early, or more than an hour late",
      subtitle: "Mean delay in minutes on each day, January to June 2001, on a scale that compresses large values",
      footnotes: [FLIGHTS],
      ...ALL_STATES,
      layers: [{ mark: "point", x: "date", y: "delay", color: "delay", size: { value: 2.5 } }],
      axes: { label: "" },
      scales: {
        x: { type: "time", ticks: ["2001-02-01", "2001-05-01"], format: "%b" },
        y: { type: "symlog", ticks: [-10, 0, 10, 100], outliers: "show" },
        color: { type: "symlog", center: 0, palette: [BLUE, "#b9bcc2", ORANGE], domain: [-30, 30], legend: false },
      },
    },
  },
  {
    id: "reverse",
    name: "A reversed axis",
    about:
      "`reverse` puts first place at the top. Options in `axes` hold for every axis, unless its scale says otherwise.",
    src: "gallery/gapminder.csv",
    aspect: 1.6,
    spec: {
      title: "Spain and Italy have overtaken Norway and the Netherlands",
      subtitle: "Rank by life expectancy among 62 countries, 1955 to 2005",
      footnotes: [SOME_COUNTRIES],
      ...EUROPE,
      layers: [
        { mark: "line", x: "year", y: "rank", color: { value: BLUE } },
        { mark: "point", x: "year", y: "rank", color: { value: BLUE }, size: { value: 4 } },
      ],
      axes: { label: "", gridlines: false },
      scales: {
        y: {
          reverse: true,
          gridlines: true,
          outliers: "show",
          ticks: [
            { value: 1, label: "1st" },
            { value: 25, label: "25th" },
            { value: 50, label: "50th" },
          ],
        },
      },
    },
  },
  {
    id: "log",
    name: "What a log axis cannot show",
    about: "Dry days have no place on a `log` axis. A note counts them, and offers an axis that has room for zero.",
    src: "gallery/weather.csv",
    aspect: 2,
    notes: ["log"],
    spec: {
      title: "It rains more often in Seattle, and harder in New York",
      subtitle: "Precipitation in millimetres on each wet day, 2012 to 2015, on a logarithmic scale",
      footnotes: [NOAA],
      region: "city",
      facet: { cols: 2, order: ["Seattle"] },
      layers: [{ mark: "point", x: "date", y: "rain", color: { value: BLUE }, size: { value: 5 }, opacity: 0.55 }],
      axes: { label: "" },
      scales: { y: { type: "log" } },
    },
  },
];
