// Works that are kept in the browser. docs/viewer.md describes the format, which must open for ever.
import { isLinked, type Linked } from "../shared/link.ts";
import { deleteValues, getValue, getValues, putValue } from "../shared/storage.ts";
import type { Step } from "./session.ts";
import { localsOf, type Work, workOf } from "./work.ts";

export interface Saved {
  readonly version: 1;
  readonly id: string;
  /** When it was saved, in epoch milliseconds. */
  readonly time: number;
  readonly figure: Linked;
}

const MOST_KEPT = 10;

/** The files that are in storage, by key, so that an edit does not write them again. */
const written = new Map<string, WeakRef<Blob>>();

const fileKey = (id: string, reference = ""): string => `file/${id}/${reference}`;

/** Newest first. Those of a later version are left alone, for the viewer that wrote them. */
export async function savedWorks(): Promise<Saved[]> {
  const all = await getValues<Saved>("work/").catch(() => []);
  return all.filter((saved) => saved?.version === 1 && isLinked(saved.figure)).sort((a, b) => b.time - a.time);
}

export async function save(work: Work, figure: Linked): Promise<void> {
  const { id } = work;
  // The work is written first and in the same task, as the page may be closing.
  const writes = [putValue(`work/${id}`, { version: 1, id, time: Date.now(), figure } satisfies Saved)];
  for (const reference of localsOf(work)) {
    const [key, blob] = [fileKey(id, reference), work.files.get(reference)];
    if (!blob || written.get(key)?.deref() === blob) continue;
    writes.push(putValue(key, blob).then(() => void written.set(key, new WeakRef(blob))));
  }
  await Promise.all(writes);
  for (const old of (await savedWorks()).slice(MOST_KEPT)) await forget(old.id);
}

/** A file that storage has lost is left out, and so is asked for. */
export async function restore({ id, figure }: Saved): Promise<Step> {
  const files = new Map<string, Blob>();
  const work = workOf(figure, id, files);
  for (const reference of localsOf(work)) {
    const blob = await getValue<Blob>(fileKey(id, reference));
    if (!blob) continue;
    files.set(reference, blob);
    written.set(fileKey(id, reference), new WeakRef(blob));
  }
  return { work, view: figure.view ?? {} };
}

export async function forget(id: string): Promise<void> {
  for (const key of written.keys()) if (key.startsWith(fileKey(id))) written.delete(key);
  await Promise.all([deleteValues(`work/${id}`), deleteValues(fileKey(id))]);
}
