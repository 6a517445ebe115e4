import type { Scale } from "../scale-types.ts";

/** The options of a colour scale whose categories sample a colour map from end to end. */
export function fromContinuous(map: string): Scale {
  return { palette: map };
}

/** The options of a colour scale with colours of their own for values above and below its domain or bins. */
export function clipped(palette: string | string[] | Scale, ends: Pick<Scale, "above" | "below">): Scale {
  return { ...(typeof palette === "string" || Array.isArray(palette) ? { palette } : palette), ...ends };
}

/** Ticks for a time axis, labelled from a list or by a function. */
export function dateTicks(
  dates: readonly (Date | number)[],
  labels: readonly string[] | ((date: Date) => string),
): { value: number; label: string }[] {
  if (typeof labels !== "function" && labels.length !== dates.length) {
    throw new Error(`dateTicks needs a label for each date, but has ${labels.length} for ${dates.length}.`);
  }
  return dates.map((date, index) => ({
    value: Number(date),
    label: typeof labels === "function" ? labels(new Date(date)) : labels[index],
  }));
}
