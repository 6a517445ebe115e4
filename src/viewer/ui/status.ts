import { button, type Child, h } from "../shared/dom.ts";
import { nameOf } from "../shared/references.ts";
import { EXAMPLE } from "../work/example.ts";
import { openLinked } from "../work/open.ts";
import type { Session } from "../work/session.ts";
import { iconButton, row } from "./controls.ts";
import { pickFiles } from "./file-picker.ts";

/** What floats over the figure: the progress of slow work, a message, or a request for a file. */
export function status(session: Session): Child {
  const { message, fault, progress, busy, past } = session;
  const undo = (): Child => past.length > 0 && button("Undo", () => session.undo());
  const { layout, shapes } = session.work.spec;
  const lacksShapes = layout === "map" && !shapes && session.drawn && typeof session.drawn.spec.grid !== "string";
  const boundaries = lacksShapes && button("Open boundaries", () => pickFiles());
  const said = message && [
    h("p", {}, message.text),
    message.offersUndo && undo(),
    iconButton("close", "Dismiss", () => session.say()),
  ];
  return [
    h("div", { class: "toast error", role: "alert" }, fault && [h("p", {}, fault), boundaries, undo()]),
    h("div", { class: "toast error", role: "alert" }, message?.isError && said),
    h("div", { class: "toast", role: "status" }, !message?.isError && said),
    busy &&
      h(
        "div",
        { class: "toast working", "data-key": "working" },
        h("p", {}, `${progress.step || "Working"}…`),
        h("progress", { "aria-label": "Progress", value: progress.share > 0 && progress.share }),
        button("Cancel", () => session.cancel()),
      ),
    !busy && session.missing.length > 0 && request(session),
  ];
}

function request(session: Session): HTMLElement {
  const { missing, past } = session;
  const names = missing.map((reference, index) => [index > 0 && " and ", h("strong", {}, nameOf(reference))]);
  return h(
    "div",
    { class: "request", "data-key": "request" },
    h("h2", {}, missing.length > 1 ? "This figure needs its files" : "This figure needs its file"),
    h(
      "p",
      {},
      "It was made from ",
      names,
      ". A link never holds the content of a file: open, drop or paste your copy to see the figure.",
    ),
    row(
      button("Choose the file", () => pickFiles(), { class: "primary" }),
      past.length > 0
        ? button("Back to my work", () => session.undo())
        : button("See the example", () => openLinked(session, EXAMPLE)),
    ),
  );
}
