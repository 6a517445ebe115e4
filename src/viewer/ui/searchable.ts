/** Text without its case, accents and punctuation, so that "sao-paulo" finds "São Paulo". */
export const searchable = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[\s\p{P}]+/gu, " ")
    .trim();
