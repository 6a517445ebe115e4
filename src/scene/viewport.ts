import type { Rect, Viewport } from "./frame-types.ts";
import type { Mesh } from "./primitives.ts";

/** From scale space to the figure's pixels. */
export function pixelX(viewport: Viewport, x: number): number {
  return viewport.x + ((x - viewport.left) / (viewport.right - viewport.left)) * viewport.width;
}

export function pixelY(viewport: Viewport, y: number): number {
  return viewport.y + ((viewport.top - y) / (viewport.top - viewport.bottom)) * viewport.height;
}

/** From the figure's pixels to scale space. */
export function scaleX(viewport: Viewport, pixel: number): number {
  return viewport.left + ((pixel - viewport.x) / viewport.width) * (viewport.right - viewport.left);
}

export function scaleY(viewport: Viewport, pixel: number): number {
  return viewport.top - ((pixel - viewport.y) / viewport.height) * (viewport.top - viewport.bottom);
}

export function contains(rect: Rect, x: number, y: number): boolean {
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

/** West, south, east and north. */
export type Box = readonly [number, number, number, number];

const boxes = new WeakMap<Mesh, Box>();

export function meshBox(mesh: Mesh): Box {
  let box = boxes.get(mesh);
  if (!box) {
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < mesh.vertices.length; i += 2) {
      west = Math.min(west, mesh.vertices[i]);
      east = Math.max(east, mesh.vertices[i]);
      south = Math.min(south, mesh.vertices[i + 1]);
      north = Math.max(north, mesh.vertices[i + 1]);
    }
    boxes.set(mesh, (box = [west, south, east, north]));
  }
  return box;
}

/** The viewport that shows a box in its middle, with equal units along x and y and 2 pixels to spare. */
export function fitBox(viewport: Viewport, [west, south, east, north]: Box): Viewport {
  const room = (pixels: number): number => Math.max(1, pixels - 4);
  const unit = Math.max((east - west) / room(viewport.width), (north - south) / room(viewport.height)) || 1;
  const [x, y] = [(west + east) / 2, (south + north) / 2];
  const [halfWidth, halfHeight] = [(unit * viewport.width) / 2, (unit * viewport.height) / 2];
  return { ...viewport, left: x - halfWidth, right: x + halfWidth, bottom: y - halfHeight, top: y + halfHeight };
}
