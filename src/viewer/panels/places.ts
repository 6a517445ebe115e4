import type { Child } from "../shared/dom.ts";
import type { Form } from "../ui/form.ts";
import type { Keeper } from "../work/keeper.ts";
import { gridSection } from "./grid.ts";
import { mapSection } from "./map.ts";
import { unmatchedSection } from "./unmatched.ts";

export function placesPanel(form: Form, keeper: Keeper): Child {
  const sections = [gridSection(form, keeper), unmatchedSection(form), mapSection(form)];
  return form.spec.layout === "map" ? sections.toReversed() : sections;
}
