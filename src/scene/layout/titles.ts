import type { Font, Guide } from "../frame-types.ts";
import type { Facet, Measure, Place, Scene, Theme } from "../types.ts";
import { paragraph } from "./paragraph.ts";
import { halved, shortened, textGuide } from "./text.ts";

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
    const room = roomOf(place);
    const lines =
      height > 2 * font.size && isCut(facet, room, font, measure)
        ? twoLines(bareTitle(facet), font, measure).map((line) => shortened(line, room, font, measure))
        : [fittingTitle(facet, coded, room, font, measure)];
    const color = facet.points > 0 || facet.error !== undefined ? theme.text : theme.muted;
    const baseline = (line: number): number =>
      y + height - (height > 11 ? 4 : 2) - (lines.length - 1 - line) * (font.size + 1);
    return lines.flatMap((text, line) => (text ? [textGuide(text, x, baseline(line), font, color)] : []));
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

/** Whether the code can stand for the title. One of digits tells a reader less than the start of the name. */
const hasTellingCode = ({ title, name, code }: Facet): boolean =>
  title === name && !/\d\d|^\d$/.test(code) && code.length <= 6;

const bareTitle = ({ title }: Facet): string =>
  title.replace(/ (County|Parish|Borough|Census Area|Municipality|Prefecture|Province)$/, "");

/** Whether a title would be cut short on one line, and has a space to break at. */
export function isCut(facet: Facet, width: number, font: Font, measure: Measure): boolean {
  const bare = bareTitle(facet);
  return !hasTellingCode(facet) && bare.includes(" ") && measure(bare, font) > width;
}

/** The title of a row and a column breaks between them. */
function twoLines(title: string, font: Font, measure: Measure): string[] {
  const parts = title.split(" / ");
  return parts.length === 2 ? parts : halved(title, font, measure).lines;
}

/** The title if it fits, or else the code or the title's start. */
function fittingTitle(facet: Facet, coded: boolean, width: number, font: Font, measure: Measure): string {
  const fits = (text: string): boolean => measure(text, font) <= width;
  const { title, code } = facet;
  const [telling, bare] = [hasTellingCode(facet), bareTitle(facet)];
  const brief = [code, code.replace(/^[A-Z]{2}-(?=[A-Z]+$)/, "")].find(fits);
  if (coded && telling && brief) return brief;
  const whole = [title, bare].find(fits);
  if (whole !== undefined) return whole;
  const cut = shortened(bare, width, font, measure);
  // A number that is cut short reads as another number.
  return (
    (telling || cut.length <= 3 || (title !== facet.name && /\d/.test(title)) ? brief : undefined) ??
    (cut.length > 2 ? cut : "")
  );
}
