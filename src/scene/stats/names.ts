import type { Stat } from "../../spec/stat-types.ts";
import type { Field, Grouped } from "../group.ts";
import { dateFormat, fullTime } from "../scales/intl.ts";
import type { StatOf } from "./step.ts";

const percent = (share: number): string => `${Number((100 * share).toPrecision(6))}%`;

/** Their points are no longer at the starts of periods. */
const RESAMPLING = ["linear", "smooth", "density", "histogram"];

const PERIODS: Record<StatOf<"total">["per"], Field["binName"]> = {
  day: fullTime,
  week: (from, locale) => `week of ${fullTime(from, locale)}`,
  month: (from, locale) => dateFormat(locale, { month: "long", year: "numeric" }).format(from),
  year: (from, locale) => dateFormat(locale, { year: "numeric" }).format(from),
};

/** The fields that a chain of statistics gave, with words for its band and its periods. */
export function withNames({ x, y, ...others }: Grouped["fields"], stats: readonly Stat[]): Grouped["fields"] {
  let [band, binName]: [Field["band"], Field["binName"]] = [undefined, undefined];
  for (const stat of stats) {
    if (stat.type === "linear") band = `${percent(stat.level ?? 0.95)} ${stat.interval ?? "confidence"}`;
    else if ("band" in stat && stat.band) band = `quantiles ${stat.band.map(percent).join(" and ")}`;
    if (stat.type === "total") binName = PERIODS[stat.per];
    else if (RESAMPLING.includes(stat.type)) binName = undefined;
  }
  return { ...others, x: x && { ...x, binName }, y: y && { ...y, band } };
}
