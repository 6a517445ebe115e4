// Carries a grid between the viewer and the designer, in one tab.
// The designer calls `await gridFromViewer()` when it opens: it gives the viewer's grid once, if the user came by
// "Edit in the designer". `await useInViewer(cells)` goes back to the viewer, which lays the user's data out with them.
import type { FeatureCollection } from "geojson";
import type { GridCell } from "../../index.ts";
import { siteUrl } from "./site.ts";
import { deleteValues, getValue, putValue } from "./storage.ts";

export interface HandedGrid {
  cells: GridCell[];
  /** The name or URL that the grid had, if any. `loadShapes` takes that of a built-in grid. */
  name?: string;
  /** The user's own boundaries, and the property that holds each one's region code, where it is known. */
  shapes?: FeatureCollection;
  code?: string;
}

async function hand(to: string, page: string, grid: HandedGrid): Promise<void> {
  await putValue(`handoff/${to}`, grid);
  location.assign(siteUrl(page));
}

async function take(to: string): Promise<HandedGrid | undefined> {
  const grid = await getValue<HandedGrid>(`handoff/${to}`).catch(() => undefined);
  if (grid) await deleteValues(`handoff/${to}`);
  return grid;
}

export const editInDesigner = (grid: HandedGrid): Promise<void> => hand("designer", "designer/", grid);
export const gridFromViewer = (): Promise<HandedGrid | undefined> => take("designer");

export const useInViewer = (cells: GridCell[]): Promise<void> => hand("viewer", "", { cells });
export const gridFromDesigner = (): Promise<HandedGrid | undefined> => take("viewer");
