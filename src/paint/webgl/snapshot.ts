import { type Flat, flatFor, free, inked, isOpaque } from "./flat.ts";
import { panelLeader, paneX, paneY, type Sheet } from "./panes.ts";

/** Along one axis: where some pixels start and how many they are, and then the same for where they go. */
type Stretch = readonly [number, number, number, number];

/** From this many panels on, it is quicker to move whole columns of them and then whole rows. */
const MANY_PANELS = 400;

/**
 * A sharp picture, moved and stretched within each panel to stand in for a later view. It does so on a 2D canvas: where
 * GL is software, even showing an image through it takes most of a frame.
 */
export class Snapshot {
  readonly #shown: Flat;
  readonly #taken: Sheet;
  readonly #picture: Flat;
  /** The panels with nothing on them. */
  readonly #ground: Flat;
  #halfway: Flat | undefined;

  /** `shown` has the picture of `taken`, and will be drawn on. */
  constructor(shown: Flat, taken: Sheet, smooth: boolean) {
    this.#shown = shown;
    this.#taken = taken;
    this.#picture = flatFor(taken, shown.canvas);
    this.#ground = flatFor(taken);
    shown.imageSmoothingEnabled = smooth;
    let last: number | undefined;
    for (const pane of taken.panes.flat()) {
      if (pane && pane.viewport.fill !== last) inked(this.#ground, (last = pane.viewport.fill));
      if (pane) this.#ground.fillRect(pane.x, pane.y, pane.width, pane.height);
    }
  }

  draw(sheet: Sheet): void {
    const moves: [Stretch, Stretch][] = [];
    const [columns, rows] = [new Map<number, Stretch>(), new Map<number, Stretch>()];
    let together = true;
    sheet.panes.forEach((panes, axis) =>
      panes.forEach((pane, facet) => {
        const before = this.#taken.panes[axis][facet];
        if (!pane || !before || panelLeader(sheet, pane, facet) !== axis) return;
        const across = stretch(pane.x, pane.width, paneX(pane, before.viewport.left), before.scaleX / pane.scaleX);
        const down = stretch(pane.y, pane.height, paneY(pane, before.viewport.top), before.scaleY / pane.scaleY);
        moves.push([across, down]);
        together &&= agrees(columns, pane.x, across) && agrees(rows, pane.y, down);
      }),
    );
    if (!together || moves.length < MANY_PANELS) return this.#move(this.#picture, this.#shown, moves);
    const { width, height } = sheet;
    const halfway = (this.#halfway ??= flatFor(sheet));
    halfway.imageSmoothingEnabled = this.#shown.imageSmoothingEnabled;
    this.#move(
      this.#picture,
      halfway,
      Array.from(columns.values(), (across) => [across, [0, height, 0, height]]),
    );
    this.#move(
      halfway,
      this.#shown,
      Array.from(rows.values(), (down) => [[0, width, 0, width], down]),
    );
  }

  dispose(): void {
    [this.#picture, this.#ground, this.#halfway].forEach(free);
  }

  #move(from: Flat, to: Flat, moves: readonly [Stretch, Stretch][]): void {
    const clears = !isOpaque(this.#taken);
    if (clears) to.clearRect(0, 0, to.canvas.width, to.canvas.height);
    to.drawImage(this.#ground.canvas, 0, 0);
    for (const [across, down] of moves) {
      if (!(across[3] > 0 && down[3] > 0)) continue;
      if (clears) to.clearRect(across[2], down[2], across[3], down[3]);
      to.drawImage(from.canvas, across[0], down[0], across[1], down[1], across[2], down[2], across[3], down[3]);
    }
  }
}

/** For a panel whose first edge has moved to `moved`, and each of whose pixels shows `step` of the picture's. */
function stretch(start: number, length: number, moved: number, step: number): Stretch {
  // Whole pixels only. A thousandth allows for rounding after a pan by whole pixels.
  const first = Math.max(start, Math.ceil(moved - 1e-3));
  const count = Math.min(start + length, Math.floor(moved + length / step + 1e-3)) - first;
  return [start + (first - moved) * step, count * step, first, count];
}

/** Whether a panel moves as the first of its column or row does. */
function agrees(firsts: Map<number, Stretch>, place: number, own: Stretch): boolean {
  const first = firsts.get(place);
  if (!first) firsts.set(place, own);
  return !first || first.every((value, i) => value === own[i]);
}
