import "../element/index.ts";
import { h } from "./shared/dom.ts";
import { header } from "./shared/header.ts";
import { titleOf } from "./shared/plain-text.ts";
import { Form } from "./ui/form.ts";
import { notesBar } from "./ui/notes.ts";
import { listenToPage } from "./ui/page-input.ts";
import { render } from "./ui/patch.ts";
import { low, narrow, stacked } from "./ui/screen.ts";
import { sidebar } from "./ui/sidebar.ts";
import { status } from "./ui/status.ts";
import { toolbar } from "./ui/toolbar.ts";
import { Keeper } from "./work/keeper.ts";
import { Session } from "./work/session.ts";
import { start } from "./work/start.ts";

const element = h("geo-facet", { class: "themed", notes: "hidden", wheel: "zoom" });
const session = new Session(element);
const keeper = new Keeper(session);
const form = new Form(session);

const bar = h("div", { class: "toolbar" });
const overlay = h("div", { class: "overlay" });
const notes = h("section", { class: "notes", "aria-label": "Notes" });
const side = h("aside", { "aria-label": "Settings" });
const title = h("h1", { class: "unseen" }, "geofacet-gl viewer");
const main = h("main", {}, title, bar, h("div", { class: "stage" }, element, overlay), notes);
document.body.append(header("viewer"), main, side);

function redraw(): void {
  document.title = [titleOf(session.work), "geofacet-gl"].filter(Boolean).join(" · ");
  main.setAttribute("aria-busy", String(session.busy));
  main.classList.toggle("faulty", session.fault !== undefined);
  element.inert = session.missing.length > 0;
  render(bar, toolbar(form));
  render(overlay, status(session));
  render(notes, notesBar(form));
  render(side, sidebar(form, keeper));
}

let isDue = false;
session.addEventListener("change", () => {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    redraw();
  });
});
session.addEventListener("progress", () => render(overlay, status(session)));
for (const query of [stacked, narrow, low]) query.addEventListener("change", redraw);

listenToPage(session);
void start(session, keeper);
