import type { RichText, Spec } from "../../index.ts";
import { fileOf, nameOf } from "./references.ts";

/** The words of a title, without their styles. */
export function plainText(text: RichText | undefined): string {
  const words = typeof text === "object" ? text?.text : text;
  return Array.isArray(words) ? words.map((run) => run.text).join("") : (words ?? "");
}

/** What people know a figure by: its title, or else the name of its file. */
export const titleOf = (figure: { src?: string; spec?: Spec }): string =>
  plainText(figure.spec?.title) || nameOf(fileOf(figure) ?? "");
