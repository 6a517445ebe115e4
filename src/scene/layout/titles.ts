import type { Font, Guide } from "../frame-types.ts";
import type { Facet, Measure, Place, Theme } from "../types.ts";
import { paragraph } from "./paragraph.ts";
import { shortened, textGuide } from "./text.ts";

/** A facet's title, or the error that stands in for its marks. */
export function facetGuides(
  facet: Facet,
  { title, panels }: Place,
  font: Font,
  theme: Theme,
  measure: Measure,
): Guide[] {
  const guides: Guide[] = [];
  const text = title.height > 0 ? fittingTitle(facet, title.width, font, measure) : "";
  const color = facet.points > 0 || facet.error !== undefined ? theme.text : theme.muted;
  if (text) guides.push(textGuide(text, title.x, title.y + title.height - (title.height > 11 ? 4 : 2), font, color));
  if (facet.error !== undefined) {
    const [{ x, y, width, height }] = panels;
    const small = { size: Math.max(8, font.size - 1), family: font.family };
    const run = { text: facet.error || "Error", font: small, color: theme.dark ? 0xff9a8aff : 0xb42318ff };
    const mostLines = Math.floor((height - 4) / (1.25 * small.size));
    if (mostLines > 0) guides.push(...paragraph([run], { x: x + 3, width: width - 6, mostLines }, measure).at(y + 3));
  }
  return guides;
}

/** The title if it fits, or else the code; but a code of digits tells a reader less than the start of the name. */
function fittingTitle({ title, name, code }: Facet, width: number, font: Font, measure: Measure): string {
  const fits = (text: string): boolean => measure(text, font) <= width;
  const bare = title.replace(/ (County|Parish|Borough|Census Area|Municipality|Prefecture|Province)$/, "");
  const whole = [title, bare].find(fits);
  if (whole !== undefined) return whole;
  const cut = shortened(bare, width, font, measure);
  const telling = title !== name || /\d\d/.test(code) || code.length > 6;
  if (telling && cut.length > 3) return cut;
  return [code, code.replace(/^[A-Z]{2}-(?=[A-Z]+$)/, "")].find(fits) ?? (cut.length > 2 ? cut : "");
}
