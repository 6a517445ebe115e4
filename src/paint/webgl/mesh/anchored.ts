import type { mat3 } from "gl-matrix";
import type { Primitive } from "../../../scene/primitives.ts";
import type { Device, Program } from "../device.ts";
import type { Layer, MeshLayer, Work } from "../layer.ts";
import { type Pane, type Panes, samePanes, type Sheet } from "../panes.ts";
import { Vertices } from "../vertices.ts";
import { Backdrop } from "./backdrop.ts";
import { Table } from "./table.ts";

/** The uniforms of the prelude's `edgesOf` and `motionOf`. */
export const MOTION = ["panes", "panesSize", "move"];

/** Within this zoom and this many pixels of where a mesh was built, 32-bit floats are right to 1/50 pixel. */
const FARTHEST_ZOOM = 32;
const FARTHEST_PAN = 30_000;

const STILL = [1, 1, 0, 0];

function motionOf(anchor: Pane, pane: Pane): number[] {
  return [
    pane.scaleX / anchor.scaleX,
    pane.scaleY / anchor.scaleY,
    (anchor.viewport.left - pane.viewport.left) * pane.scaleX,
    (anchor.viewport.top - pane.viewport.top) * pane.scaleY,
  ];
}

/**
 * A mesh in pixels from the corner of each pane, as the panes were when it was built. A later view is a scale and an
 * offset from there: one uniform if all facets move together, and a small table if not.
 */
export abstract class AnchoredMesh<P extends Primitive> implements MeshLayer {
  protected primitive: P;
  protected readonly vertices: Vertices;
  /** None while the mesh has to be built. */
  protected anchors: Panes | undefined;
  protected ratio = 1;
  readonly #table: Table;
  #rows: Float32Array | undefined;
  #move = STILL;

  constructor(primitive: P, device: Device, program: Program) {
    this.primitive = primitive;
    this.vertices = new Vertices(device, program);
    this.#table = new Table(device, 4);
  }

  static backdrop(device: Device): Layer {
    return new Backdrop(device);
  }

  /** Writes and uploads the mesh for panes whose corners are all at 0. */
  protected abstract build(anchors: Panes): Work;

  protected abstract render(uniforms: object): void;

  /** Whether what was built for `anchor` can show `pane`. */
  protected holds(anchor: Pane, pane: Pane, _facet: number): boolean {
    const [scaleX, scaleY, x, y] = motionOf(anchor, pane);
    const near = (scale: number): boolean => scale < FARTHEST_ZOOM && scale > 1 / FARTHEST_ZOOM;
    return near(scaleX) && near(scaleY) && Math.hypot(x, y) < FARTHEST_PAN;
  }

  *update(sheet: Sheet): Work {
    const panes = sheet.panes[this.primitive.axis];
    let { anchors } = this;
    if (!anchors || sheet.ratio !== this.ratio || !samePanes(anchors, panes, this.holds.bind(this))) {
      this.anchors = undefined;
      this.ratio = sheet.ratio;
      anchors = panes.map((pane) => pane && { ...pane, x: 0, y: 0 });
      this.vertices.clear();
      yield* this.build(anchors);
      this.anchors = anchors;
    }
    this.#follow(anchors, panes);
  }

  draw(projection: mat3): void {
    this.render({ projection, panes: this.#table.texture, panesSize: this.#table.size, move: this.#move });
  }

  dispose(): void {
    this.vertices.dispose();
    this.#table.texture.destroy();
  }

  #follow(anchors: Panes, panes: Panes): void {
    const motions = panes.map((pane, facet) => pane && anchors[facet] && motionOf(anchors[facet], pane));
    const first = motions.find(Boolean) ?? STILL;
    const agrees = (value: number, i: number): boolean => Math.abs(value - first[i]) < (i < 2 ? 1e-6 : 1e-3);
    const together = motions.every((motion) => motion?.every(agrees) ?? true);
    this.#move = together ? first : STILL;
    const rows = this.#table.allocate(2 * panes.length);
    panes.forEach((pane, facet) => {
      if (!pane) return;
      rows.set([pane.x, pane.y, pane.x + pane.width, pane.y + pane.height], 8 * facet);
      rows.set((!together && motions[facet]) || STILL, 8 * facet + 4);
    });
    const last = this.#rows;
    if (last?.length !== rows.length || rows.some((value, i) => value !== last[i])) this.#table.upload(rows);
    this.#rows = rows;
  }
}
