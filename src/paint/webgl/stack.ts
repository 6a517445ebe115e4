import type { Primitive } from "../../scene/primitives.ts";
import type { Device } from "./device.ts";
import type { Layer, MeshLayer, Strategy, Work } from "./layer.ts";
import type { Sheet } from "./panes.ts";
import { Backdrop } from "./backdrop.ts";
import { type Coat, RasterLayer } from "./raster/layer.ts";
import { techniqueOf } from "./techniques.ts";

/** What meshes may hold on the GPU in all. Past it, pixels take less room. */
const MESH_BYTES = 32 * 2 ** 20;

/** Roughly what SwiftShader takes to draw a mesh of any kind. */
const SOFTWARE_MS_PER_BYTE = 2e-5;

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
  /** About how long the layers' triangles take, which no clock on the page shows. */
  drawMs = 0;
  readonly #device: Device;
  readonly #strategy: Strategy | "auto";
  #shown: readonly Primitive[] = [];
  #meshes = new Map<Primitive, MeshLayer>();
  #coats = new Map<Primitive, Coat>();
  #rasters: RasterLayer[] = [];
  #backdrop: Backdrop | undefined;

  constructor(device: Device, strategy: Strategy | "auto") {
    this.#device = device;
    this.#strategy = strategy;
  }

  *update(sheet: Sheet): Work {
    this.#arrange(sheet);
    for (const layer of this.layers) yield* layer.update(sheet);
  }

  dispose(): void {
    for (const layer of [...this.#meshes.values(), ...this.#rasters, this.#backdrop]) layer?.dispose();
  }

  #arrange({ frame, panes, ratio }: Sheet): void {
    const device = this.#device;
    const meshes = new Map<Primitive, MeshLayer>();
    const coats = new Map<Primitive, Coat>();
    const order: (MeshLayer | Coat[])[] = [];
    let room = this.#strategy === "mesh" ? 8 * MESH_BYTES : MESH_BYTES;
    this.drawMs = 0;
    for (const [index, primitive] of frame.primitives.entries()) {
      const technique = techniqueOf(primitive, usesMeshes(this.#strategy, device));
      if (!technique || primitive.batches.length === 0) continue;
      const maker = technique.mesh;
      const bytes = maker?.bytes(primitive, panes[primitive.axis], ratio, device) ?? Infinity;
      if (maker && bytes <= room) {
        const mesh = meshes.get(primitive) ?? this.#reuse(primitive, frame.primitives) ?? maker.make(primitive, device);
        meshes.set(primitive, mesh);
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

    let rasters = 0;
    this.layers = order.map((entry, index) => {
      if (!Array.isArray(entry)) return entry;
      return (this.#rasters[rasters++] ??= new RasterLayer(device)).holding(entry, index === 0);
    });
    for (const unused of this.#rasters.splice(rasters)) unused.dispose();
    if (!Array.isArray(order[0])) this.layers.unshift((this.#backdrop ??= new Backdrop(device)));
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
