import { statsOf } from "../../spec/channels.ts";
import { drawBands } from "./band.ts";
import { line } from "./line.ts";
import type { Mark } from "./mark.ts";

const BANDED = ["linear", "smooth", "sum", "mean", "median"];

export const linesfill: Mark = {
  needs: ["x", "y"],
  styles: ["color", "dash"],
  swatch: ["fill", "line"],
  async draw(context) {
    const { layer, groups } = context;
    const lines = await line.draw(context);
    // A statistic that was asked for no band leaves just its line. All else with none is filled down to zero.
    const mayHaveBand = statsOf(layer).some(({ type }) => BANDED.includes(type));
    if (mayHaveBand && !groups.some(({ values }) => values.lower)) return lines;
    const bands = drawBands(context, (layer.fillOpacity ?? 0.22) * (layer.opacity ?? 1));
    return { primitives: [...bands.primitives, ...lines.primitives], targets: lines.targets };
  },
};
