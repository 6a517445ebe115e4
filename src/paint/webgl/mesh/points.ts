import frag from "../../../../shaders/points.frag?raw";
import vert from "../../../../shaders/points.vert?raw";
import { type Points, SHAPES } from "../../../scene/primitives.ts";
import { exitInset } from "../../../scene/symbols.ts";
import { type Device, type Program, wordsOf } from "../device.ts";
import type { Work } from "../layer.ts";
import { type Panes, paneX, paneY, placed } from "../panes.ts";
import { AnchoredMesh, MOTION } from "./anchored.ts";

const PROGRAM: Program = {
  vert,
  frag,
  attributes: { position: 2, sizeAndKey: 2, color: 1 },
  uniforms: [...MOTION, "exitInset"],
  primitive: "points",
};

const largestSizes = new WeakMap<Points, number>();

export class PointMesh extends AnchoredMesh<Points> {
  static bytes(points: Points, panes: Panes, ratio: number, device: Device): number {
    let largest = largestSizes.get(points);
    if (largest === undefined) {
      largest = 0;
      for (const { size } of points.batches)
        for (const one of typeof size === "number" ? [size] : size) largest = one > largest ? one : largest;
      largestSizes.set(points, largest);
    }
    if (1.2 * largest * ratio + 2 > device.regl.limits.pointSizeDims[1]) return Infinity;
    let count = 0;
    for (const [batch] of placed(points.batches, panes)) count += batch.x.length;
    return count * 4 * wordsOf(PROGRAM);
  }

  static make(primitive: Points, device: Device): PointMesh {
    return new PointMesh(primitive, device);
  }

  constructor(points: Points, device: Device) {
    super(points, device, PROGRAM);
  }

  protected *build(anchors: Panes): Work {
    for (const [{ x, y, size, color, shape }, pane, facet] of placed(this.primitive.batches, anchors)) {
      const key = 8 * facet + SHAPES.indexOf(shape);
      for (let i = 0; i < x.length; i++) {
        const diameter = (typeof size === "number" ? size : size[i]) * pane.ratio;
        if (Number.isNaN(x[i] + y[i]) || !(diameter > 0)) continue;
        this.vertices
          .pair(paneX(pane, x[i]), Math.max(-1e30, Math.min(1e30, paneY(pane, y[i]))))
          .pair(diameter, key)
          .color(typeof color === "number" ? color : color[i]);
        if (i % 65_536 === 0) yield;
      }
    }
    this.vertices.upload();
  }

  protected render(uniforms: object): void {
    this.vertices.draw({ ...uniforms, exitInset: this.primitive.exits ? exitInset(1) : 0 });
  }
}
