export function nextFrame(): Promise<number> {
  return new Promise(requestAnimationFrame);
}

/** Milliseconds from the start of `draw` until the browser has painted what it drew and begun another frame, and its result. */
export async function timeFirstDraw<T>(draw: () => T | Promise<T>): Promise<[number, T]> {
  await nextFrame();
  await new Promise((resolve) => setTimeout(resolve));
  const start = performance.now();
  const result = await draw();
  await nextFrame();
  await nextFrame();
  return [performance.now() - start, result];
}

/**
 * Milliseconds from each frame to the next, so that painting and compositing count. `show` must wait for an animation
 * frame, draw a step in full, and then resolve. The first steps are left out as warm-up.
 */
export async function timeFrames(
  show: (step: number) => Promise<unknown>,
  frames: number,
  limitMs = 4000,
): Promise<number[]> {
  const times: number[] = [];
  const start = performance.now();
  const warmUp = (): number => (performance.now() - start > limitMs ? 1 : 4);
  for (let step = 0, last = start; step < frames + 4; step++) {
    await show(step);
    const now = performance.now();
    times.push(now - last);
    last = now;
    if (now - start > limitMs && step >= 3) break;
  }
  return times.slice(warmUp());
}
