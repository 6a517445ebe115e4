import { type Board, EMPTY, OUTSIDE } from "./board.ts";

const STAGE_MOVES = 20_000;
/** The most regions that one move pushes along. */
const LONGEST_PUSH = 8;
/** How many of 32 moves are pushes. */
const PUSHES = 1;

/** −ln u for evenly spaced u, by the trapezium rule: how far uphill a move may go at a temperature of 1. */
const ALLOWANCE = new Float64Array(1024);
for (let i = 1022; i >= 0; i--) ALLOWANCE[i] = ALLOWANCE[i + 1] + 1 / (i + 1);

/** Simulated annealing, from the temperature `hot` down to nothing. Yields the count of moves tried since it last did. */
export function* anneal(board: Board, moves: number, hot: number, seed: number): Generator<number> {
  const stages = Math.max(30, Math.ceil(moves / STAGE_MOVES));
  const each = Math.ceil(moves / stages);
  let state = Math.imul(seed + 1, 0x9e3779b1);
  for (let stage = 1; stage <= stages; stage++) {
    const left = 1 - stage / stages;
    // Most is gained at middle temperatures; the last stages only settle.
    const temperature = left < 0.04 ? 0 : 0.1 + (hot - 0.1) * left * (0.5 + 0.5 * left);
    state = tryMoves(board, each, temperature, state);
    yield each;
  }
}

function xorshift(state: number): number {
  let next = state ^ (state << 13);
  next ^= next >>> 17;
  return next ^ (next << 5);
}

function tryMoves(board: Board, moves: number, temperature: number, seed: number): number {
  const { cellOf, regionAt, steps } = board;
  const { count, linkStart, linkTo } = board.plan;

  let state = seed;
  for (let move = 0; move < moves; move++) {
    state = xorshift(state);
    const region = (state >>> 1) % count;
    state = xorshift(state);
    const allowance = temperature * ALLOWANCE[state & 1023];
    const step = steps[(state >>> 10) & 7];
    const kind = (state >>> 13) & 31;
    const pick = state >>> 18;
    const from = cellOf[region];
    const links = linkStart[region + 1] - linkStart[region];
    let to = from + step;
    if (kind < PUSHES) {
      if (push(board, from, step, allowance)) continue;
    } else if (kind === PUSHES) {
      to = board.homeOf(region) + (pick & 1 ? step : 0);
    } else if (kind < 6) {
      to += steps[pick & 7];
    } else if (kind < 9) {
      to = cellOf[links > 0 ? linkTo[linkStart[region] + (pick % links)] : pick % count] + step;
    }
    if (to !== from && regionAt[to] !== OUTSIDE && board.swapChange(from, to, allowance) < allowance)
      board.swap(from, to);
  }
  return state;
}

/**
 * Tries to shift a line of regions one step, into the empty cell at its end. Single swaps could do that only by way of
 * a costly hole. Gives false if there is no such line.
 */
function push(board: Board, start: number, step: number, allowance: number): boolean {
  let end = start;
  for (let pushed = 0; pushed < LONGEST_PUSH && board.regionAt[end] >= 0; pushed++) end += step;
  if (board.regionAt[end] !== EMPTY) return false;
  if (board.shift(start, end, step) >= allowance)
    for (let to = start; to !== end; to += step) board.swap(to + step, to);
  return true;
}
