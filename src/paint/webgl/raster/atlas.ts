import { panelLeader, type Sheet } from "../panes.ts";
import type { Surface } from "./surface.ts";

/** The pixels of one panel, less any that lie outside the sheet. */
export interface Slot extends Surface {
  readonly pixels: Int32Array<ArrayBuffer>;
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
  const slots: { -readonly [Key in keyof Slot]: Slot[Key] }[] = [];
  const slotOf: (Slot | undefined)[][] = sheet.panes.map(() => []);
  const stride = sheet.width;
  const none = new Int32Array();
  sheet.panes.forEach((panes, axis) =>
    panes.forEach((pane, facet) => {
      if (!pane) return;
      slotOf[axis][facet] = slotOf[panelLeader(sheet, pane, facet)][facet];
      if (slotOf[axis][facet]) return;
      const x = Math.max(0, pane.x);
      const y = Math.max(0, pane.y);
      const width = Math.min(sheet.width, pane.x + pane.width) - x;
      const height = Math.min(sheet.height, pane.y + pane.height) - y;
      slots.push((slotOf[axis][facet] = { pixels: none, offset: 0, stride, x, y, width, height }));
    }),
  );

  let [left, top, height] = [0, 0, 1];
  for (const slot of slots.sort((a, b) => b.height - a.height)) {
    if (left + slot.width > stride) [left, top] = [0, height];
    slot.offset = top * stride + left;
    left += slot.width;
    height = Math.max(height, top + slot.height);
  }
  const pixels = new Int32Array(stride * height);
  for (const slot of slots) slot.pixels = pixels;
  return { pixels, width: stride, height, slots, slotOf };
}
