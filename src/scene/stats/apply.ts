import type { Stat } from "../../spec/stat-types.ts";
import type { Grouped } from "../group.ts";
import type { StatContext } from "./context.ts";

export async function applyStats(_grouped: Grouped, stats: readonly Stat[], { place }: StatContext): Promise<Grouped> {
  throw new Error(`${place}.stat: "${stats[0].type}" is not available.`);
}
