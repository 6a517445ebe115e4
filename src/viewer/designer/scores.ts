// The three scores. While a region is carried, they are those that dropping it would give.
import type { GridScores } from "../../index.ts";
import { h, messageOf } from "../shared/dom.ts";
import { scoresOf } from "./atlas.ts";
import { type Cells, move } from "./edits.ts";
import type { Store } from "./store.ts";

const SCORES = [
  { key: "neighbours", label: "Neighbours", best: 1, meaning: "Bordering pairs whose cells touch. Best at 1" },
  { key: "inverted", label: "Inverted", best: 0, meaning: "Pairs in the wrong order. Best at 0" },
  {
    key: "outline",
    label: "Outline",
    best: 1,
    meaning: "Overlap of cells and land. Best at 1, but low where some land is far off",
  },
] as const;

/** One move among thousands of regions changes only the fourth decimal place. */
const digitsFor = (cells: Cells): number => (cells.length > 300 ? 4 : 3);

/** `announce` adds to what a screen reader was last told. */
export function createScores(store: Store, announce: (words: string) => void): HTMLElement {
  const rows = SCORES.map((score) => ({
    ...score,
    value: h("b", { "data-score": score.key }, "–"),
    change: h("span", { class: "change" }),
  }));
  const problem = h("p", { class: "danger", hidden: true });
  /** The scores of the work as it is, and as it was before the last change. */
  let settled: { cells?: Cells; regionOf?: readonly number[]; now?: GridScores; before?: GridScores } = {};
  let latest = 0;

  function show(now: GridScores | undefined, before: GridScores | undefined): void {
    const digits = digitsFor(store.work.cells);
    for (const { key, best, value, change } of rows) {
      value.textContent = now?.[key].toFixed(digits) ?? "–";
      const by = now && before ? Number((now[key] - before[key]).toFixed(digits)) : 0;
      const verdict = by > 0 === best > 0 ? "better" : "worse";
      change.textContent = by ? `${Math.abs(by).toFixed(digits)} ${verdict}` : "";
      change.dataset.verdict = verdict;
    }
  }

  async function update(): Promise<void> {
    const turn = ++latest;
    const { work, drawn, regionOf, held, cursor } = store;
    const isNew = work.cells !== settled.cells || regionOf !== settled.regionOf;
    if (!held && !isNew) return show(settled.now, settled.before);
    if (regionOf !== settled.regionOf) show(undefined, undefined);
    const cells = held ? move(work.cells, held, cursor) : work.cells;
    const scores = work.atlas && drawn && (await scoresOf(cells, work.atlas, drawn.regions, regionOf));
    if (turn !== latest) return;
    if (held) show(scores, settled.now);
    else {
      settled = { cells, regionOf, now: scores, before: regionOf === settled.regionOf ? settled.now : undefined };
      show(scores, settled.before);
    }
    if (scores) announce(`${rows.map(({ label, value }) => `${label} ${value.textContent}`).join(", ")}.`);
  }

  store.on("cursor", async () => {
    problem.hidden = true;
    await update().catch((error: unknown) => {
      problem.hidden = false;
      problem.textContent = messageOf(error);
    });
  });

  const list = rows.map(({ label, meaning, value, change }) =>
    h("div", {}, h("dt", {}, label), h("dd", {}, change, " ", value), h("dd", { class: "muted" }, meaning)),
  );
  return h("section", {}, h("h2", {}, "Scores"), h("dl", { class: "scores" }, list), problem);
}
