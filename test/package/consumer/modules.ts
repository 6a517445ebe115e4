// What a user writes against the entries that need no page. It is checked, not run.
import { autoGrid, readTable, renderSvg, scoreGrid, type Spec } from "geofacet-gl";
import { readFeatures, writeFeatures } from "geofacet-gl/formats";
import { area, locatePoint, union } from "geofacet-gl/geometry";
import { linear } from "geofacet-gl/stats";

const table = await readTable("state,year,rate\nCA,2020,1\n");
const { collection } = await readFeatures(new Uint8Array(), { name: "shapes.zip" });
const grid = await autoGrid(collection, { code: "GEOID" });
await scoreGrid(grid, collection, { code: "GEOID" });
await writeFeatures(collection, "geopackage");

const spec: Spec = { grid: [...grid.entries], shapes: collection, layers: [{ mark: "line", x: "year", y: "rate" }] };
export const svg: string = await renderSvg(table, { ...spec, shapes: { source: collection } }, { width: 800 });
export const size: number = area(union({ type: "Polygon", coordinates: [] }));
export const where: "inside" | "boundary" | "outside" = locatePoint([0, 0], { type: "Polygon", coordinates: [] });
export const fitted: ArrayLike<number> = linear([1, 2, 3], [2, 4, 7]).y;

// @ts-expect-error There is no such mark.
export const wrong: Spec = { layers: [{ mark: "pie" }] };
// @ts-expect-error A column's storage is internal.
export const storage = table.columns.map((column) => column.type === "text" && column.codes);
