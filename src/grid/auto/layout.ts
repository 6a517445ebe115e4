import { clamp } from "../../base/numbers.ts";
import { createPacer, type TaskOptions } from "../../base/task.ts";
import { anneal } from "./anneal.ts";
import { Board } from "./board.ts";
import type { Size } from "./costs.ts";
import { closeHoles, countBreaks } from "./flaws.ts";
import { planLayout } from "./plan.ts";
import type { Shape } from "./shape.ts";
import { candidateSizes, firstCells } from "./start.ts";

interface LayoutInput extends Partial<Size> {
  readonly shapes: readonly Shape[];
  readonly geographic: boolean;
  readonly effort: number;
}

/** Each region's row and column, from 1. */
type Layout = { row: number; col: number }[];

/** Each round anneals the best boards of the one before, for a share of all the moves. */
const ROUNDS = [
  { boards: 8, share: 0.3, hot: 1.8 },
  { boards: 3, share: 0.4, hot: 1.15 },
  { boards: 2, share: 0.3, hot: 0.8 },
];

/** The short, cool annealing that smooths out the seams where holes were closed. */
const MENDING = { share: 0.15, hot: 0.45 };
/** What it costs a finished layout to have a piece of land come adrift. */
const BREAK = 5;

const judge = (board: Board): number => board.verdict() + BREAK * countBreaks(board);

export async function layOut(input: LayoutInput, task: TaskOptions): Promise<Layout> {
  const pacer = createPacer(task);
  await pacer.pause(0, "Finding neighbours");
  const plan = await planLayout(input.shapes, input.geographic, pacer);
  const sizes = candidateSizes(plan, input);
  const { count } = plan;
  const moves = input.effort * Math.min(1500 * count * count, 3_200_000 + 8000 * count, 60_000_000);
  // On a large map one row more or less matters little, and the moves are better spent on one long cooling.
  const tries = clamp(Math.floor(1600 / count), 1, ROUNDS[0].boards);
  const rounds = tries > 1 ? ROUNDS : [{ ...ROUNDS[0], share: 1 }];

  let boards = Array.from({ length: tries }, (_, i) => sizes[i % sizes.length]).map(
    (size) => new Board(plan, size, firstCells(plan, size)),
  );
  let [done, seed] = [0, 0];
  const cool = async (board: Board, allowed: number, hot: number): Promise<void> => {
    for (const tried of anneal(board, allowed, hot, seed++)) {
      done += tried;
      if (pacer.due()) await pacer.pause(Math.min(1, done / (moves * (1 + MENDING.share))), "Arranging regions");
    }
  };
  for (const round of rounds) {
    const results = [];
    const entrants = boards.slice(0, round.boards);
    for (const before of entrants) {
      const board = new Board(plan, before.size, before.cells());
      const allowed = (moves * round.share) / entrants.length;
      await cool(board, allowed, round.hot);
      if (closeHoles(board)) {
        await cool(board, allowed * MENDING.share, MENDING.hot);
        closeHoles(board);
      }
      // A first layout may have holes, so only a later one can stand.
      const [was, is] = [round === rounds[0] ? Infinity : judge(before), judge(board)];
      results.push(is < was ? { board, verdict: is } : { board: before, verdict: was });
    }
    boards = results.sort((a, b) => a.verdict - b.verdict).map(({ board }) => board);
  }
  await pacer.pause(1, "Arranging regions");
  return trimmed(boards[0]);
}

function trimmed(board: Board): Layout {
  const cells = [...board.cells()];
  const rows = cells.map((cell) => Math.floor(cell / board.size.cols));
  const cols = cells.map((cell) => cell % board.size.cols);
  const [rowOf, colOf] = [rows, cols].map(renumbered);
  return cells.map((_, i) => ({ row: rowOf[rows[i]], col: colOf[cols[i]] }));
}

/** New numbers for the lines in use, from 1, with no more than one empty line between any two. */
function renumbered(lines: readonly number[]): number[] {
  const numbers: number[] = [];
  let [last, number] = [-1, 0];
  for (const line of [...new Set(lines)].sort((a, b) => a - b)) {
    number += number === 0 ? 1 : Math.min(2, line - last);
    numbers[line] = number;
    last = line;
  }
  return numbers;
}
