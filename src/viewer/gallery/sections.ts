import { ALGEBRA } from "./entries/algebra.ts";
import { AXES } from "./entries/axes.ts";
import { FIGURES } from "./entries/figures.ts";
import { MAPS } from "./entries/maps.ts";
import { MARKS } from "./entries/marks.ts";
import { SERIES } from "./entries/series.ts";
import { STATISTICS } from "./entries/statistics.ts";
import type { Section } from "./entry.ts";

export const SECTIONS: Section[] = [
  { name: "Marks", entries: MARKS },
  { name: "Axes", entries: AXES },
  { name: "Facets, legends and themes", entries: FIGURES },
  { name: "Fits and distributions", entries: STATISTICS },
  { name: "Time series", entries: SERIES },
  { name: "Maps and shapes", entries: MAPS },
  { name: "From code", entries: ALGEBRA },
];
