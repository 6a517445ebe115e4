import type { Pacer } from "../../base/task.ts";
import type { TextColumn } from "../../table/types.ts";

/** Rows handled between two looks at the clock. */
const STRIDE = 1 << 18;

/** The most entries of a direct look-up table; beyond it a map is used. */
const DENSE_LIMIT = 1 << 22;

async function inStrides(count: number, pacer: Pacer, work: (from: number, to: number) => void): Promise<void> {
  for (let from = 0; from < count; from += STRIDE) {
    work(from, Math.min(count, from + STRIDE));
    if (pacer.due()) await pacer.pause();
  }
}

/** The rows that share a region and a value of every key column, in the order of the table. */
export async function partition(
  rowCount: number,
  regions: Int32Array | undefined,
  regionCount: number,
  keys: readonly TextColumn[],
  pacer: Pacer,
): Promise<Uint32Array[]> {
  const parts = regions?.slice() ?? new Int32Array(rowCount);
  if (pacer.due()) await pacer.pause();
  let count = regionCount;
  for (const { codes, labels } of new Set(keys)) {
    const width = labels.length + 1;
    const dense = count * width <= DENSE_LIMIT ? new Int32Array(count * width) : undefined;
    const sparse = new Map<number, number>();
    count = 0;
    await inStrides(rowCount, pacer, (from, to) => {
      for (let row = from; row < to; row++) {
        if (parts[row] < 0) continue;
        const key = parts[row] * width + codes[row] + 1;
        let part = dense ? dense[key] : (sparse.get(key) ?? 0);
        if (part === 0) {
          part = ++count;
          if (dense) dense[key] = part;
          else sparse.set(key, part);
        }
        parts[row] = part - 1;
      }
    });
  }

  const starts = new Uint32Array(count + 1);
  await inStrides(rowCount, pacer, (from, to) => {
    for (let row = from; row < to; row++) if (parts[row] >= 0) starts[parts[row] + 1]++;
  });
  for (let part = 0; part < count; part++) starts[part + 1] += starts[part];
  const rows = new Uint32Array(starts[count]);
  const next = starts.slice();
  await inStrides(rowCount, pacer, (from, to) => {
    for (let row = from; row < to; row++) if (parts[row] >= 0) rows[next[parts[row]]++] = row;
  });
  return Array.from({ length: count }, (_, part) => rows.subarray(starts[part], starts[part + 1])).filter(
    (part) => part.length > 0,
  );
}
