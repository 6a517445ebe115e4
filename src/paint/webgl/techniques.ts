import type { Primitive } from "../../scene/primitives.ts";
import type { Technique } from "./layer.ts";
import { outlined } from "./lines/technique.ts";

let others: typeof import("./others.ts") | undefined;

/** None until `loadTechniques` is done, unless the primitive is a solid line or a band. */
export function techniqueOf(primitive: Primitive): Technique<Primitive> | undefined {
  const solid = primitive.kind === "lines" && primitive.ordered && primitive.dash.length === 0;
  return solid || primitive.kind === "bands" ? outlined : others?.TECHNIQUES[primitive.kind];
}

export async function loadTechniques(): Promise<void> {
  others = await import("./others.ts");
}
