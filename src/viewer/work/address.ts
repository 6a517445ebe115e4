/** The address of the file behind a link that a person copied, which is often that of a page about the file. */
export function fileAddress(link: string): string {
  const typed = link.trim();
  const text = /^(www\.|docs\.google\.com|github\.com)/.test(typed) ? `https://${typed}` : typed;
  if (!URL.canParse(text)) return text;
  const url = new URL(text);
  if (!["http:", "https:", "data:", "blob:"].includes(url.protocol)) {
    throw new Error("A link must start with https:// or http://. For a file on this computer, use Open a file.");
  }
  if (url.hostname === "docs.google.com") return sheetAddress(url) ?? text;
  const onGitHub = url.hostname === "github.com" && /^(\/[^/]+\/[^/]+)\/(?:blob|raw)(\/.+)/.exec(url.pathname);
  return onGitHub ? `https://raw.githubusercontent.com${onGitHub[1]}${onGitHub[2]}` : text;
}

/** A sheet as CSV, from the link to its editor or to its published page. */
function sheetAddress({ origin, pathname, search, hash }: URL): string | undefined {
  const [, published, id] = /^\/spreadsheets(?:\/u\/\d+)?\/d\/(e\/)?([\w-]+)/.exec(pathname) ?? [];
  if (!id || /\/(export|gviz\/tq)$/.test(pathname)) return undefined;
  const tab = /\bgid=(\d+)/.exec(hash + search)?.[1];
  const path = published ? `e/${id}/pub?output=csv` : `${id}/export?format=csv`;
  return `${origin}/spreadsheets/d/${path}${tab ? `&gid=${tab}` : ""}`;
}
