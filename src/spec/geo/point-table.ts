import { WGS84 } from "../../geometry/crs.ts";
import { partsOf } from "../../geometry/parts.ts";
import { numberColumn } from "../../table/columns.ts";
import { freeName } from "../rows.ts";
import type { Spec } from "../types.ts";
import { keysOf } from "./areas.ts";
import { arePoints, inSystem } from "./boundaries.ts";
import { isOpen, namingOf } from "./positions.ts";
import { tableOf } from "./properties.ts";
import type { RegionContext, Regions } from "./regions.ts";
import type { Boundaries } from "./types.ts";

/** Up to this many points may be places that each deserve a facet, such as cities. More are events or sites. */
const MOST_PLACES = 300;

/** Whether shapes that stand in for a table are rows to find regions for, and not regions themselves. */
export function areRows({ features, crs }: Boundaries, { locate, region, grid, facet, shapes }: Spec): boolean {
  const hasCode = typeof shapes === "object" && "code" in shapes && shapes.code !== undefined;
  const isFree = region === undefined && grid === undefined && !facet && !hasCode;
  return crs !== "" && (locate !== undefined || (isFree && features.length > MOST_PLACES)) && arePoints(features);
}

/** A table of the points' properties and positions, with a spec that draws them over the regions that they are in. */
export async function pointTable(given: Regions, boundaries: Boundaries, context: RegionContext): Promise<Regions> {
  const { shapes, ...spec } = given.spec;
  const features = await inSystem(boundaries.features, boundaries.crs, WGS84);
  const keys = keysOf(features);
  const [longitude, latitude] = ["longitude", "latitude"].map((name, axis) =>
    numberColumn(
      freeName(name, keys),
      "number",
      Float64Array.from(features, (feature) => partsOf(feature).points[0]?.[axis] ?? NaN),
    ),
  );
  const table = await tableOf(features, longitude, context);
  return {
    table: { ...table, columns: [...table.columns, latitude] },
    spec: {
      ...spec,
      locate: spec.locate ?? { longitude: longitude.name, latitude: latitude.name },
      ...(isOpen(spec) && { layers: [{ mark: "shape" }, { mark: "point", ...namingOf(table) }] }),
    },
    stated: { shapes },
    notes: boundaries.notes,
  };
}
