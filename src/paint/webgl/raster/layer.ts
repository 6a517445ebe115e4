import type { mat3 } from "gl-matrix";
import type { Texture2D } from "regl";
import { type Batch, EVERY_FACET, type Primitive } from "../../../scene/primitives.ts";
import type { Device } from "../device.ts";
import type { Layer, Work } from "../layer.ts";
import { byFacet, eachGridline, panelLeader, samePanes, samePlace, sameSheet, type Sheet, shifted } from "../panes.ts";
import { addQuad, IMAGE, REPLACING_IMAGE } from "../image.ts";
import { Vertices } from "../vertices.ts";
import { type Atlas, packAtlas, type Slot } from "./atlas.ts";
import { type Cell, slide } from "./slide.ts";
import { alphaOf, type Brush, clear, fillRect, inkOf, over, overlay } from "./surface.ts";

/** One primitive of an image. */
export interface Coat {
  readonly axis: number;
  readonly batches: ReadonlyMap<number, readonly Batch[]>;
  readonly brush: Brush;
  /** The atlas that the brush is laid out for. */
  atlas?: Atlas;
}

/** Primitives painted on the CPU into one image, which is uploaded once and drawn as a quad for each panel. */
export class RasterLayer implements Layer {
  readonly #image: Texture2D;
  readonly #vertices: Vertices;
  #coats: readonly Coat[] = [];
  #lowest = false;
  #packed: { sheet: Sheet; atlas: Atlas } | undefined;
  /** What the atlas shows, unless its painting is under way or was dropped. */
  #painted: Sheet | undefined;
  /** What is painted and not yet uploaded. */
  #unsent: Atlas | undefined;
  #scratch = new Int32Array(0);

  static coat(primitive: Primitive, brush: Brush): Coat {
    return { axis: primitive.axis, batches: byFacet<Batch>(primitive.batches), brush };
  }

  constructor(device: Device) {
    this.#image = device.regl.texture();
    this.#vertices = new Vertices(device, IMAGE);
  }

  /** The lowest layer holds the panels too, which saves GL a pass over them and all blending. */
  holding(coats: readonly Coat[], lowest: boolean): this {
    if (
      lowest !== this.#lowest ||
      coats.length !== this.#coats.length ||
      coats.some((coat, i) => coat !== this.#coats[i])
    )
      this.#painted = undefined;
    this.#coats = coats;
    this.#lowest = lowest;
    return this;
  }

  *update(sheet: Sheet): Work {
    const atlas = this.#atlasFor(sheet);
    const slides = this.#coats.every(({ brush, batches }) => brush.slides && !batches.has(EVERY_FACET));
    const last = this.#painted;
    const kept = last && sameSheet(last, sheet, () => true);
    const before = slides && sheet.panes.length === 1 && kept ? last.panes[0] : [];
    this.#painted = undefined;
    const cells = sheet.panes.map((panes, axis) => {
      const found: Cell[] = [];
      panes.forEach((pane, facet) => {
        const slot = atlas.slotOf[axis][facet];
        if (pane && slot) found.push(...slide({ slot, pane: shifted(pane, slot.x, slot.y), facet }, before[facet]));
      });
      return found;
    });
    this.#paintPanels(cells, sheet, before.length === 0 ? atlas : undefined);
    for (const coat of this.#coats) {
      if (coat.atlas !== atlas) coat.brush.layOut?.(sheet.panes[coat.axis], sheet.ratio);
      coat.atlas = atlas;
      yield* this.#paintShared(coat, cells[coat.axis]);
      for (const { slot, pane, facet } of cells[coat.axis]) {
        const batches = coat.batches.get(facet);
        if (batches) yield* coat.brush.paint(batches, slot, pane, facet);
      }
    }
    this.#painted = sheet;
    this.#unsent = atlas;
  }

  get slots(): readonly Slot[] {
    return this.#packed?.atlas.slots ?? [];
  }

  draw(projection: mat3): void {
    if (this.#unsent) {
      const { width, height, pixels } = this.#unsent;
      this.#image.subimage({ width, height, data: new Uint8Array(pixels.buffer) });
      this.#unsent = undefined;
    }
    this.#vertices.draw({ projection, image: this.#image }, this.#lowest ? REPLACING_IMAGE : IMAGE);
  }

  dispose(): void {
    this.#image.destroy();
    this.#vertices.dispose();
  }

  #atlasFor(sheet: Sheet): Atlas {
    const last = this.#packed?.sheet;
    const fits =
      last?.width === sheet.width &&
      last.height === sheet.height &&
      last.ratio === sheet.ratio &&
      last.panes.length === sheet.panes.length &&
      last.panes.every((axis, index) => samePanes(axis, sheet.panes[index], samePlace));
    if (this.#packed && fits) return (this.#packed = { sheet, atlas: this.#packed.atlas }).atlas;
    const atlas = packAtlas(sheet);
    this.#image({ width: atlas.width, height: atlas.height });
    for (const { x, y, width, height, offset, stride } of atlas.slots) {
      const [u, v] = [(offset % stride) / atlas.width, Math.floor(offset / stride) / atlas.height];
      addQuad(
        this.#vertices,
        [x, y, x + width, y + height],
        [u, v, u + width / atlas.width, v + height / atlas.height],
      );
    }
    this.#vertices.upload();
    this.#packed = { sheet, atlas };
    return atlas;
  }

  /** A `whole` atlas may be filled at once, which takes a quarter of the time that its rows do. */
  #paintPanels(cells: readonly Cell[][], sheet: Sheet, whole?: Atlas): void {
    const background = over(0, sheet.frame.background);
    const groundOf = ({ pane }: Cell): number => (this.#lowest ? over(background, pane.viewport.fill) : 0);
    const usual = whole && cells[0]?.[0] && groundOf(cells[0][0]);
    if (usual !== undefined) whole?.pixels.fill(usual);
    const [ink, alpha] = [inkOf(sheet.frame.gridline), alphaOf(sheet.frame.gridline)];
    cells.forEach((list, axis) => {
      for (const cell of list) {
        const { slot, pane, facet } = cell;
        const leads = axis === 0 || panelLeader(sheet, sheet.panes[axis][facet] ?? pane, facet) === axis;
        if (leads && groundOf(cell) !== usual) clear(slot, groundOf(cell));
        if (!this.#lowest) continue;
        eachGridline(pane, 0, (left, top, right, bottom) => fillRect(slot, left, top, right, bottom, ink, alpha));
      }
    });
  }

  /** Paints what is in every facet once for all facets of one size and domain. */
  *#paintShared({ batches, brush }: Coat, cells: readonly Cell[]): Work {
    const shared = batches.get(EVERY_FACET);
    if (!shared) return;
    const alike = new Map<string, Cell[]>();
    for (const cell of cells) {
      const { x, y, width, height, viewport } = cell.pane;
      const { left, right, top, bottom } = viewport;
      const key = [x, y, width, height, cell.slot.width, cell.slot.height, left, right, top, bottom].join();
      if (!alike.get(key)?.push(cell)) alike.set(key, [cell]);
    }
    for (const group of alike.values()) {
      const { slot, pane, facet } = group[0];
      const { width, height } = slot;
      if (this.#scratch.length < width * height) this.#scratch = new Int32Array(width * height);
      const once = { pixels: this.#scratch.fill(0, 0, width * height), offset: 0, stride: width, width, height };
      yield* brush.paint(shared, once, pane, EVERY_FACET - facet);
      for (const cell of group) overlay(once, cell.slot);
    }
  }
}
