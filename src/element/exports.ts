import { visibleRows } from "../interact/rows.ts";
import { svgDocument } from "../paint/svg/document.ts";
import { guideNodes } from "../paint/svg/guides.ts";
import { markNodes } from "../paint/svg/marks.ts";
import type { Frame } from "../scene/frame-types.ts";
import { layOut } from "../scene/layout.ts";
import { stillFrame } from "../scene/still.ts";
import type { Figure } from "../scene/types.ts";
import { plainText } from "../scene/words.ts";
import { writeCsv } from "../table/write-csv.ts";
import type { Attributes } from "./attributes.ts";
import { measureText } from "./measure.ts";
import { choosePainter } from "./painters.ts";
import { rasterize } from "./raster.ts";
import type { Stage } from "./stage.ts";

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
  return svgDocument(stillFrame(...subject), plainText(subject[0].spec.title));
}

export function toCsv(stage: Stage): string {
  const subject = subjectOf(stage);
  return writeCsv(visibleRows(layOut(...subject), stage.view));
}

/** Draws the marks with WebGL, which is far quicker for many. Says whether that could be done. */
async function paintMarks(
  context: CanvasRenderingContext2D,
  frame: Frame,
  attributes: Attributes,
  scale: number,
): Promise<boolean> {
  const { painter } = await choosePainter(attributes, () => {});
  try {
    if (painter.renderer !== "webgl") return false;
    await painter.prepare(frame, scale, new AbortController().signal);
    if (!painter.draw(frame, scale, false)) return false;
    for (const tile of painter.node.querySelectorAll("canvas")) {
      const [left, top] = [tile.style.left, tile.style.top].map(
        (length) => Math.round(parseFloat(length) * scale) || 0,
      );
      context.drawImage(tile, left, top);
    }
    return true;
  } finally {
    painter.dispose();
  }
}

/** Draws afresh at `scale` device pixels to each CSS pixel. */
export async function toPng(stage: Stage, attributes: Attributes, scale: number): Promise<Blob> {
  const frame = stillFrame(...subjectOf(stage));
  const [width, height] = [Math.round(frame.width * scale), Math.round(frame.height * scale)];
  if (!(width >= 1 && height >= 1)) throw new RangeError(`scale must be a number above 0, and is ${scale}.`);
  if (Math.max(width, height) > MOST_SIDE || width * height > MOST_AREA) {
    throw new RangeError(`A PNG of ${width} × ${height} pixels is more than a canvas holds. Use a lesser scale.`);
  }
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d");
  const painted = context && (await paintMarks(context, frame, attributes, scale));
  context?.scale(scale, scale);
  const nodes = [...(painted ? [] : markNodes(frame, "")), ...guideNodes([...frame.moving, ...frame.fixed])];
  if (context) await rasterize(context, nodes);
  const blob = context && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
  if (!blob) throw new Error(`The browser could not make a PNG of ${width} × ${height} pixels. Use a lesser scale.`);
  return blob;
}
