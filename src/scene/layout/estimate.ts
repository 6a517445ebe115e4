import type { Measure } from "../types.ts";

/** The letters of each width, in hundredths of the size, in the default sans-serif faces. */
const CLASSES: [number, string][] = [
  [22, "ijl'’|"],
  [28, " .,:;!/\\[]ftI"],
  [34, 'r()-"{}*'],
  [50, "cksvxyzJ"],
  [61, "FTZL+−=<>"],
  [67, "ABEKPSVXY&"],
  [72, "CDHNRUw"],
  [78, "GOQ"],
  [85, "mM%"],
  [100, "W@…—↑→"],
];
const WIDTHS = new Map(
  CLASSES.flatMap(([width, letters]) => Array.from(letters, (letter) => [letter, width] as const)),
);

/** The width of text where there is no browser to ask. It errs on the wide side for scripts that it does not know. */
export const estimateWidth: Measure = (text, { size, bold, family }) => {
  const fixed = /mono|courier/i.test(family);
  let total = 0;
  for (const letter of text.normalize("NFD").replace(/\p{M}/gu, "")) {
    total +=
      letter >= "\u1100" && !WIDTHS.has(letter)
        ? 100
        : fixed
          ? 60
          : (WIDTHS.get(letter) ?? (letter > "\u024f" ? 64 : 56));
  }
  return (total / 100) * size * (bold && !fixed ? 1.08 : 1);
};
