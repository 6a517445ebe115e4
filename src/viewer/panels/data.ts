import { button, type Child, h, icon } from "../shared/dom.ts";
import { titleOf } from "../shared/plain-text.ts";
import { fileOf, isLocal, nameOf } from "../shared/references.ts";
import { counted } from "../shared/words.ts";
import { hint, iconButton, row, section, typedIn } from "../ui/controls.ts";
import { pickFiles } from "../ui/file-picker.ts";
import type { Form } from "../ui/form.ts";
import { ICONS } from "../ui/icons.ts";
import { noteList } from "../ui/notes.ts";
import { EXAMPLE } from "../work/example.ts";
import type { Keeper } from "../work/keeper.ts";
import { openLinked, openText, openUrl, openWork } from "../work/open.ts";
import { restore, type Saved } from "../work/saved.ts";
import { foldFields } from "./fold.ts";
import { preview, readFields } from "./preview.ts";

export function dataPanel(form: Form, keeper: Keeper): Child {
  return [opening(form), tableSection(form), recent(form, keeper)];
}

function opening(form: Form): HTMLElement {
  const { session } = form;
  const way = form.recall("way in");
  const toggle = (label: string): HTMLElement =>
    button(label, () => form.remember("way in", way === label ? "" : label), { "aria-expanded": `${way === label}` });
  const entry = (control: HTMLElement, open: typeof openUrl): HTMLElement => {
    control.oninput = (event) => form.remember(way, typedIn(event));
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      void open(session, form.recall(way));
    };
    return h("form", { class: "entry", "data-key": way, onsubmit }, control, h("button", {}, "Open"));
  };
  const typed = { required: true, spellcheck: "false", autocapitalize: "off" };
  return section(
    "Your data",
    row(
      button("Open a file", () => pickFiles(), { class: "primary grow" }),
      toggle("Paste"),
      toggle("Link"),
    ),
    way === "Paste" &&
      entry(
        h(
          "textarea",
          {
            ...typed,
            rows: 5,
            wrap: "off",
            "aria-label": "Pasted data",
            placeholder: "Cells from a spreadsheet, with their headers",
          },
          form.recall(way),
        ),
        openText,
      ),
    way === "Link" &&
      entry(
        h("input", {
          ...typed,
          value: form.recall(way),
          inputmode: "url",
          "aria-label": "Link to data",
          placeholder: "A file’s URL, or a Google Sheet",
        }),
        openUrl,
      ),
    hint(
      "Or drop it anywhere: CSV, Excel, JSON, Parquet or Arrow, with a column of places. Boundary files and grids work too.",
    ),
    h("p", { class: "hint private" }, icon(ICONS.lock), "Your files never leave this browser."),
  );
}

function tableSection(form: Form): Child {
  const { session } = form;
  const { table } = session.stage.contents;
  if (!table || session.missing.length > 0) return undefined;
  const file = fileOf(session.work);
  const series = session.drawn?.facets.reduce((sum, facet) => sum + facet.series, 0);
  const facts = [counted(table.rowCount, "row"), counted(table.columns.length, "column")];
  if (series) facts.push(counted(series, "series", "series"));
  return section(
    "Table",
    h("p", { class: "file" }, h("strong", {}, file && nameOf(file)), h("span", { class: "muted" }, facts.join(" · "))),
    preview(form, table),
    table.notes.length > 0 && noteList(form, table.notes),
    foldFields(form, table),
    session.work.src !== undefined && readFields(form),
  );
}

function recent({ session }: Form, keeper: Keeper): Child {
  const item = (saved: Saved): HTMLElement => {
    const name = titleOf(saved.figure) || "Untitled";
    const when = new Date(saved.time).toLocaleString("en", {
      month: "short",
      day: "numeric",
      hour: "numeric",
      minute: "2-digit",
    });
    const forget = (): unknown => keeper.forget(saved.id).catch((error) => session.fail(error));
    return h(
      "li",
      { class: "row", "data-key": saved.id, "aria-current": saved.id === session.work.id && "true" },
      button(
        [h("span", {}, name), h("span", { class: "muted" }, when)],
        () => openWork(session, () => restore(saved)),
        { class: "quiet grow" },
      ),
      iconButton("close", `Forget ${name}${isLocal(fileOf(saved.figure)) ? " and its file" : ""}`, forget),
    );
  };
  const isExample = session.work.src === EXAMPLE.src;
  if (isExample && keeper.works.length === 0) return undefined;
  return section(
    "Kept in this browser",
    h("ul", { class: "recent" }, keeper.works.map(item)),
    !isExample && button("Open the example", () => openLinked(session, EXAMPLE), { class: "text" }),
  );
}
