import { chartPanel } from "../panels/chart.ts";
import { dataPanel } from "../panels/data.ts";
import { placesPanel } from "../panels/places.ts";
import { specPanel } from "../panels/spec.ts";
import { stylePanel } from "../panels/style.ts";
import { button, type Child, h } from "../shared/dom.ts";
import type { Keeper } from "../work/keeper.ts";
import { iconButton } from "./controls.ts";
import type { Form } from "./form.ts";
import { low, stacked } from "./screen.ts";

const PANELS = { Data: dataPanel, Chart: chartPanel, Places: placesPanel, Style: stylePanel, Spec: specPanel };

const CLOSED = "closed";

/** On a small screen the panels start closed. */
const currentPanel = (form: Form): string => form.recall("panel") || (stacked.matches || low.matches ? CLOSED : "Data");

/** Beside the figure the panels can be put away, tabs and all. */
export function sidebarToggle(form: Form): HTMLElement {
  const isOpen = currentPanel(form) !== CLOSED;
  return iconButton("sidebar", "Settings", () => form.remember("panel", isOpen ? CLOSED : "Data"), {
    id: "sidebar-toggle",
    title: isOpen ? "Hide the settings" : "Show the settings",
    "aria-expanded": `${isOpen}`,
  });
}

export function sidebar(form: Form, keeper: Keeper): Child {
  const current = currentPanel(form);
  const panels = Object.entries(PANELS);
  const tabs = panels.map(([name]) =>
    button(name, () => form.remember("panel", name === current && stacked.matches ? CLOSED : name), {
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
