import type { Elements } from "regl";
import frag from "../../../../shaders/polygons.frag?raw";
import vert from "../../../../shaders/polygons.vert?raw";
import type { PolygonBatch, Polygons, Primitive } from "../../../scene/primitives.ts";
import { channelsOf } from "../channels.ts";
import { type Device, type Program, wordsOf } from "../device.ts";
import type { Work } from "../layer.ts";
import { type Pane, type Panes, placed, sameDomains } from "../panes.ts";
import { paneFor, place } from "../placement.ts";
import { AnchoredMesh, MOTION } from "./anchored.ts";
import { Table } from "./table.ts";

const PROGRAM: Program = {
  vert,
  frag,
  attributes: { ends: 4, shapeAndPane: 2, corner: 2 },
  uniforms: [...MOTION, "shapes", "shapesSize", "stroke", "strokeWidth"],
};

/** Each vertex of a ring becomes one of the fill, and then the four corners of the border that starts there. */
const CORNERS = [0, 0, 0, -1, 1, -1, 0, 1, 1, 1];
const COPIES = CORNERS.length / 2;
const BORDER = [1, 2, 3, 2, 3, 4];

/** Triangles and borders in the shapes' own units. Where each shape is, and its colour, are in a table. */
export class PolygonMesh extends AnchoredMesh<Polygons> {
  readonly #shapes: Table;
  readonly #triangles: Elements;
  #count = 0;
  /** What the vertices were made from, in order. */
  #built: readonly [PolygonBatch, Pane, number][] = [];

  static bytes(polygons: Polygons, panes: Panes): number {
    let bytes = 0;
    for (const [{ mesh }] of placed(polygons.batches, panes)) {
      bytes += 2 * mesh.vertices.length * (COPIES * wordsOf(PROGRAM) + BORDER.length) + mesh.triangles.byteLength;
    }
    return bytes;
  }

  static make(primitive: Polygons, device: Device): PolygonMesh {
    return new PolygonMesh(primitive, device);
  }

  constructor(polygons: Polygons, device: Device) {
    super(polygons, device, PROGRAM);
    this.#shapes = new Table(device, 4);
    this.#triangles = device.regl.elements({ primitive: "triangles", type: "uint32", length: 0 });
  }

  adopt(primitive: Primitive): boolean {
    if (primitive.kind !== "polygons" || primitive.batches[0].mesh !== this.primitive.batches[0].mesh) return false;
    this.primitive = primitive;
    this.anchors = undefined;
    return true;
  }

  protected override holds(anchor: Pane, pane: Pane, facet: number): boolean {
    if (!this.primitive.fitted) return super.holds(anchor, pane, facet);
    return sameDomains(anchor, pane) && anchor.width === pane.width && anchor.height === pane.height;
  }

  protected *build(anchors: Panes): Work {
    const parts = [...placed(this.primitive.batches, anchors)];
    const built = this.#built;
    if (
      parts.length !== built.length ||
      parts.some(([{ mesh }, , facet], i) => mesh !== built[i][0].mesh || facet !== built[i][2])
    ) {
      this.#built = [];
      yield* this.#buildVertices(parts);
    }
    this.#built = parts;
    const rows = this.#shapes.allocate(2 * parts.reduce((sum, [{ colors }]) => sum + colors.length, 0));
    let at = 0;
    for (const [batch, facet] of parts) {
      const pane = paneFor(this.primitive, batch, facet);
      for (let shape = 0; shape < batch.colors.length; shape++, at += 8) {
        place(batch, shape, pane, rows, at);
        rows.set(channelsOf(batch.colors[shape]), at + 4);
      }
    }
    this.#shapes.upload(rows);
  }

  /** A shape's border follows its fill, so that a later shape hides both. */
  *#buildVertices(parts: readonly [PolygonBatch, Pane, number][]): Work {
    const indices = new Uint32Array(
      parts.reduce((sum, [{ mesh }]) => sum + mesh.triangles.length + 3 * mesh.vertices.length, 0),
    );
    let [end, key] = [0, 0];
    for (const [{ mesh }, , facet] of parts) {
      const { vertices, rings, shapes, triangles } = mesh;
      const base = this.vertices.count - COPIES * rings[shapes[0]];
      for (let shape = 0, next = 0; shape + 1 < shapes.length; shape++, key++) {
        while (triangles[next] < rings[shapes[shape + 1]]) indices[end++] = base + COPIES * triangles[next++];
        const [x, y] = vertices.subarray(2 * rings[shapes[shape]]);
        for (let ring = shapes[shape]; ring < shapes[shape + 1]; ring++) {
          for (let a = rings[ring]; a < rings[ring + 1]; a++) {
            const b = a + 1 < rings[ring + 1] ? a + 1 : rings[ring];
            for (const corner of BORDER) indices[end++] = base + COPIES * a + corner;
            for (let corner = 0; corner < CORNERS.length; corner += 2) {
              this.vertices
                .pair(vertices[2 * a] - x, vertices[2 * a + 1] - y)
                .pair(vertices[2 * b] - x, vertices[2 * b + 1] - y)
                .pair(key, facet)
                .pair(CORNERS[corner], CORNERS[corner + 1]);
            }
          }
        }
        yield;
      }
    }
    this.vertices.upload();
    this.#triangles({ data: indices, primitive: "triangles", type: "uint32" });
    this.#count = end;
  }

  protected render(motion: object): void {
    const { color = 0, width = 0 } = this.primitive.stroke ?? {};
    this.vertices.draw({
      ...motion,
      elements: this.#triangles,
      count: this.#count,
      shapes: this.#shapes.texture,
      shapesSize: this.#shapes.size,
      stroke: channelsOf(color),
      strokeWidth: width * this.ratio,
    });
  }

  override dispose(): void {
    super.dispose();
    this.#shapes.texture.destroy();
    this.#triangles.destroy();
  }
}
