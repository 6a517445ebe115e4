import type { Primitive } from "../../scene/primitives.ts";
import type { Device } from "./device.ts";
import { isOpaque } from "./flat.ts";
import type { Layer, MeshLayer, Strategy, Work } from "./layer.ts";
import type { Sheet } from "./panes.ts";
import type { Slot } from "./raster/atlas.ts";
import { type Coat, RasterLayer } from "./raster/layer.ts";
import { techniqueOf } from "./techniques.ts";

/** What meshes may hold on the GPU in all. Past it, pixels take less room. */
const MESH_BYTES = 32 * 2 ** 20;

/** Roughly what SwiftShader takes to draw a mesh of any kind. */
const SOFTWARE_MS_PER_BYTE = 2e-5;

/** The same for each pixel of a canvas, to draw it and to read it back. */
const SOFTWARE_MS_PER_PIXEL = 5e-6;

/**
 * Where GL is software, spans measured cheaper than a mesh for every primitive and at every size. On a GPU a mesh costs
 * next to nothing for as long as it fits.
 */
export function usesMeshes(strategy: Strategy | "auto", device: Device): boolean {
  return (strategy === "auto" ? !device.software : strategy === "mesh") && device.meshes;
}

/** A sheet's layers from the bottom up: a mesh for each primitive, or one image for a run of primitives. */
export class Stack {
  layers: Layer[] = [];
  /** About how long GL takes for the layers, which no clock on the page shows. */
  drawMs = 0;
  /** Whether the layers replace every pixel of the panels, so that the last picture need not be cleared. */
  replaces = false;
  /** The one image of a map, where GL is software and would only slow its way to the screen. */
  plate: Slot | undefined;
  readonly #device: Device;
  readonly #strategy: Strategy | "auto";
  #shown: readonly Primitive[] = [];
  #meshes = new Map<Primitive, MeshLayer>();
  #coats = new Map<Primitive, Coat>();
  #rasters: RasterLayer[] = [];
  #backdrop: Layer | undefined;

  constructor(device: Device, strategy: Strategy | "auto") {
    this.#device = device;
    this.#strategy = strategy;
  }

  *update(sheet: Sheet): Work {
    this.#arrange(sheet);
    for (const layer of this.layers) yield* layer.update(sheet);
    const slots = this.replaces && this.layers.length === 1 ? this.#rasters[0].slots : [];
    const isMap = sheet.frame.primitives[0]?.kind === "polygons" && slots.length === 1 && isOpaque(sheet);
    this.plate = isMap && this.#device.software && this.#strategy === "auto" ? slots[0] : undefined;
  }

  dispose(): void {
    for (const layer of [...this.#meshes.values(), ...this.#rasters, this.#backdrop]) layer?.dispose();
  }

  #arrange({ frame, panes, ratio, width, height }: Sheet): void {
    const device = this.#device;
    const meshes = new Map<Primitive, MeshLayer>();
    const coats = new Map<Primitive, Coat>();
    const order: (Layer | Coat[])[] = [];
    let room = this.#strategy === "mesh" ? 8 * MESH_BYTES : MESH_BYTES;
    this.drawMs = device.software ? width * height * SOFTWARE_MS_PER_PIXEL : 0;
    for (const [index, primitive] of frame.primitives.entries()) {
      const technique = techniqueOf(primitive, usesMeshes(this.#strategy, device));
      if (!technique || primitive.batches.length === 0) continue;
      const maker = technique.mesh;
      const bytes = maker?.bytes(primitive, panes[primitive.axis], ratio, device) ?? Infinity;
      if (maker && bytes <= room) {
        const mesh = meshes.get(primitive) ?? this.#reuse(primitive, frame.primitives) ?? maker.make(primitive, device);
        meshes.set(primitive, mesh);
        if (order.length === 0) order.push((this.#backdrop ??= maker.backdrop(device)));
        order.push(mesh);
        room -= bytes;
        if (device.software) this.drawMs += bytes * SOFTWARE_MS_PER_BYTE;
      } else {
        const replaced = frame.primitives.includes(this.#shown[index])
          ? undefined
          : this.#coats.get(this.#shown[index]);
        const coat =
          this.#coats.get(primitive) ?? RasterLayer.coat(primitive, technique.brush.make(primitive, replaced?.brush));
        coats.set(primitive, coat);
        const last = order.at(-1);
        if (Array.isArray(last)) last.push(coat);
        else order.push([coat]);
      }
    }
    for (const unused of this.#meshes.values()) unused.dispose();
    this.#meshes = meshes;
    this.#coats = coats;
    this.#shown = frame.primitives;

    if (order.length === 0) order.push([]);
    this.replaces = Array.isArray(order[0]);
    let rasters = 0;
    this.layers = order.map((entry, index) => {
      if (!Array.isArray(entry)) return entry;
      return (this.#rasters[rasters++] ??= new RasterLayer(device)).holding(entry, index === 0);
    });
    for (const unused of this.#rasters.splice(rasters)) unused.dispose();
  }

  /** Takes from the last meshes the primitive's own, or one that is no longer shown and can adopt it. */
  #reuse(primitive: Primitive, shown: readonly Primitive[]): MeshLayer | undefined {
    const own = this.#meshes.has(primitive);
    for (const [drawn, mesh] of this.#meshes) {
      if (own ? drawn === primitive : !shown.includes(drawn) && mesh.adopt?.(primitive)) {
        this.#meshes.delete(drawn);
        return mesh;
      }
    }
    return undefined;
  }
}
