import { button, type Child, h, icon } from "../shared/dom.ts";
import { iconButton, segmented } from "./controls.ts";
import type { Form } from "./form.ts";
import { ICONS } from "./icons.ts";
import { pins, search } from "./search.ts";
import { sidebarToggle } from "./sidebar.ts";

export function toolbar(form: Form): Child {
  const { session } = form;
  const share = async (): Promise<void> => (await import("../export/dialog.ts")).showExports(session);
  const layouts = [
    ["grid", "Grid"],
    ["map", "Map"],
  ] as const;
  return [
    sidebarToggle(form),
    search(form),
    pins(session),
    segmented("Layout", layouts, form.spec.layout ?? "grid", (layout) => form.set(["layout"], layout)),
    h(
      "div",
      { class: "history" },
      iconButton("undo", "Undo", () => session.undo(), { disabled: session.past.length === 0 }),
      iconButton("redo", "Redo", () => session.redo(), { disabled: session.future.length === 0 }),
    ),
    button([icon(ICONS.share), h("span", {}, "Export")], () => share().catch((error) => session.fail(error)), {
      class: "primary export",
      "aria-label": "Export",
      disabled: !session.drawn || session.fault !== undefined,
    }),
  ];
}
