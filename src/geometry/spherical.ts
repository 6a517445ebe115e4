import { geoArea } from "d3-geo";
import { holdMost, stepped } from "./lonlat.ts";
import { closed, type Path, type Rings } from "./parts.ts";

/** Whether d3 takes a ring to hold more than half the globe. */
const d3HoldsMost = (ring: Path): boolean => geoArea({ type: "Polygon", coordinates: [ring] }) > 2 * Math.PI;

/**
 * A polygon in either winding as d3-geo wants it: with its inside on the right of every ring.
 * With `step`, edges keep their straight course in longitude and latitude; without, they are great circles.
 */
export function woundForD3(rings: Rings, step?: number): Rings {
  const large = holdMost(rings);
  return rings.map((given, i) => {
    const ring = step === undefined ? closed(given) : stepped(given, true, step);
    return (d3HoldsMost(ring) === large[i]) === (i === 0) ? ring : ring.toReversed();
  });
}
