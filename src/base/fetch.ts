import type { TaskOptions } from "./task.ts";

/** The most that one download may hold. */
const MAX_DOWNLOAD_BYTES = 2 ** 31 - 1;

/** Downloads a file. An error names the URL, the cause and what to do. */
export async function fetchBytes(url: string, { signal, onProgress }: TaskOptions = {}): Promise<Uint8Array> {
  const failure = (cause: string): Error => new Error(`Could not load ${url.slice(0, 200)}: ${cause}`);
  const tooLarge = (): Error => failure("it is larger than the limit of 2 GB.");
  const unreachable = (cause: string) => (): never => {
    signal?.throwIfAborted();
    throw failure(cause);
  };
  const response = await fetch(url, { signal }).catch(
    unreachable(
      "the host did not answer, or does not let other sites read its files (CORS). Download the file and open that.",
    ),
  );
  if (!response.ok) {
    const advice = [401, 403].includes(response.status) ? " It is not public. Download the file and open that." : "";
    throw failure(`the host answered ${`${response.status} ${response.statusText}`.trim()}.${advice}`);
  }
  const expected = Number(response.headers.get("content-length"));
  const reader = response.body?.getReader();
  if (!reader) return new Uint8Array();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for (;;) {
    if (Math.max(expected, length) > MAX_DOWNLOAD_BYTES) {
      await reader.cancel();
      throw tooLarge();
    }
    const { value } = await reader.read().catch(unreachable("the connection broke before the end of the file."));
    if (!value) break;
    chunks.push(value);
    length += value.length;
    onProgress?.(expected > 0 ? Math.min(1, length / expected) : 0, "Downloading");
  }
  // A blob joins large downloads off the page's thread.
  return chunks.length === 1 ? chunks[0] : new Uint8Array(await new Blob(chunks).arrayBuffer());
}
