import { visibleRows } from "../interact/rows.ts";
import { svgDocument } from "../paint/svg/document.ts";
import type { Frame } from "../scene/frame-types.ts";
import { layOut } from "../scene/layout.ts";
import { stillFrame } from "../scene/still.ts";
import type { Figure } from "../scene/types.ts";
import { writeCsv } from "../table/write-csv.ts";
import type { Attributes } from "./attributes.ts";
import { measureText } from "./measure.ts";
import { choosePainter } from "./painters.ts";
import type { Stage } from "./stage.ts";
import { titleOf } from "./title.ts";

/** The size of an export from an element that has none. */
const DEFAULT_SIZE = { width: 1200, height: 800 };

/** What browsers allow a canvas, in pixels. */
const MOST_SIDE = 16_384;
const MOST_AREA = 2 ** 27;

function subjectOf(stage: Stage): [Figure, Parameters<typeof layOut>[1], Stage["view"]] {
  if (!stage.figure) throw new Error("There is no figure to export. Set data or src first.");
  const { width, height } = stage.current()?.frame ?? DEFAULT_SIZE;
  return [stage.figure, { width, height: height + stage.room.spare, measure: measureText }, stage.view];
}

export function toSvg(stage: Stage): string {
  const subject = subjectOf(stage);
  return svgDocument(stillFrame(...subject), titleOf(subject[0].spec));
}

export function toCsv(stage: Stage): string {
  const subject = subjectOf(stage);
  return writeCsv(visibleRows(layOut(...subject), stage.view));
}

async function imageOf(frame: Frame): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgDocument(frame))}`;
  await image.decode().catch(() => {
    throw new Error("Could not make a PNG: the page's Content-Security-Policy must allow data: images. Use toSvg().");
  });
  return image;
}

/** Draws afresh at `scale` device pixels to each CSS pixel. */
export async function toPng(stage: Stage, attributes: Attributes, scale: number): Promise<Blob> {
  const frame = stillFrame(...subjectOf(stage));
  const [width, height] = [Math.round(frame.width * scale), Math.round(frame.height * scale)];
  if (!(width >= 1 && height >= 1)) throw new RangeError(`scale must be a number above 0, and is ${scale}.`);
  if (Math.max(width, height) > MOST_SIDE || width * height > MOST_AREA) {
    throw new RangeError(`A PNG of ${width} × ${height} pixels is more than a canvas holds. Use a lesser scale.`);
  }
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("Could not make a PNG: the browser gave no canvas.");
  const { painter } = await choosePainter(attributes, () => {});
  try {
    let rest = frame;
    if (painter.node instanceof HTMLCanvasElement) {
      await painter.prepare(frame, scale, new AbortController().signal);
      while (!painter.draw(frame, scale, false));
      context.drawImage(painter.node, 0, 0, width, height);
      rest = { ...frame, background: 0, viewports: [], primitives: [] };
    }
    context.drawImage(await imageOf(rest), 0, 0, width, height);
  } finally {
    painter.dispose();
  }
  return canvas.convertToBlob({ type: "image/png" });
}
