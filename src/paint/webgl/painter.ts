import { createPacer } from "../../base/task.ts";
import type { Frame } from "../../scene/frame-types.ts";
import type { Painter } from "../painter.ts";
import type { Strategy } from "./layer.ts";
import { TALLEST } from "./lines/spans.ts";
import type { Sheet } from "./panes.ts";
import { SharedContext, type Tenant } from "./context.ts";
import { usesMeshes } from "./stack.ts";
import { loadTechniques, techniqueOf } from "./techniques.ts";
import { Tile } from "./tile.ts";

interface WebglOptions {
  /** How lines, and all other marks, are drawn. Default `auto`, whichever costs less on this device. */
  readonly lines?: Strategy | "auto";
  /** Called when the picture was lost with the context, and `draw` can bring it back. */
  onInvalid(): void;
}

/** Leaves room in a 100 ms task for the piece of work that is under way, the upload, the guides and the browser's read-back. */
const DRAW_MS = 45;

/** Browsers shrink a larger drawing buffer without a word, whatever limits they report. */
const TILE_PIXELS = 2 ** 24;

/** Starts the GL context ahead of the first painter. Does nothing where there is no WebGL. */
export function warmUp(): void {
  try {
    SharedContext.get();
  } catch {
    // `createWebglPainter` fails in the same way, where the caller can act on it.
  }
}

/** Throws if there is no WebGL, or if the page's policy forbids `Function`. */
export function createWebglPainter({ lines = "auto", onInvalid }: WebglOptions): Painter {
  const context = SharedContext.get();
  const node = document.createElement("div");
  node.style.cssText = "position:relative;overflow:hidden";
  const tiles: Tile[] = [];
  const dropTiles = (from = 0): void => tiles.splice(from).forEach((tile) => tile.dispose());
  const tenant: Tenant = {
    invalidate() {
      dropTiles();
      onInvalid();
    },
  };
  context.join(tenant);

  /** None while the context is lost. */
  function cut(frame: Frame, ratio: number): [Tile, Sheet][] | undefined {
    context.check();
    const { device } = context;
    if (!device) return undefined;
    const [width, height] = [Math.round(frame.width * ratio), Math.round(frame.height * ratio)];
    const across = Math.min(width, device.limit);
    // Half the limit, because panels packed in an atlas may stand taller than they do in the figure.
    const down = Math.min(device.limit / 2, TALLEST, Math.floor(TILE_PIXELS / across));
    const parts: [Tile, Sheet][] = [];
    for (let y = 0; y < height; y += down) {
      for (let x = 0; x < width; x += across) {
        const tile = (tiles[parts.length] ??= new Tile(context, device, node, lines));
        const area = { x, y, width: Math.min(across, width - x), height: Math.min(down, height - y) };
        parts.push([tile, tile.cut(frame, ratio, area)]);
      }
    }
    return parts;
  }

  /** Loads the code that a frame needs, if there is any that is not loaded. */
  function missingCode({ primitives }: Frame): Promise<void> | undefined {
    const meshes = context.device !== undefined && usesMeshes(lines, context.device);
    return primitives.every((primitive) => techniqueOf(primitive, meshes))
      ? undefined
      : loadTechniques(primitives, meshes);
  }

  let draws = 0;
  return {
    renderer: "webgl",
    node,
    async prepare(frame, ratio, signal) {
      const before = draws;
      await missingCode(frame);
      signal.throwIfAborted();
      const pacer = createPacer({ signal });
      for (const [tile, sheet] of cut(frame, ratio) ?? []) {
        // A draw in between takes the tiles for its own frame, and the two would undo each other's work for ever.
        while (draws === before && tiles.includes(tile) && context.device && !tile.advance(sheet, pacer.due)) {
          await pacer.pause();
        }
      }
    },
    draw(frame, ratio, hurry) {
      draws++;
      // `prepare` reports a failure to load; here the frame only stays unfinished.
      if (missingCode(frame)?.catch(() => {})) return false;
      const parts = cut(frame, ratio);
      if (!parts) return false;
      dropTiles(parts.length);
      node.style.width = `${frame.width}px`;
      node.style.height = `${frame.height}px`;
      const deadline = performance.now() + DRAW_MS;
      const due = (): boolean => performance.now() > deadline;
      return parts.map(([tile, sheet]) => tile.draw(sheet, hurry, due)).every(Boolean);
    },
    dispose() {
      dropTiles();
      context.leave(tenant);
    },
  };
}
