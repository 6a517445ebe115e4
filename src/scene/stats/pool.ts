import type { Work } from "../../stats/work.ts";
import { type Group, VARIABLES, type Variables } from "../group.ts";
import { STYLE_CHANNELS } from "../scales/options.ts";
import { eachOf } from "./step.ts";

/** The groups that share a facet and a style, and their series too unless `acrossSeries`. */
export function alike(groups: readonly Group[], acrossSeries: boolean): Group[][] {
  const sets = new Map<string, Group[]>();
  for (const group of groups) {
    const { facet, series, style } = group;
    const key = JSON.stringify([facet, acrossSeries || series, ...STYLE_CHANNELS.map((channel) => style[channel])]);
    const set = sets.get(key) ?? [];
    sets.set(key, set);
    set.push(group);
  }
  return [...sets.values()];
}

/** One group for each facet, series and style. A wide table comes with one for each row, even where no series tells them apart. */
export function pooled(groups: readonly Group[]): Work<Group[]> {
  return eachOf(alike(groups, false), function* (set) {
    return { ...set[0], values: yield* mergedAll(set) };
  });
}

function* mergedAll(groups: readonly Group[]): Work<Variables> {
  if (groups.length === 1) return groups[0].values;
  const half = groups.length >> 1;
  const first = yield* mergedAll(groups.slice(0, half));
  const second = yield* mergedAll(groups.slice(half));
  const inFirst = interleaving(first, second);
  const values: Variables = {};
  for (const variable of VARIABLES) {
    const [a, b] = [first[variable], second[variable]];
    if (!a || !b) continue;
    values[variable] = interleaved(a, b, inFirst);
    yield 0;
  }
  return values;
}

/** For each place in order of x, whether its point comes from the first group. */
function interleaving(first: Variables, second: Variables): Uint8Array {
  const [a, b] = [first, second].map(({ x, y }) => x ?? new Float64Array(y?.length ?? 0));
  const inFirst = new Uint8Array(a.length + b.length);
  for (let i = 0, j = 0; i < a.length;) {
    if (j < b.length && b[j] < a[i]) j++;
    else inFirst[i++ + j] = 1;
  }
  return inFirst;
}

function interleaved(a: Float64Array, b: Float64Array, inFirst: Uint8Array): Float64Array {
  const values = new Float64Array(inFirst.length);
  for (let i = 0, j = 0, place = 0; place < values.length; place++) values[place] = inFirst[place] ? a[i++] : b[j++];
  return values;
}
