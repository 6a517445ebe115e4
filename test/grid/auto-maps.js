import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { feature } from "topojson-client";

const require = createRequire(import.meta.url);

export const collection = (features) => ({ type: "FeatureCollection", features });

/** The features of an atlas package whose numeric code passes `keep`. */
export function atlas(file, object, keep = () => true) {
  const topology = JSON.parse(readFileSync(require.resolve(file), "utf8"));
  const geometries = topology.objects[object].geometries.filter(({ id }) => id && keep(id));
  return feature(topology, { type: "GeometryCollection", geometries });
}

export const usStates = (keep) => atlas("us-atlas/states-10m.json", "states", keep);
export const usCounties = (prefix) => atlas("us-atlas/counties-10m.json", "counties", (id) => id.startsWith(prefix));

/** The community grids to beat, each with its map and its published scores. */
export const RIVALS = [
  {
    grid: "us_state_contiguous_grid1",
    map: () => usStates((id) => id < "57" && id !== "02" && id !== "15"),
    scores: { neighbours: 0.86, inverted: 0.033, outline: 0.675 },
    cells: 77,
  },
  {
    grid: "us_oh_counties_grid1",
    map: () => usCounties("39"),
    scores: { neighbours: 0.876, inverted: 0.017, outline: 0.763 },
    cells: 100,
  },
  {
    grid: "us_nc_counties_grid1",
    map: () => usCounties("37"),
    scores: { neighbours: 0.78, inverted: 0.026, outline: 0.829 },
    cells: 161,
  },
];
