import type { Frame } from "./frame-types.ts";
import { frameOf } from "./frame.ts";
import { layOut } from "./layout.ts";
import { pinGuides } from "./pins.ts";
import type { Figure } from "./types.ts";
import type { View } from "./view.ts";

/** The notes without which a picture would mislead a reader who cannot ask. */
const PRINTED_NOTES = ["outliers", "log", "duplicates"];

/** The frame for an export. It has no line of notes under it, so those that matter become footnotes. */
export function stillFrame(figure: Figure, size: Parameters<typeof layOut>[1], view: View): Frame {
  const printed = figure.notes.filter(({ kind }) => PRINTED_NOTES.includes(kind)).map(({ message }) => message);
  const spec = { ...figure.spec, footnotes: [...printed, ...(figure.spec.footnotes ?? [])] };
  const scene = layOut(printed.length > 0 ? { ...figure, spec } : figure, size, view);
  const frame = frameOf(scene, view);
  return { ...frame, moving: [...frame.moving, ...pinGuides({ scene, frame }, view)] };
}
