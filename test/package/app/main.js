import { autoGrid } from "geofacet-gl";
import "geofacet-gl/element";
import { readFeatures } from "geofacet-gl/formats";

// Reading shapes and laying them out take the other workers, and a statistic takes a part that loads on demand.
window.arrange = async () => {
  const { collection } = await readFeatures(new Uint8Array(await (await fetch("states.geojson")).arrayBuffer()));
  const { entries } = await autoGrid(collection, { code: "code", rows: 1 });
  document.querySelector("geo-facet").spec = { grid: entries, layers: [{ stat: { type: "smooth" } }] };
};
