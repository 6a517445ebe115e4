import { loadGrid } from "../../index.ts";
import { withShapeFiles } from "../shared/references.ts";
import { cellsOf } from "../work/classify.ts";
import { fetchFile } from "../work/fetch-file.ts";
import type { Sources } from "../work/sources.ts";
import { type Figure, offlinePage } from "./markup.ts";

/** In base64, with the rest of the page, a larger file would pass the longest string that browsers hold. */
const MOST_BYTES = 300_000_000;

/** One HTML file with the library, the table, the grid and the boundaries inside. */
export async function offlineFile(figure: Figure, sources: Sources, files: ReadonlyMap<string, Blob>): Promise<string> {
  const { src, view } = figure;
  const spec = await withShapeFiles(figure.spec, async (file, layer) => {
    return (await sources.boundaries(file, await sources.blob(file, files), layer)).collection;
  });
  if (typeof spec.grid === "string" && /[:/.]/.test(spec.grid)) {
    spec.grid = cellsOf(await loadGrid(spec.grid, { base: spec.gridBase }));
  }
  const code = await (await fetchFile("lib/geo-facet.standalone.js", {})).text();
  return offlinePage(code, { src: src && (await dataUrl(await sources.blob(src, files))), spec, view });
}

async function dataUrl(file: Blob): Promise<string> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isPacked = first === 0x1f && second === 0x8b;
  const packed = isPacked ? file : await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  if (packed.size > MOST_BYTES)
    throw new Error("Even compressed, the table is over 300 MB, the limit for one HTML file.");
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    reader.onload = resolve;
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([packed], { type: "application/gzip" }));
  });
  return String(reader.result);
}
