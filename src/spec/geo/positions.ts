import type { Table } from "../../table/types.ts";
import type { Layer } from "../layer-types.ts";
import { namesLatitude, namesLongitude, namesPosition } from "../names.ts";
import { isNumbers, measuresOf, sampleOf } from "../profile.ts";
import type { Spec } from "../types.ts";

/** The columns of longitude and latitude, by their names and their range. */
export function guessPositions(table: Table): Spec["locate"] {
  const find = (named: (name: string) => boolean, limit: number): string | undefined =>
    table.columns.filter(isNumbers).find(({ name, values }) => {
      const sample = named(name) ? sampleOf(values) : [];
      return sample.filter((value) => Math.abs(value) <= limit).length > sample.length / 2;
    })?.name;
  const [longitude, latitude] = [find(namesLongitude, 360), find(namesLatitude, 90)];
  return longitude !== undefined && latitude !== undefined && longitude !== latitude
    ? { longitude, latitude }
    : undefined;
}

/** Whether a spec leaves it to a guess what is drawn. */
export function isOpen({ layers = [], map, fold }: Spec): boolean {
  return layers.every((layer) => Object.keys(layer).length === 0) && !map?.value && !map?.summary && !fold;
}

/** The points of a table that has nothing to draw but its positions, if the spec leaves the layers open. */
export function layerOfPlaces(table: Table, spec: Spec): Layer | undefined {
  const isBare = measuresOf(table, new Set()).every(({ name }) => namesPosition(name));
  const found = isOpen(spec) && isBare && !table.columns.some(({ type }) => type === "time") && guessPositions(table);
  return found ? { mark: "point", x: found.longitude, y: found.latitude, ...namingOf(table) } : undefined;
}

/** The series that names each point on hover, where a column plainly does. */
export function namingOf({ columns }: Table): Pick<Layer, "series"> {
  const [series] = ["name", "title", "label", "city", "place"].flatMap((word) =>
    columns.filter(({ name, type }) => type === "text" && name.toLowerCase() === word),
  );
  return series ? { series: series.name } : {};
}

/** Whether a layer's x and y are places on the map. */
export function isPositioned({ x, y, crs, mark, stat }: Layer, locate: Spec["locate"]): boolean {
  if (typeof x !== "string" || typeof y !== "string" || mark === "shape" || stat) return false;
  const isLocated = x === locate?.longitude && y === locate.latitude;
  return crs !== undefined || isLocated || (namesLongitude(x) && namesLatitude(y));
}
