// `await viewerLink({ src: "examples/flight-delays.csv", spec })` is a URL that opens that figure in the viewer.
// Relative URLs, in `src` and in the spec, are relative to the site's root. docs/viewer.md describes the format, which
// must open for ever.
import type { Spec, View } from "../../index.ts";
import { siteUrl } from "./site.ts";

/** A figure, as a link holds it. */
export interface Linked {
  /** The table's URL, or `local:NAME` for a file on the user's computer. None where shapes hold the values. */
  src?: string;
  spec?: Spec;
  view?: View;
  /** The places in `spec` that were guessed and not chosen. */
  guessed?: (string | number)[][];
}

/** What a link may unpack to. A grid of all US counties takes a twentieth of it. */
const MOST_BYTES = 2 ** 23;

/** `page` is `figure.html` for the figure alone. */
export async function viewerLink(linked: Linked, page = ""): Promise<string> {
  const packed = new Blob([JSON.stringify(linked)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${siteUrl(page)}#v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The figure that a URL's fragment or `?src=` names, if any. Its spec and view are checked when they are used. */
export async function readLink({ hash, search }: { hash: string; search: string }): Promise<Linked | undefined> {
  const [, version, body] = /^#v(\d+)\.(.*)/s.exec(hash) ?? [];
  if (version === undefined) {
    const src = new URLSearchParams(search).get("src");
    return src ? { src } : undefined;
  }
  if (version !== "1") throw new Error(`This link is of version ${version}, and this viewer reads version 1.`);
  const linked = await unpack(body).catch(() => undefined);
  if (isLinked(linked)) return linked;
  throw new Error("This link is damaged, or was cut short when it was copied. Ask for it again.");
}

async function unpack(body: string): Promise<unknown> {
  const bytes = Uint8Array.from(atob(body.replaceAll("-", "+").replaceAll("_", "/")), (text) => text.charCodeAt(0));
  let length = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      length += chunk.length;
      if (length > MOST_BYTES) output.error(new RangeError("The link unpacks to too much."));
      else output.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limited);
  return new Response(stream).json();
}

export function isLinked(value: unknown): value is Linked {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  const { src = "", guessed = [] }: { src?: unknown; guessed?: unknown } = value;
  return typeof src === "string" && Array.isArray(guessed) && guessed.every(Array.isArray);
}
