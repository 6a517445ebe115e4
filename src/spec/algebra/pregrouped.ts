import type { Cell } from "../../table/types.ts";
import { isArray } from "./evaluate.ts";
import { type DirectValues, type Field, direct } from "./fields.ts";
import { type Algebra, type MappingKey, entriesOf, mapping } from "./terms.ts";

const isField = (value: DirectValues | Field): value is Field =>
  typeof value === "object" && value !== null && "source" in value;

function groupsOf({ source }: Field): (Cell | ArrayLike<Cell>)[] | undefined {
  return "values" in source && isArray(source.values) ? Array.from(source.values) : undefined;
}

/** Data that is already in groups. A channel has an entry for each group: an array of values, or one for the group. */
export function pregrouped(channels: Partial<Record<MappingKey, DirectValues | Field>>): Algebra {
  const fields = entriesOf(channels).map(([key, value]) => [key, isField(value) ? value : direct(value)] as const);
  const all = fields.map(([, field]) => groupsOf(field)).filter((groups) => groups !== undefined);
  const hasText = all.flat().some((group) => Array.isArray(group) && group.some((cell) => typeof cell === "string"));
  if (!hasText) return mapping(Object.fromEntries(fields));

  // A cell holds a whole series only of numbers or times, so categories need a row for each value.
  const sizes = all[0].map(
    (_, index) =>
      all.map((groups) => groups[index]).find((group): group is ArrayLike<Cell> => isArray(group))?.length ?? 1,
  );
  const spread = (key: MappingKey, groups: readonly (Cell | ArrayLike<Cell>)[]): Field["source"] => {
    const cells = groups.map((group, index) =>
      isArray(group) ? Array.from(group) : Array.from({ length: sizes[index] }, () => group),
    );
    if (cells.length === sizes.length && cells.every(({ length }, index) => length === sizes[index]))
      return { values: cells.flat() };
    throw new Error(`The groups of ${key} differ from the other channels' in number or in length.`);
  };
  const series = {
    source: spread(
      "series",
      sizes.map((_, index) => index + 1),
    ),
    steps: [],
  };
  const long = fields.map(([key, field]) => {
    const groups = groupsOf(field);
    return [key, groups ? { ...field, source: spread(key, groups) } : field] as const;
  });
  return mapping({ series, ...Object.fromEntries(long) });
}
