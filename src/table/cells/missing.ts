/** In text, case matters: Nan is a province of Thailand. */
const MISSING_TEXT = /^(?:|NA|N\/A|n\/a|NaN|nan|null|NULL|-|\.\.\.?|:|#N\/A|\\N)$/;
/** Among numbers and times, more can only mean "no value". Eurostat puts flags after its colon. */
const MISSING_VALUE = /^(?:|#?n[/.]?a\.?|<na>|na[nt]|null|none|\\n|[-–—−]+|\.+|…|:(?: [a-z]{1,3})?)$/i;
/** The postal codes of US states that are not also the codes of countries. */
const STATE_CODE = /^(?:AK|CT|DC|FL|HI|IA|KS|MI|N[DHJMVY]|O[HKR]|RI|TX|UT|VT|W[AIVY])$/;

export const isMissingText = (text: string): boolean => MISSING_TEXT.test(text);

export const isMissingValue = (text: string): boolean => MISSING_VALUE.test(text);

/** Whether `NA` among these labels is Namibia, or North America, and not a missing cell. */
export function isNaCode(name: string, labels: readonly string[]): boolean {
  const others = labels.slice(0, 1000).filter((label) => !isMissingText(label));
  const codes = others.filter((label) => /^[A-Z]{2}$/.test(label));
  if (/country|iso|nation|alpha|^geo$/i.test(name)) return codes.length * 2 >= others.length;
  return codes.length * 2 > others.length && !codes.some((code) => STATE_CODE.test(code));
}
