import frag from "../../../../shaders/boxes.frag?raw";
import vert from "../../../../shaders/boxes.vert?raw";
import type { Rects, Rules } from "../../../scene/primitives.ts";
import { dashLead, eachBox, THIN_BOOST, touching } from "../boxes.ts";
import { type Device, type Program, wordsOf } from "../device.ts";
import type { Work } from "../layer.ts";
import { type Panes, placed } from "../panes.ts";
import { dashStops } from "../raster/dashes.ts";
import { AnchoredMesh, MOTION } from "./anchored.ts";

const PROGRAM: Program = {
  vert,
  frag,
  attributes: { box: 4, pad: 2, cornerAndPane: 2, color: 1 },
  uniforms: [...MOTION, "snap", "thinBoost", "dashStarts", "dashEnds", "dashPeriod", "dashLead"],
};

/** The shader holds this many dashes to a period. */
const DASHES = [0, 1, 2, 3];

const BOXES_IN_A_PIECE = 16_384;

const stopsOf = (primitive: Rects | Rules, ratio: number): number[] =>
  dashStops(primitive.kind === "rules" ? primitive.dash : [], ratio);

export class BoxMesh extends AnchoredMesh<Rects | Rules> {
  readonly #snap: number[];

  static bytes(primitive: Rects | Rules, panes: Panes): number {
    if (stopsOf(primitive, 1).length > 2 * DASHES.length + 1) return Infinity;
    let count = 0;
    for (const [batch] of placed(primitive.batches, panes)) count += batch.x0.length;
    return count * (primitive.kind === "rules" && primitive.cap > 0 ? 3 : 1) * (16 * wordsOf(PROGRAM) + 24);
  }

  static make(primitive: Rects | Rules, device: Device): BoxMesh {
    return new BoxMesh(primitive, device);
  }

  constructor(primitive: Rects | Rules, device: Device) {
    super(primitive, device, PROGRAM);
    this.#snap = touching(primitive).map(Number);
  }

  protected *build(anchors: Panes): Work {
    for (const [batch, pane, facet] of placed(this.primitive.batches, anchors)) {
      for (let from = 0; from < batch.x0.length; from += BOXES_IN_A_PIECE) {
        eachBox(
          this.primitive,
          batch,
          pane,
          from,
          from + BOXES_IN_A_PIECE,
          (left, top, right, bottom, padX, padY, color) => {
            for (let corner = 0; corner < 4; corner++) {
              this.vertices.pair(left, top).pair(right, bottom).pair(padX, padY).pair(corner, facet).color(color);
            }
          },
        );
        yield;
      }
    }
    this.vertices.upload();
  }

  protected render(uniforms: object): void {
    const stops = stopsOf(this.primitive, this.ratio);
    const dashPeriod = stops[stops.length - 1];
    const [dashStarts, dashEnds] = [0, 1].map((end) => DASHES.map((dash) => stops[2 * dash + end] ?? dashPeriod));
    this.vertices.draw({
      ...uniforms,
      snap: this.#snap,
      thinBoost: THIN_BOOST,
      dashStarts,
      dashEnds,
      dashPeriod,
      dashLead: dashLead(this.primitive, this.ratio),
    });
  }
}
