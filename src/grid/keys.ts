import type { GridEntry } from "./types.ts";

/** Letters that Unicode does not split into a base and an accent, and what people type for them. */
const LETTERS: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", þ: "th" };

const KINDS =
  "city and borough|census area|planning region|autonomous region|county|parish|borough|city|municipality|municipio|" +
  "district|state|province|prefecture|region|department|canton|governorate|oblast|voivodeship";
const SUFFIXED = new RegExp(`^(.+?) (${KINDS})$`);
/** The District of Columbia is not a district called Columbia. */
const PREFIXED = new RegExp(`^(?!district)(${KINDS}) (?:of )?(.+)$`);

/** No name is this long, and the patterns below need not face more. */
const MAX_LENGTH = 200;

/** A region's text as lower-case words, without accents, punctuation or zero padding. */
function wordsOf(text: string): string {
  if (text.length > MAX_LENGTH) return text;
  return text
    .normalize("NFKD")
    .toLowerCase()
    .trim()
    .replace(/[\u0300-\u036f\u02b9-\u02bf]/g, "")
    .replace(/[ßæœøłđðıþ]/g, (letter) => LETTERS[letter])
    .replace(/^(\d+)\.0+$|^\d{7}us(\d+)$/, "$1$2") // a code saved as a decimal; a US Census GEO_ID
    .replace(/(?<=.)\[\w{1,3}\]$/, "") // the mark of a footnote
    .replace(/^-(?=\d)/, "minus")
    .replace(/\bcounty\/(city|town)\b/, "county") // as federal tables write a merged city and county
    .replace(/&/g, " and ")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .replace(/(^|\D)0+(?=\d)/g, "$1")
    .replace(/\bsaint(e?)\b/g, "st$1")
    .trim()
    .replace(/^the | the$/g, "");
}

/** Spaces go, except between digits: 6.5 is not 65. */
const joined = (words: string): string => words.replace(/(\d) (?=\d)/g, "$1.").replaceAll(" ", "");

/** What is left of a code or name once case, accents, punctuation, spacing and zero padding are set aside. */
export function fold(text: string): string {
  return joined(wordsOf(text));
}

/** "Cook County" and "County of Cook" as the folded stem "cook" and the kind "county". Most texts have no kind. */
export function splitKind(text: string): { stem: string; kind: string } {
  const words = wordsOf(text);
  const [, before, suffix] = SUFFIXED.exec(words) ?? [];
  const [, prefix, after] = PREFIXED.exec(words) ?? [];
  return { stem: joined(before ?? after ?? words), kind: suffix ?? prefix ?? "" };
}

/** "Cook County, IL", "Cook County (IL)" and "Cook County IL" as "Cook County" and the folded parent "il". */
export function splitParent(text: string): { own: string; parent: string } | undefined {
  const [, own, parent] = /^(.+?)(?:[,(]| (?=[A-Z]{2}$))([^,(]+)$/.exec(text.slice(0, MAX_LENGTH)) ?? [];
  return own ? { own, parent: fold(parent) } : undefined;
}

/** The codes and names of a region, each with its column. */
export function labelsOf({ code, name, metadata }: GridEntry): [column: string, text: string][] {
  const others = Object.entries(metadata).filter(([column, text]) => text && /code|name/i.test(column));
  return [["code", code], ["name", name], ...others];
}

/** The folded code and name of the larger region that a region lies in, if its grid gives them. */
export function parentsOf({ metadata }: GridEntry): string[] {
  return [metadata.parent, metadata.parent_label].filter(Boolean).map(fold);
}
