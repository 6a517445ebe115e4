import type { mat3 } from "gl-matrix";
import type { Texture2D } from "regl";
import type { Device } from "./device.ts";
import type { Layer, Work } from "./layer.ts";
import { type Pane, paneX, paneY, type Sheet } from "./panes.ts";
import { Backdrop } from "./backdrop.ts";
import { addQuad, type Edges, IMAGE, REPLACING_IMAGE } from "./image.ts";
import { Vertices } from "./vertices.ts";

/** A sharp picture, moved and stretched within each panel to stand in for a later view. */
export class Snapshot implements Layer {
  readonly #taken: Sheet;
  readonly #image: Texture2D;
  readonly #vertices: Vertices;
  readonly #backdrop: Backdrop;

  /** Copies the picture of `taken` from the GL canvas. */
  constructor(device: Device, taken: Sheet) {
    this.#taken = taken;
    // Smoothing takes four times as long where GL is software.
    const filter = device.software ? "nearest" : "linear";
    const { width, height } = taken;
    this.#image = device.regl.texture({ copy: true, width, height, min: filter, mag: filter });
    this.#vertices = new Vertices(device, IMAGE);
    this.#backdrop = new Backdrop(device);
  }

  update(sheet: Sheet): Work {
    const covered = new Map<Pane, Edges>();
    // The first axis goes last, so that it leads in a panel that it shares.
    for (let axis = sheet.panes.length - 1; axis >= 0; axis--) {
      sheet.panes[axis].forEach((pane, facet) => {
        const before = this.#taken.panes[axis][facet];
        const edges = pane && before && this.#add(before, pane);
        if (edges) covered.set(pane, edges);
      });
    }
    this.#vertices.upload();
    return this.#backdrop.update(sheet, covered);
  }

  /** Gives the part of the pane that is covered. */
  #add(before: Pane, after: Pane): Edges | undefined {
    const { left, top, right, bottom } = before.viewport;
    const whole = [paneX(after, left), paneY(after, top), paneX(after, right), paneY(after, bottom)];
    const shown: Edges = [
      Math.max(whole[0], after.x),
      Math.max(whole[1], after.y),
      Math.min(whole[2], after.x + after.width),
      Math.min(whole[3], after.y + after.height),
    ];
    if (!(shown[0] < shown[2] && shown[1] < shown[3])) return undefined;
    const u = (x: number): number =>
      (before.x + (before.width * (x - whole[0])) / (whole[2] - whole[0])) / this.#taken.width;
    const v = (y: number): number =>
      1 - (before.y + (before.height * (y - whole[1])) / (whole[3] - whole[1])) / this.#taken.height;
    addQuad(this.#vertices, shown, [u(shown[0]), v(shown[1]), u(shown[2]), v(shown[3])]);
    return shown;
  }

  draw(projection: mat3): void {
    this.#backdrop.draw(projection);
    this.#vertices.draw({ projection, image: this.#image }, REPLACING_IMAGE);
  }

  dispose(): void {
    this.#image.destroy();
    this.#vertices.dispose();
    this.#backdrop.dispose();
  }
}
