import type { MarkName } from "../../spec/layer-types.ts";
import { line } from "./line.ts";
import type { Mark } from "./mark.ts";

const MARKS: Partial<Record<MarkName, () => Promise<Mark>>> = {
  area: async () => (await import("./area.ts")).area,
  band: async () => (await import("./band.ts")).band,
  linesfill: async () => (await import("./linesfill.ts")).linesfill,
  point: async () => (await import("./point.ts")).point,
  bar: async () => (await import("./bar.ts")).bar,
  errorbar: async () => (await import("./errorbar.ts")).errorbar,
  rule: async () => (await import("./rule.ts")).rule,
  cell: async () => (await import("./cell.ts")).cell,
  text: async () => (await import("./text.ts")).text,
  shape: async () => (await import("./shape.ts")).shape,
  triplot: async () => (await import("./triplot.ts")).triplot,
};

/** Every mark but the line loads when it is first used. */
export async function loadMark(name: MarkName = "line"): Promise<Mark> {
  return MARKS[name]?.() ?? line;
}
