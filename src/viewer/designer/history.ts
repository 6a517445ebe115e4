/** States, each with the words for the step that led to it. */
export interface History<State> {
  readonly past: readonly Step<State>[];
  readonly present: Step<State>;
  readonly future: readonly Step<State>[];
}

interface Step<State> {
  readonly state: State;
  readonly label: string;
}

const MOST_STEPS = 200;

export const begin = <State>(state: State): History<State> => ({ past: [], present: { state, label: "" }, future: [] });

export function record<State>({ past, present }: History<State>, state: State, label: string): History<State> {
  return { past: [...past, present].slice(-MOST_STEPS), present: { state, label }, future: [] };
}

export function undo<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  const last = past.at(-1);
  return last ? { past: past.slice(0, -1), present: last, future: [present, ...future] } : history;
}

export function redo<State>(history: History<State>): History<State> {
  const [next, ...future] = history.future;
  return next ? { past: [...history.past, history.present], present: next, future } : history;
}
