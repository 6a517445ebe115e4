// HTML that holds users' text. Every value goes through one of the two escapes.
import type { Spec, View } from "../../index.ts";
import { plainText } from "../shared/plain-text.ts";

/** What an element is given. */
export interface Figure {
  readonly src?: string;
  readonly spec: Spec;
  readonly view: View;
}

/** For text and for quoted attributes. */
const escaped = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A script's literal. With no `<` it cannot end its element, and in brackets `__proto__` is a key like any other. */
const literal = (value: unknown): string =>
  JSON.stringify(value)
    .replaceAll("<", "\\u003c")
    .replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:');

function element({ src, spec, view }: Figure, style: string): string {
  const properties = Object.keys(view).length > 0 ? { spec, view } : { spec };
  return `<geo-facet${src === undefined ? "" : ` src="${escaped(src)}"`} style="${style}"></geo-facet>
<script>Object.assign(document.currentScript.previousElementSibling, ${literal(properties)});</script>`;
}

export function embedSnippet(script: string, figure: Figure): string {
  return `<script type="module" src="${escaped(script)}"></script>\n${element(figure, "height: 640px")}`;
}

export function frameSnippet(url: string, spec: Spec): string {
  const title = escaped(plainText(spec.title) || "Figure");
  return `<iframe src="${escaped(url)}" title="${title}" width="100%" height="640" style="border: 0"></iframe>`;
}

/** A whole page, with the library's code inside. */
export function offlinePage(code: string, figure: Figure): string {
  // These can stand only in a string, a pattern or a comment, and there `\x3c` means the same.
  const inert = code.replace(/<(?=\/?script|!--)/gi, "\\x3c");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(plainText(figure.spec.title) || "Figure")}</title>
<link rel="icon" href="data:,">
<body style="margin: 0">
<main>
${element(figure, "height: 100dvh")}
</main>
<script type="module">${inert}</script>
</body>
</html>
`;
}
