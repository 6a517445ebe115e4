// The index that `rankGrids` reads. src/grid/region-index.ts describes its form.
import { product } from "./sources.mjs";

const { fold, labelsOf, parentsOf, splitKind } = product;

/** Codes that mean nothing without knowing the place: a county's last three digits, a province's letter. */
const isTelling = ([column, text]) => column !== "code_county" && !/^[A-Z]$/.test(text);

function describe(entry) {
  const texts = labelsOf(entry)
    .filter(isTelling)
    .map(([, text]) => text);
  const keys = new Set(texts.map(fold));
  let kind = entry.metadata.region_type ?? "";
  for (const text of texts) {
    const split = splitKind(text);
    // "Cook County" beside "Cook" is said once, by the kind of the line.
    if (!split.kind || !keys.has(split.stem) || (kind && kind !== split.kind)) continue;
    kind = split.kind;
    keys.delete(fold(text));
  }
  return { kind, parents: parentsOf(entry).join(" "), keys: [...keys].sort().join(" ") };
}

export function guessIndex(grids) {
  // A county is listed once, as its state's grid names it.
  const counties = grids.filter(({ name }) => /^us_.._counties/.test(name)).flatMap(({ grid }) => grid.entries);
  const inState = new Map(counties.map((entry) => [entry.code, entry]));
  const regions = new Map();
  for (const { name, grid } of grids) {
    for (const entry of grid.entries) {
      const { kind, parents, keys } = describe((name.startsWith("us_counties") && inState.get(entry.code)) || entry);
      const id = [kind, parents, keys].join("\t");
      regions.set(id, { kind, parents, keys, names: [...(regions.get(id)?.names ?? []), name] });
    }
  }
  const lines = new Map();
  for (const { kind, parents, keys, names } of regions.values()) {
    const head = [names.join(" "), kind, parents].join("\t");
    lines.set(head, [...(lines.get(head) ?? []), keys]);
  }
  return [...lines].map(([head, keys]) => `${head}\t${keys.join("|")}\n`).join("");
}
