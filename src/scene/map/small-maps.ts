import { RADIANS } from "../../geometry/lonlat.ts";
import type { GatheredLayer } from "../data/gather.ts";
import { valuesOf } from "../marks/mark.ts";
import { extentOf } from "../scales/extent.ts";
import type { Axis, Figure } from "../types.ts";
import type { Domain } from "../view.ts";
import type { Outline } from "./facet-shapes.ts";
import { nearLongitude } from "./longitudes.ts";
import { middleOf } from "./rings.ts";

/** Positions on the same side of the antimeridian as their facet's outline. */
export function besideOutlines(layer: GatheredLayer, outlines: readonly (Outline | undefined)[]): GatheredLayer {
  if (layer.source.layer.mark === "line") return layer;
  const groups = layer.groups.map((group) => {
    const box = outlines[group.facet]?.box;
    const x = valuesOf(group, "x");
    const [centre] = box ? middleOf(box) : [NaN];
    const { min, max } = extentOf(x);
    if (!(centre - min > 180 || max - centre > 180)) return group;
    return { ...group, values: { ...group.values, x: x.map((longitude) => nearLongitude(longitude, centre)) } };
  });
  return { ...layer, groups };
}

/** Widens the domains of facets that each have their own, so that a kilometre is as long along x as along y. */
export function withEqualUnits(figure: Figure, inDegrees: boolean): Figure {
  const { x, spec } = figure;
  const [y, ...others] = figure.y;
  const { aspect } = spec;
  const isFree = ({ linked, type, options }: Axis): boolean => !linked && type === "linear" && !options.domain;
  if (typeof aspect !== "number" || !isFree(x) || !isFree(y)) return figure;
  const pairs = x.domains.map(([west, east], facet): [Domain, Domain] => {
    const [south, north] = y.domains[facet];
    const [across, up] = middleOf([west, south, east, north]);
    const squeeze = inDegrees ? Math.max(0.1, Math.cos(up * RADIANS)) : 1;
    const half = Math.max(north - south, ((east - west) * squeeze) / aspect) / 2;
    const halfWidth = (half * aspect) / squeeze;
    return [
      [across - halfWidth, across + halfWidth],
      [up - half, up + half],
    ];
  });
  return {
    ...figure,
    x: { ...x, domains: pairs.map((pair) => pair[0]) },
    y: [{ ...y, domains: pairs.map((pair) => pair[1]) }, ...others],
  };
}
