import { reducedRuns } from "../../../scene/line-path.ts";
import type { Color, Line, Lines } from "../../../scene/primitives.ts";
import { dotSize } from "../../../scene/symbols.ts";
import type { Work } from "../layer.ts";
import { type Pane, paneX, paneY } from "../panes.ts";
import { dashTable, DASH_STEPS } from "./dashes.ts";
import { alphaOf, blend, type Brush, inkOf, OPAQUE, type Surface } from "./surface.ts";

/** Draws paths of any direction with round joins. Each path covers a pixel once, however often it crosses it. */
export class Stroker {
  /** For each pixel, the last path over it and the alpha that it has had from that, as path * 512 + alpha. */
  #marks = new Int32Array(0);
  #path = 0;
  #surface: Surface = { pixels: this.#marks, offset: 0, stride: 0, width: 0, height: 0 };
  #ink = 0;
  #alpha = 0;
  #radius = 0;
  #dashes: Float32Array | undefined;
  /** Pixels along the dashes so far. */
  travelled = 0;

  /** `width` is in device pixels, and `dashes` is from `dashTable`. */
  begin(surface: Surface, color: Color, width: number, dashes?: Float32Array): void {
    const area = surface.width * surface.height;
    if (this.#marks.length < area || this.#path > 2 ** 30) [this.#marks, this.#path] = [new Int32Array(area), 0];
    this.#path += 512;
    this.#surface = surface;
    this.#ink = inkOf(color);
    this.#alpha = alphaOf(color) * Math.min(1, width);
    this.#radius = Math.max(1, width) / 2;
    this.#dashes = dashes;
    this.travelled = 0;
  }

  segment(ax: number, ay: number, bx: number, by: number): void {
    const { pixels, offset, stride, width, height } = this.#surface;
    const marks = this.#marks;
    const path = this.#path;
    const ink = this.#ink;
    const strength = this.#alpha;
    const dashes = this.#dashes;
    const reach = this.#radius + 0.5;
    const dx = bx - ax;
    const dy = by - ay;
    const length = Math.sqrt(dx * dx + dy * dy);
    const start = this.travelled;
    this.travelled += length;
    const ux = length > 0 ? dx / length : 1;
    const uy = length > 0 ? dy / length : 0;
    // The first and last pixel whose centre is within reach, in the box and then, on each row, beside the line.
    const west = Math.max(0, Math.ceil(Math.min(ax, bx) - reach - 0.5));
    const east = Math.min(width - 1, Math.floor(Math.max(ax, bx) + reach - 0.5));
    const north = Math.max(0, Math.ceil(Math.min(ay, by) - reach - 0.5));
    const south = Math.min(height - 1, Math.floor(Math.max(ay, by) + reach - 0.5));
    if (!(west <= east && north <= south)) return;
    const narrow = east - west > 4 && Math.abs(uy) > 1e-6;
    for (let row = north | 0; row <= south; row++) {
      const down = row + 0.5 - ay;
      let from = west | 0;
      let to = east | 0;
      if (narrow) {
        const crossing = ax + (down * ux) / uy - 0.5;
        from = Math.max(west, Math.min(width, Math.ceil(crossing - reach / Math.abs(uy)))) | 0;
        to = Math.min(east, Math.max(-1, Math.floor(crossing + reach / Math.abs(uy)))) | 0;
      }
      for (let column = from; column <= to; column++) {
        const across = column + 0.5 - ax;
        const along = across * ux + down * uy;
        const aside = across * uy - down * ux;
        // How far past either end, without a branch.
        const past = (Math.abs(along) + Math.abs(along - length) - length) / 2;
        let coverage = reach - Math.sqrt(aside * aside + past * past);
        if (coverage <= 0) continue;
        if (coverage > 1) coverage = 1;
        if (dashes) coverage *= dashes[Math.floor(Math.abs(start + along) * DASH_STEPS) % dashes.length];
        const alpha = (coverage * strength + 0.5) | 0;
        const had = marks[row * width + column] - path;
        if (alpha <= had) continue;
        marks[row * width + column] = path + alpha;
        const at = offset + row * stride + column;
        pixels[at] = blend(pixels[at], ink, had > 0 ? (((alpha - had) * OPAQUE) / (OPAQUE - had)) | 0 : alpha);
      }
    }
  }

  /** A disc as wide as the path. */
  dot(x: number, y: number): void {
    this.segment(x, y, x, y);
  }
}

/** For dashed lines, and those whose x is not in order. Neither crosses a vertical in one span, so neither has an outline. */
export class StrokeBrush implements Brush<Line> {
  readonly slides: boolean;
  readonly #lines: Lines;
  readonly #stroker = new Stroker();

  static make(primitive: Lines): StrokeBrush {
    return new StrokeBrush(primitive);
  }

  constructor(lines: Lines) {
    this.#lines = lines;
    this.slides = !lines.ordered;
  }

  *paint(lines: readonly Line[], surface: Surface, pane: Pane): Work {
    const dashes = dashTable(this.#lines.dash, pane.ratio);
    for (const line of lines) {
      const indices = this.#lines.ordered
        ? reducedRuns(pane.viewport, line.x, line.y).flatMap((run) => run.concat(-1))
        : undefined;
      yield* this.#stroke(line, indices, surface, pane, dashes);
    }
  }

  /** `indices` are the points to visit, with -1 for a gap; all of them if there are none. */
  *#stroke(
    { x, y, color }: Line,
    indices: number[] | undefined,
    surface: Surface,
    pane: Pane,
    dashes?: Float32Array,
  ): Work {
    const stroker = this.#stroker;
    const count = indices?.length ?? x.length;
    const dots: number[] = [];
    stroker.begin(surface, color, this.#lines.width * pane.ratio, dashes);
    let [ax, ay, run] = [0, 0, 0];
    for (let step = 0; step <= count; step++) {
      const i = step === count ? -1 : indices ? indices[step] : step;
      const bx = i < 0 ? NaN : paneX(pane, x[i]);
      const by = i < 0 ? NaN : paneY(pane, y[i]);
      if (Number.isNaN(bx + by)) {
        if (run === 1) dots.push(ax, ay);
        run = stroker.travelled = 0;
      } else if (run++ > 0) stroker.segment(ax, ay, bx, by);
      ax = bx;
      ay = by;
      if (step % 4096 === 4095) yield;
    }
    stroker.begin(surface, color, dotSize(this.#lines.width) * pane.ratio);
    for (let i = 0; i < dots.length; i += 2) stroker.dot(dots[i], dots[i + 1]);
    yield;
  }
}
