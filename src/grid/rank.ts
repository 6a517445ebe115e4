import main from "../../grids/index/main.txt?raw";
import type { GridFit } from "./fit.ts";
import { readIndex, type RegionIndex } from "./region-index.ts";

/** With a fit this good among states and countries, the counties' index, which is larger, is not loaded. */
const GOOD_FIT = 0.7;
/** Enough to order two scores, and too little to change what they say. */
const NUDGE = 0.001;

const OF_COUNTRIES = /^(?:world|eu|africa|americas|asia|oceania)/;

const fitMain = readIndex(main);
let fitCounties: RegionIndex | undefined;

/** The grids that fit, best first. `states` is the fit of `us_states`, which is known without an index. */
export async function rankAll(values: readonly string[], states: GridFit, column: string): Promise<GridFit[]> {
  const fits = [states, ...fitMain(values).filter(({ name }) => name !== states.name)];
  // No county has a code or a name of two characters.
  if (fits.every(({ score }) => score < GOOD_FIT) && values.some((value) => value.length > 2)) {
    fitCounties ??= readIndex((await import("../../grids/index/counties.txt?raw")).default);
    fits.push(...fitCounties(values));
  }
  const ranked = fits
    .map((fit) => besidePlain(fit, fits))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.size - b.size || (a.name < b.name ? -1 : 1));
  return withLikeliestFirst(ranked, column);
}

/**
 * A few codes, such as CA and CO, fit several grids alike. They are then US states, unless their column says that they
 * are countries.
 */
function withLikeliestFirst(ranked: GridFit[], column: string): GridFit[] {
  const [leader] = ranked;
  const likely = /countr|nation|^geo$/i.test(column) ? OF_COUNTRIES : /^us_states$/;
  const rival = ranked.find(({ name, matched }) => likely.test(name) && matched === leader.matched);
  if (!rival || rival === leader || leader.matched * 2 > leader.size) return ranked;
  return [{ ...rival, score: leader.score + (1 - leader.score) * NUDGE }, ...ranked.filter((fit) => fit !== rival)];
}

/** A variant, such as `us_states_pr` or `eu_with_uk`, leads its plain grid just when it places more of the data. */
function besidePlain(fit: GridFit, fits: readonly GridFit[]): GridFit {
  const plain = fits.find(({ name, score }) => score > 0 && fit.name.startsWith(`${name}_`));
  if (!plain) return fit;
  const score =
    fit.matched > plain.matched
      ? Math.max(fit.score, plain.score + (1 - plain.score) * NUDGE)
      : Math.min(fit.score, plain.score * (1 - NUDGE));
  return { ...fit, score };
}
