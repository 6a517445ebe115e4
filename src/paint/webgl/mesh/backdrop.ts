import type { mat3 } from "gl-matrix";
import frag from "../../../../shaders/panels.frag?raw";
import vert from "../../../../shaders/panels.vert?raw";
import type { Color } from "../../../scene/primitives.ts";
import { channelsOf } from "../channels.ts";
import type { Device, Program } from "../device.ts";
import type { Layer, Work } from "../layer.ts";
import { eachGridline, gridlineStart, gridlineThickness, type Sheet } from "../panes.ts";
import { Vertices } from "../vertices.ts";

const PROGRAM: Program = {
  vert,
  frag,
  attributes: { position: 2, inset: 2, lastStart: 2, color: 1 },
  uniforms: ["columns", "rows", "thickness", "gridline"],
};

/** The gridlines along an axis that one matrix holds. */
const MOST_SHARED = 16;

/** The start of a gridline that is not there, and a place in a panel that none reaches. */
const NO_LINE = -100;
const UNRULED = -1e6;

/** Each rectangle is its four edges, its colour, and the insets of its corner along x and y. */
const RECT_LENGTH = 7;

const same = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

/**
 * The panels and their gridlines, under a mesh; a lowest image holds its own. The gridlines of the first panel are
 * uniforms for all that share them, so a pan of linked facets uploads nothing. Any others are rectangles.
 */
export class Backdrop implements Layer {
  readonly #vertices: Vertices;
  #rects: readonly number[] = [];
  #uniforms = {};
  #thickness = 0;

  constructor(device: Device) {
    this.#vertices = new Vertices(device, PROGRAM);
  }

  update({ frame, panes, ratio }: Sheet): Work {
    const shown = panes.flat().filter((pane) => pane !== undefined);
    const shared = (lines: readonly number[] = []): readonly number[] => (lines.length > MOST_SHARED ? [] : lines);
    const [columns, rows] = [shared(shown[0]?.viewport.columns), shared(shown[0]?.viewport.rows)];
    const rects: number[] = [];
    const addOwn = (left: number, top: number, right: number, bottom: number, color: Color): void =>
      void rects.push(left, top, right, bottom, color, UNRULED, UNRULED);
    for (const pane of shown) {
      const { x, y, width, height, viewport } = pane;
      const [across, down] = [same(viewport.columns, columns), same(viewport.rows, rows)];
      rects.push(x, y, x + width, y + height, viewport.fill, across ? 0 : UNRULED, down ? 0 : UNRULED);
      if (across && down) continue;
      const own = { ...viewport, columns: across ? [] : viewport.columns, rows: down ? [] : viewport.rows };
      eachGridline({ ...pane, viewport: own }, frame.gridline, addOwn);
    }
    const thickness = gridlineThickness(ratio);
    if (thickness !== this.#thickness || !same(rects, this.#rects)) this.#upload(rects, thickness);
    const starts = (lines: readonly number[]): number[] =>
      Array.from({ length: MOST_SHARED }, (_, i) => (i < lines.length ? gridlineStart(lines[i], ratio) : NO_LINE));
    this.#uniforms = { columns: starts(columns), rows: starts(rows), thickness, gridline: channelsOf(frame.gridline) };
    return [];
  }

  draw(projection: mat3): void {
    this.#vertices.draw({ projection, ...this.#uniforms });
  }

  dispose(): void {
    this.#vertices.dispose();
  }

  #upload(rects: readonly number[], thickness: number): void {
    [this.#rects, this.#thickness] = [rects, thickness];
    for (let at = 0; at < rects.length; at += RECT_LENGTH) {
      const [left, top, right, bottom, color, insetX, insetY] = rects.slice(at, at + RECT_LENGTH);
      for (let corner = 0; corner < 4; corner++) {
        const [x, y] = [corner & 1 ? right : left, corner & 2 ? bottom : top];
        this.#vertices
          .pair(x, y)
          .pair(insetX + x - left, insetY + y - top)
          .pair(right - left - thickness, bottom - top - thickness)
          .color(color);
      }
    }
    this.#vertices.upload();
  }
}
