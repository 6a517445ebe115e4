import type { Font, Guide } from "../frame-types.ts";
import type { Facet, Measure, Place, Scene, Theme } from "../types.ts";
import { paragraph } from "./paragraph.ts";
import { shortened, textGuide } from "./text.ts";

/** The facets' titles, and the errors that stand in for their marks. */
export function facetGuides(
  { figure, places, gap, width, measure }: Pick<Scene, "figure" | "places" | "gap" | "width" | "measure">,
  font: Font,
): Guide[] {
  const { theme, facets } = figure;
  const shown = places.flatMap((place, index) => (place ? [{ place, facet: facets[index] }] : []));
  const roomOf = ({ title }: Place): number =>
    Math.min(title.width + gap - Math.min(title.width / 7, font.size), width - title.x);
  const titled = shown.filter(({ place }) => place.title.height > 0);
  // A few short names scattered among codes look like a mistake.
  const coded =
    titled.filter(({ place, facet }) => measure(facet.title, font) <= roomOf(place)).length < 0.6 * titled.length;
  const titles = titled.flatMap(({ place, facet }) => {
    const { x, y, height } = place.title;
    const text = fittingTitle(facet, coded, roomOf(place), font, measure);
    const color = facet.points > 0 || facet.error !== undefined ? theme.text : theme.muted;
    return text ? [textGuide(text, x, y + height - (height > 11 ? 4 : 2), font, color)] : [];
  });
  return [...titles, ...shown.flatMap(({ place, facet }) => errorGuides(facet, place, font, theme, measure))];
}

function errorGuides({ error }: Facet, { panels }: Place, font: Font, theme: Theme, measure: Measure): Guide[] {
  if (error === undefined) return [];
  const [{ x, y, width, height }] = panels;
  const small = { size: Math.max(8, font.size - 1), family: font.family };
  const run = {
    text: width < 50 || !error ? "Error" : error,
    font: small,
    color: theme.dark ? 0xff9a8aff : 0xb42318ff,
  };
  const mostLines = Math.floor((height - 4) / (1.25 * small.size));
  return mostLines > 0 ? paragraph([run], { x: x + 2, width: width - 4, mostLines }, measure).at(y + 3) : [];
}

/** The title if it fits, or else the code; but a code of digits tells a reader less than the start of the name. */
function fittingTitle(
  { title, name, code }: Facet,
  coded: boolean,
  width: number,
  font: Font,
  measure: Measure,
): string {
  const fits = (text: string): boolean => measure(text, font) <= width;
  const telling = title === name && !/\d\d/.test(code) && code.length <= 6;
  const brief = [code, code.replace(/^[A-Z]{2}-(?=[A-Z]+$)/, "")].find(fits);
  if (coded && telling && brief) return brief;
  const bare = title.replace(/ (County|Parish|Borough|Census Area|Municipality|Prefecture|Province)$/, "");
  const whole = [title, bare].find(fits);
  if (whole !== undefined) return whole;
  const cut = shortened(bare, width, font, measure);
  return (telling || cut.length <= 3 ? brief : undefined) ?? (cut.length > 2 ? cut : "");
}
