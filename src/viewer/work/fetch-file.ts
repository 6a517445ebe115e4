import type { TaskOptions } from "../../index.ts";
import { siteUrl } from "../shared/site.ts";

const MOST_BYTES = 2 ** 31 - 1;
const BY_HAND = "Download the file and drop it here.";
const SHARE_SHEET =
  "Google would not let this page read it. Share it with “Anyone with the link”, or download it as CSV and drop that here.";

/** Downloads a file. Where a host refuses, the error says why and what to do instead. */
export async function fetchFile(reference: string, { signal, onProgress }: TaskOptions): Promise<Blob> {
  const url = new URL(siteUrl(reference));
  const isSheet = url.hostname === "docs.google.com";
  const failure = (cause: string): Error =>
    new Error(`Could not load ${isSheet ? "the sheet" : url.href.slice(0, 200)}. ${cause}`);
  const refusal = (cause: string): Error => failure(isSheet ? SHARE_SHEET : `${cause} ${BY_HAND}`);

  const response = await fetch(url, { signal }).catch(() => {
    if (!navigator.onLine) throw failure("This device is offline.");
    if (url.protocol === "http:" && location.protocol === "https:") {
      throw refusal("A secure page may not read from an address that starts with http://.");
    }
    throw refusal("The host did not answer, or does not let other sites read its files (CORS).");
  });
  if ([401, 403].includes(response.status)) throw refusal(`The host answered ${response.status}: it is not public.`);
  if (response.status === 404) throw failure("The host answered 404: it has no such file. Check the link.");
  if (!response.ok) throw refusal(`The host answered ${response.status}.`);

  // The length of a compressed answer says nothing about the bytes that it gives.
  const expected = response.headers.has("content-encoding") ? 0 : Number(response.headers.get("content-length"));
  let length = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      length += chunk.length;
      if (Math.max(length, expected) > MOST_BYTES) return output.error();
      onProgress?.(expected > 0 ? Math.min(1, length / expected) : 0, "Downloading");
      output.enqueue(chunk);
    },
  });
  const blob = await new Response(response.body?.pipeThrough(counter)).blob().catch(() => {
    const isLarge = Math.max(length, expected) > MOST_BYTES;
    throw failure(
      isLarge ? "It is larger than the limit of 2 GB." : "The connection broke before the end of the file.",
    );
  });
  if (/^\s*<(!doctype html|html)/i.test(await blob.slice(0, 200).text())) {
    throw refusal("The link leads to a web page, and not to a data file.");
  }
  return blob;
}
