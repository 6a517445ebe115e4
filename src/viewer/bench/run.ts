import { quantile } from "../../stats/index.ts";
import { mountElement, mountEmpty, type Show } from "./mounts.ts";
import { timeFirstDraw, timeFrames } from "./timing.ts";
import { generate, panned, type WorkloadName, zoomed } from "./workloads.ts";

/** In milliseconds; the frames are medians. */
export interface Result {
  readonly first: number;
  readonly pan: number;
  readonly zoom: number;
}

const FRAMES = 30;
const MOVE_LIMIT_MS = 2000;

/** Times a workload in `stage`, where it stays on show. With no name it times an empty canvas. */
export async function measure(
  stage: HTMLElement,
  name: WorkloadName | undefined,
  strategy: string,
  signal: AbortSignal,
): Promise<Result> {
  stage.replaceChildren();
  const workload = await generate(name ?? "small");
  signal.throwIfAborted();
  const mount = async (): Promise<Show> => (name ? mountElement(stage, workload, strategy) : mountEmpty(stage));
  const [first, show] = await timeFirstDraw(mount);
  const median = async (move: typeof panned): Promise<number> => {
    const step = (count: number): Promise<void> => {
      signal.throwIfAborted();
      return show(move(workload, count));
    };
    return quantile(await timeFrames(step, FRAMES, MOVE_LIMIT_MS), 0.5);
  };
  return { first, pan: await median(panned), zoom: await median(zoomed) };
}

/** What draws, and how many pixels. Call it while the empty canvas is on the stage. */
export function conditions(stage: HTMLElement): string {
  const gl = stage.querySelector("canvas")?.getContext("webgl");
  const renderer = gl?.getParameter(
    gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
  );
  const size = `${stage.clientWidth} × ${stage.clientHeight} at a pixel ratio of ${devicePixelRatio}`;
  return `${size}, ${navigator.hardwareConcurrency} cores, ${renderer}`;
}
