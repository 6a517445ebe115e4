import type { Pane, Sheet } from "../panes.ts";
import type { Surface } from "./surface.ts";

/** The pixels of one panel, less any that lie outside the sheet. */
export interface Slot extends Surface {
  /** Its corner on the sheet. */
  readonly x: number;
  readonly y: number;
}

/** A sheet's panels packed in one image, without the room between them, which would double the upload. */
export interface Atlas {
  readonly pixels: Int32Array;
  readonly width: number;
  readonly height: number;
  readonly slots: readonly Slot[];
  /** By axis, then by facet. Axes that share a panel share its slot. */
  readonly slotOf: readonly (readonly (Slot | undefined)[])[];
}

/** Packs the panels on shelves as wide as the sheet, the tallest first. */
export function packAtlas(sheet: Sheet): Atlas {
  const panes = sheet.panes.flat().filter((pane) => pane !== undefined);
  const clamp = (value: number, limit: number): number => Math.max(0, Math.min(limit, value));
  const edgesOf = ({ x, y, width, height }: Pane): number[] => [
    clamp(x, sheet.width),
    clamp(y, sheet.height),
    clamp(x + width, sheet.width),
    clamp(y + height, sheet.height),
  ];
  const rects = new Map(panes.map((pane) => [edgesOf(pane).join(), edgesOf(pane)]));

  const corners = new Map<string, [number, number]>();
  let [left, top, width, height] = [0, 0, 1, 1];
  for (const [key, [x0, y0, x1, y1]] of [...rects].sort(([, a], [, b]) => b[3] - b[1] - (a[3] - a[1]))) {
    if (left + x1 - x0 > sheet.width) [left, top] = [0, height];
    corners.set(key, [left, top]);
    left += x1 - x0;
    width = Math.max(width, left);
    height = Math.max(height, top + y1 - y0);
  }

  const pixels = new Int32Array(width * height);
  const slots = new Map<string, Slot>();
  for (const [key, [x, y, right, bottom]] of rects) {
    const [column, row] = corners.get(key) ?? [0, 0];
    slots.set(key, { pixels, offset: row * width + column, stride: width, x, y, width: right - x, height: bottom - y });
  }
  const slotOf = sheet.panes.map((axis) => axis.map((pane) => pane && slots.get(edgesOf(pane).join())));
  return { pixels, width, height, slots: [...slots.values()], slotOf };
}
