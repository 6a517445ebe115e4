import { nextFrame } from "./timing.ts";
import type { Domain, Workload } from "./workloads.ts";

/** Waits for an animation frame, draws an x domain in it at full quality, and resolves. */
export type Show = (x: Domain) => Promise<void>;

/** Fills `root` with the element, which the page must have registered. */
export async function mountElement(root: HTMLElement, { series, spec }: Workload, strategy = "auto"): Promise<Show> {
  const element = document.createElement("geo-facet");
  element.style.cssText = "display:block;width:100%;height:100%";
  element.setAttribute("strategy", strategy);
  element.setAttribute("wheel", "zoom");
  Object.assign(element, { spec, data: series });
  root.append(element);
  await element.settled();
  if (element.describe().renderer !== "webgl") throw new Error("The figure was drawn with SVG, and not with WebGL.");
  return (x) => {
    element.view = { x };
    return element.settled();
  };
}

/** Fills `root` with a WebGL canvas that each frame only clears: the least that a frame can cost. */
export function mountEmpty(root: HTMLElement): Show {
  const canvas = root.appendChild(document.createElement("canvas"));
  canvas.style.cssText = "display:block;width:100%;height:100%;image-rendering:pixelated";
  canvas.width = root.clientWidth * devicePixelRatio;
  canvas.height = root.clientHeight * devicePixelRatio;
  const gl = canvas.getContext("webgl", { antialias: false, depth: false, preserveDrawingBuffer: true });
  if (!gl) throw new Error("This browser has no WebGL.");
  let frames = 0;
  // Two greys that no eye can tell apart, so that the canvas changes without flashing.
  const clear = (): void => {
    const grey = (200 + (frames++ % 2)) / 255;
    gl.clearColor(grey, grey, grey, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
  };
  clear();
  return async () => {
    await nextFrame();
    clear();
  };
}
