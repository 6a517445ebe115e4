import { readdirSync, readFileSync } from "node:fs";
import { checkout } from "./project.js";

const FENCE = /^( *)```(\w*)[^\n]*\n([^]*?)^\1```$/gm;

const pagesIn = (folder) =>
  readdirSync(`${checkout}/${folder}`)
    .filter((name) => name.endsWith(".md"))
    .map((name) => folder + name);

/** The README and every page of the manual, as paths from the checkout. */
export const PAGES = [...pagesIn(""), ...pagesIn("docs/")];

const textOf = (page) => readFileSync(`${checkout}/${page}`, "utf8");

/** A page without its code blocks. */
export const proseOf = (page) => textOf(page).replace(FENCE, "");

/** The code blocks in a language, as `{place, code}`. */
export function blocksIn(language) {
  return PAGES.flatMap((page) => {
    const text = textOf(page);
    return Array.from(text.matchAll(FENCE))
      .filter((match) => match[2] === language)
      .map((match) => ({ place: `${page}:${text.slice(0, match.index).split("\n").length}`, code: match[3] }));
  });
}
