import type { FeatureCollection } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { builtinName, loadBuiltin } from "./catalogue.ts";

const FILES = import.meta.glob<string>("./*.json", { base: "../../grids/shapes", query: "?raw", import: "default" });

/** The file that holds a grid's shapes. Grids of the same regions share one. */
function fileOf(name: string): string {
  if (name.startsWith("us_")) return name.includes("_counties") ? "us_counties" : "us_states";
  if (name.startsWith("eu")) return "europe";
  return `./${name}.json` in FILES ? name : "world";
}

/**
 * Simplified shapes for a built-in grid, in longitude and latitude: a feature for each entry, in the same order, with
 * its code as `id` and its `code` and `name` as properties. Undefined for a name that is not built in.
 */
export async function loadShapes(gridName: string): Promise<FeatureCollection | undefined> {
  const name = builtinName(gridName);
  if (!name) return undefined;
  const [{ entries }, text] = await Promise.all([loadBuiltin(name), FILES[`./${fileOf(name)}.json`]()]);
  const topology: Topology<{ regions: GeometryCollection }> = JSON.parse(text);
  const shapes = new Map(topology.objects.regions.geometries.map((shape) => [shape.id, shape]));
  return {
    type: "FeatureCollection",
    features: entries.flatMap(({ code, name }) => {
      const shape = shapes.get(code);
      const found = shape && feature(topology, shape);
      if (found?.type !== "Feature") return [];
      return { type: "Feature", id: code, properties: { code, name }, geometry: found.geometry };
    }),
  };
}
