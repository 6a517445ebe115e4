import { chartPanel } from "../panels/chart.ts";
import { dataPanel } from "../panels/data.ts";
import { placesPanel } from "../panels/places.ts";
import { specPanel } from "../panels/spec.ts";
import { stylePanel } from "../panels/style.ts";
import { button, type Child, h } from "../shared/dom.ts";
import type { Keeper } from "../work/keeper.ts";
import type { Form } from "./form.ts";

const PANELS = { Data: dataPanel, Chart: chartPanel, Places: placesPanel, Style: stylePanel, Spec: specPanel };

/** Where the panels lie under the figure, as in viewer.css. There they start closed, and can be closed again. */
export const narrow = matchMedia("(max-width: 760px)");

export function sidebar(form: Form, keeper: Keeper): Child {
  const current = form.recall("panel") || (narrow.matches ? "" : "Data");
  const panels = Object.entries(PANELS);
  const tabs = panels.map(([name]) =>
    button(name, () => form.remember("panel", name === current && narrow.matches ? "" : name), {
      "aria-expanded": `${name === current}`,
      "aria-controls": "panel",
    }),
  );
  const panel = panels.find(([name]) => name === current)?.[1];
  return [
    h("div", { class: "tabs" }, tabs),
    h("div", { id: "panel", "data-key": current, hidden: !panel }, panel?.(form, keeper)),
  ];
}
