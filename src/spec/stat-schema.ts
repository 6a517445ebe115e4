import * as v from "valibot";
import { type Entries, choice, count, flag, number, object, pair, positive, share, text } from "./schema-parts.ts";
import type { Stat } from "./stat-types.ts";

type EntriesOf<Type extends Stat["type"]> = Entries<Stat & { type: Type }>;

const range = pair(number);
const limits = v.optional(v.union([range, pair(range)]));
const edges = v.pipe(v.array(number), v.minLength(2));
const amount = v.pipe(count, v.maxValue(100_000));
const points = v.optional(v.pipe(amount, v.minValue(2)));

export const statSchema = v.variant("type", [
  object({
    type: v.literal("linear"),
    interval: v.optional(choice("confidence", "prediction", "none")),
    level: v.optional(v.pipe(positive, v.ltValue(1))),
    points,
  } satisfies EntriesOf<"linear">),
  object({
    type: v.literal("smooth"),
    span: v.optional(positive),
    degree: v.optional(v.picklist([0, 1, 2])),
    points,
  } satisfies EntriesOf<"smooth">),
  object({
    type: v.literal("density"),
    kernel: v.optional(choice("gaussian", "epanechnikov", "triangular", "rectangular", "biweight", "cosine")),
    bandwidth: v.optional(v.union([positive, pair(positive)])),
    limits,
    points,
  } satisfies EntriesOf<"density">),
  object({
    type: v.literal("histogram"),
    bins: v.optional(v.union([amount, pair(amount)])),
    edges: v.optional(v.union([edges, pair(edges)])),
    limits,
    closed: v.optional(choice("left", "right")),
    normalization: v.optional(choice("none", "pdf", "density", "probability")),
  } satisfies EntriesOf<"histogram">),
  object({ type: v.literal("expectation") } satisfies EntriesOf<"expectation">),
  object({ type: v.literal("frequency") } satisfies EntriesOf<"frequency">),
  object({ type: v.picklist(["sum", "mean", "median"]), band: v.optional(pair(share)) } satisfies EntriesOf<
    "sum" | "mean" | "median"
  >),
  object({
    type: v.literal("total"),
    per: choice("day", "week", "month", "year"),
    summary: v.optional(choice("sum", "mean")),
  } satisfies EntriesOf<"total">),
  object({
    type: v.literal("rolling"),
    window: v.optional(count),
    align: v.optional(choice("end", "center")),
  } satisfies EntriesOf<"rolling">),
  object({ type: v.literal("change"), percent: v.optional(flag) } satisfies EntriesOf<"change">),
  object({ type: v.literal("index"), base: v.optional(number) } satisfies EntriesOf<"index">),
  object({
    type: v.literal("perCapita"),
    population: text,
    per: v.optional(positive),
  } satisfies EntriesOf<"perCapita">),
]);
