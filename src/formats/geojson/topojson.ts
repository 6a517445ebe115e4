import type { GeoJsonProperties } from "geojson";
import { feature } from "topojson-client";
import type { GeometryObject, Topology } from "topojson-specification";
import { isRecord } from "../../base/collections.ts";
import { chooseLayer, type Reading, type Source } from "../source.ts";
import { memberAt } from "../values.ts";

/** How many arrays lie around the numbers of each type's arcs. */
const ARC_DEPTHS = new Map([
  ["LineString", 1],
  ["MultiLineString", 2],
  ["Polygon", 2],
  ["MultiPolygon", 3],
]);

const isPosition = (value: unknown): boolean =>
  Array.isArray(value) && value.length >= 2 && value.every(Number.isFinite);

export function openTopology(topology: unknown, reading: Reading): Omit<Source, "crs"> {
  checkTopology(topology);
  const layer = topology.objects[chooseLayer(Object.keys(topology.objects), reading)];
  const objects = layer?.type === "GeometryCollection" && Array.isArray(layer.geometries) ? layer.geometries : [layer];
  reading.spend(objects.length, "features");

  const checkArcs = (arcs: unknown, depth: number): void => {
    if (depth > 0) {
      if (!Array.isArray(arcs) || (depth === 1 && arcs.length === 0)) throw new Error("A list of its arcs is missing.");
      for (const item of arcs) checkArcs(item, depth - 1);
      return;
    }
    const arc = typeof arcs === "number" && topology.arcs[arcs < 0 ? -1 - arcs : arcs];
    if (!Array.isArray(arc)) throw new Error(`It uses arc ${JSON.stringify(arcs)}, which the file does not have.`);
    // A small file can use one long arc a great many times.
    reading.spend(arc.length, "positions");
    if (!arc.every(isPosition)) throw new Error(`Arc ${arcs} has a coordinate that is not a finite number.`);
  };
  const check = (object: GeometryObject<GeoJsonProperties>): void => {
    if (!isRecord(object)) throw new Error("It is not a TopoJSON geometry.");
    const depth = ARC_DEPTHS.get(String(object.type));
    if (depth !== undefined) checkArcs(object.arcs, depth);
    else if (object.type === "GeometryCollection" && Array.isArray(object.geometries)) object.geometries.forEach(check);
    else if (object.type === "Point" || object.type === "MultiPoint") {
      const points = object.type === "Point" ? [object.coordinates] : object.coordinates;
      if (!Array.isArray(points) || !points.every(isPosition)) throw new Error("A coordinate is not a finite number.");
    } else if (object.type != null) throw new Error(`It is not a valid ${JSON.stringify(object.type)} of TopoJSON.`);
  };

  return {
    count: objects.length,
    feature(index) {
      check(objects[index]);
      // Within a collection, an object that is a collection itself stays one feature.
      return feature(topology, { type: "GeometryCollection", geometries: [objects[index]] }).features[0];
    },
  };
}

/** Each object and arc is checked when a feature uses it, so that the error can name the feature. */
function checkTopology(value: unknown): asserts value is Topology {
  if (!isRecord(memberAt(value, "objects")) || !Array.isArray(memberAt(value, "arcs"))) {
    throw new Error('TopoJSON needs an object "objects" and an array "arcs".');
  }
  const isValid = ["scale", "translate"].every((key) => isPosition(memberAt(value, "transform", key)));
  if (memberAt(value, "transform") != null && !isValid) {
    throw new Error('The "transform" needs a "scale" and a "translate" of two finite numbers each.');
  }
}
