export type Decimal = "." | ",";

const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|[SND][EOK]K|PLN|CZK|BRL|kr\.?|zł|Kč|Ft|Rs\.?|%|‰`;
const SIGN = "[-+−–]?";
/** Sign, unit, sign or bracket, digits, exponent, unit, and an accountant's minus at the end. */
const DRESSED = new RegExp(
  String.raw`^(\(|${SIGN})\s*(${UNIT})?\s*(\(|${SIGN})\s*([.,]?\d(?:[\d.,'’\s]*\d)?\.?)(?:[eE](${SIGN}\d+))?(\)?)\s*(${UNIT})?\s*([-)]?)$`,
  "u",
);
const SIMPLE = /^-?\d+(?:\.\d+)?(?:[eE][-+]?\d\d?)?$/;
const FULL_WIDTH = /[！-～]/g;
/** Groups of three, or of two and then three as in India. */
const DIGITS = {
  ".": /^(?:\d*|[1-9]\d{0,2}([,'’\s])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ",": /^(?:\d*|[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*)(?:,\d+)?$/,
};

/** The number that a trimmed text means with that decimal mark, or NaN. `12%` is 12. */
export function readNumber(text: string, decimal: Decimal): number {
  if (decimal === "." && SIMPLE.test(text)) return Number(text);
  const parts = text.length < 64 ? DRESSED.exec(text.replace(FULL_WIDTH, (wide) => wide.normalize("NFKC"))) : null;
  if (!parts) return NaN;
  const [, before, , after, digits, exponent = "0", close, , end] = parts;
  const marks = before + after + close + end;
  if (!/^(?:[-+−–]?|\(\))$/.test(marks) || !DIGITS[decimal].test(digits)) return NaN;
  const bare = digits.replace(decimal === "." ? /[^\d.]/g : /[^\d,]/g, "").replace(",", ".");
  const value = Number(`${bare}e${exponent.replace(/[−–]/, "-")}`);
  if (!Number.isFinite(value)) return NaN;
  return marks === "" || marks === "+" ? value : -value;
}

/** Whether a trimmed text is a number with either decimal mark. */
export function isNumber(text: string): boolean {
  return !Number.isNaN(readNumber(text, ".")) || !Number.isNaN(readNumber(text, ","));
}

/** The currency or percent sign of a text that is a number. */
export function unitOf(text: string): string | undefined {
  const parts = /[^-\d.,]/.test(text) ? DRESSED.exec(text) : null;
  return parts?.[2] ?? parts?.[7];
}
