import type { Elements } from "regl";
import borderFrag from "../../../../shaders/borders.frag?raw";
import borderVert from "../../../../shaders/borders.vert?raw";
import fillFrag from "../../../../shaders/polygons.frag?raw";
import fillVert from "../../../../shaders/polygons.vert?raw";
import type { Color, PolygonBatch, Polygons, Primitive } from "../../../scene/primitives.ts";
import { type Device, type Program, wordsOf } from "../device.ts";
import type { Work } from "../layer.ts";
import { type Pane, type Panes, placed, sameDomains } from "../panes.ts";
import { paneFor, place } from "../placement.ts";
import { Vertices } from "../vertices.ts";
import { AnchoredMesh, MOTION } from "./anchored.ts";
import { Table } from "./table.ts";

const uniforms = [...MOTION, "shapes", "shapesSize"];
const FILLS: Program = { vert: fillVert, frag: fillFrag, attributes: { position: 2, shapeAndPane: 2 }, uniforms };
const BORDERS: Program = {
  vert: borderVert,
  frag: borderFrag,
  attributes: { ends: 4, shapeAndPane: 2, corner: 2 },
  uniforms: [...uniforms, "stroke", "strokeWidth"],
};

/** From 0 to 1, premultiplied. */
function channelsOf(color: Color): number[] {
  const alpha = (color & 255) / 255;
  return [
    ((color >>> 24) / 255) * alpha,
    (((color >>> 16) & 255) / 255) * alpha,
    (((color >>> 8) & 255) / 255) * alpha,
    alpha,
  ];
}

/** Triangles and borders in the shapes' own units. Where each shape is, and its colour, are in a table. */
export class PolygonMesh extends AnchoredMesh<Polygons> {
  readonly #borders: Vertices;
  readonly #shapes: Table;
  readonly #triangles: Elements;
  #count = 0;
  /** What the vertices were made from, in order. */
  #built: readonly [PolygonBatch, Pane, number][] = [];

  static bytes(polygons: Polygons, panes: Panes): number {
    let bytes = 0;
    for (const [{ mesh }] of placed(polygons.batches, panes)) {
      bytes +=
        (mesh.vertices.length / 2) * (4 * wordsOf(FILLS) + 16 * wordsOf(BORDERS) + 24) + mesh.triangles.byteLength;
    }
    return bytes;
  }

  constructor(polygons: Polygons, device: Device) {
    super(polygons, device, FILLS);
    this.#borders = new Vertices(device, BORDERS);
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

  *#buildVertices(parts: readonly [PolygonBatch, Pane, number][]): Work {
    const triangles = new Uint32Array(parts.reduce((sum, [{ mesh }]) => sum + mesh.triangles.length, 0));
    this.#borders.clear();
    let [end, key] = [0, 0];
    for (const [{ mesh }, , facet] of parts) {
      const { vertices, rings, shapes } = mesh;
      const base = this.vertices.count - rings[shapes[0]];
      for (const vertex of mesh.triangles) triangles[end++] = base + vertex;
      for (let shape = 0; shape + 1 < shapes.length; shape++, key++) {
        const [x, y] = vertices.subarray(2 * rings[shapes[shape]]);
        for (let ring = shapes[shape]; ring < shapes[shape + 1]; ring++) {
          for (let a = 2 * rings[ring]; a < 2 * rings[ring + 1]; a += 2) {
            const b = a + 2 < 2 * rings[ring + 1] ? a + 2 : 2 * rings[ring];
            this.vertices.pair(vertices[a] - x, vertices[a + 1] - y).pair(key, facet);
            for (let corner = 0; corner < 4; corner++) {
              this.#borders.pair(vertices[a] - x, vertices[a + 1] - y).pair(vertices[b] - x, vertices[b + 1] - y);
              this.#borders.pair(key, facet).pair(corner & 1, corner & 2 ? 1 : -1);
            }
          }
        }
        yield;
      }
    }
    this.vertices.upload();
    this.#borders.upload();
    this.#triangles({ data: triangles, primitive: "triangles", type: "uint32" });
    this.#count = triangles.length;
  }

  protected render(motion: object): void {
    const shared = { ...motion, shapes: this.#shapes.texture, shapesSize: this.#shapes.size };
    this.vertices.draw({ ...shared, elements: this.#triangles, count: this.#count });
    const { color = 0, width = 0 } = this.primitive.stroke ?? {};
    this.#borders.draw({ ...shared, stroke: channelsOf(color), strokeWidth: width * this.ratio });
  }

  override dispose(): void {
    super.dispose();
    this.#borders.dispose();
    this.#shapes.texture.destroy();
    this.#triangles.destroy();
  }
}
