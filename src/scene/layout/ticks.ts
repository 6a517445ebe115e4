import { clamp } from "../../base/numbers.ts";
import type { Font } from "../frame-types.ts";
import { tickChoices, tickLabeller } from "../scales/ticks.ts";
import type { Axis, Measure } from "../types.ts";
import type { Domain } from "../view.ts";
import { halved } from "./text.ts";

export interface Tick {
  /** Pixels from the end of the axis where the least value is when it is not reversed. */
  readonly offset: number;
  readonly label: string;
  /** The pixels that the label takes along the axis. */
  readonly extent: number;
}

/** How labels are set along an axis: side by side on one line or two, or each above the next as on a y axis. */
export type Setting = "line" | "wrapped" | "stacked";

export interface TickRoom {
  readonly length: number;
  readonly setting: Setting;
  readonly font: Font;
  readonly measure: Measure;
  readonly locale: string;
}

/** As many ticks as read well along an axis, with labels that do not touch. */
export function fitTicks(
  axis: Axis,
  [low, high]: Domain,
  { length, setting, font, measure, locale }: TickRoom,
): Tick[] {
  const stacked = setting === "stacked";
  const [from, to] = [axis.forward(low), axis.forward(high)];
  const category = axis.type === "category";
  const space = category ? (stacked ? -1 : 3) : stacked ? 3 : 4.5;
  const placed = (values: readonly number[], brief: boolean): Tick[] => {
    const labelOf = tickLabeller(axis, values, locale, brief);
    return values.map((value) => {
      const share = (axis.forward(value) - from) / (to - from);
      const label = labelOf(value);
      return {
        offset: (axis.reversed ? 1 - share : share) * length,
        label,
        extent: stacked ? font.size : setting === "wrapped" ? halved(label, font, measure).width : measure(label, font),
      };
    });
  };
  // A label at the end of an axis moves inwards.
  const middle = ({ offset, extent }: Tick): number => {
    const half = category ? 0 : extent * (stacked ? 0.4 : 0.5);
    return clamp(offset, half, length - half);
  };
  const apart = (a: Tick, b: Tick): boolean => Math.abs(middle(a) - middle(b)) >= (a.extent + b.extent) / 2 + space;
  const clear = (ticks: readonly Tick[]): boolean => ticks.every((tick, i) => i === 0 || apart(tick, ticks[i - 1]));

  const wanted = stacked
    ? Math.max(3, Math.min(8, Math.sqrt(length) / 2.7))
    : Math.max(3, Math.min(10, Math.sqrt(length) / 3.2));
  let crowded: readonly number[] = [];
  for (const values of tickChoices(axis, low, high, wanted)) {
    // One label alone gives no sense of scale, so a denser set is thinned in its place.
    if (values.length < 2 && crowded.length > 1) break;
    const ticks = values.length * 4 <= length ? placed(values, length < 40) : undefined;
    if (ticks && clear(ticks)) return withScale(ticks);
    crowded = values;
  }
  return withScale(thinned(placed(crowded, !stacked && length < 70)));

  /** Where round values leave one label, two less round ones may lie further apart. */
  function withScale(ticks: Tick[]): Tick[] {
    // At both ends of a narrow facet, labels would run into those of its neighbours.
    if (ticks.length > 1 || category || (!stacked && length < 50) || axis.options.ticks !== undefined) return ticks;
    const more = thinned(placed(tickChoices(axis, low, high, 2 * wanted).next().value ?? [], length < 40));
    return more.length > ticks.length ? more : ticks;
  }

  /** Every second, or third, and so on. Where one alone fits beside a y axis, the greatest says most. */
  function thinned(ticks: readonly Tick[]): Tick[] {
    for (let step = 1; step < ticks.length; step++) {
      const kept = ticks.filter((_, i) => i % step === 0);
      if (clear(kept)) return kept;
    }
    return stacked && !category ? ticks.slice(-1) : ticks.slice(0, 1);
  }
}
