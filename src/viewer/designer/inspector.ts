// The fields of the selected cell: they rewrite its region, or add one to an empty cell.
import { button, h, messageOf } from "../shared/dom.ts";
import { pickUpOrDrop, putBack, removeSelected } from "./commands.ts";
import { landing, placeText, write } from "./edits.ts";
import { form, labelled } from "./fields.ts";
import type { Store } from "./store.ts";

/** `leave` gives the focus back to the board. */
export function createInspector(store: Store, leave: () => void): { element: HTMLElement; focus(): void } {
  const title = h("h2");
  const [code, name] = [h("input", { spellcheck: "false" }), h("input")];
  const others = h("div", { class: "fields" });
  const more = h("details", {}, h("summary", {}, "Other columns"), others);
  const problem = h("p", { class: "danger", role: "alert" });
  const submit = h("button", {});
  const andLeave = (command: (store: Store) => void) => (): void => {
    command(store);
    leave();
  };
  const carry = button(
    "Move",
    andLeave(() => (store.held ? putBack(store) : pickUpOrDrop(store))),
    { title: "Then choose its new cell" },
  );
  const remove = button("Remove", andLeave(removeSelected));
  let columns = new Map<string, HTMLInputElement>();

  function apply(): void {
    const { selected, cursor, work } = store;
    const { row, col } = selected ?? cursor;
    const metadata = Object.fromEntries(Array.from(columns, ([column, input]) => [column, input.value]));
    const called = name.value.trim() || code.value.trim();
    const place = landing({ row, col });
    try {
      const cells = write(work.cells, { code: code.value, name: name.value, row, col, metadata });
      const change = called === selected?.name ? `Changed ${called}.` : `Renamed ${selected?.name} to ${called}.`;
      store.edit(cells, selected ? change : `Added ${called} at ${placeText(place)}.`, place);
      leave();
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  }

  function fill(): void {
    const { selected, wanted, held, cursor } = store;
    const isLost = selected && store.drawn && store.regionAt(selected) < 0;
    title.textContent = `${selected ? "Region" : "Empty cell"} at ${placeText(selected ?? cursor)}`;
    code.value = (selected ?? wanted)?.code ?? "";
    name.value = (selected ?? wanted)?.name ?? "";
    for (const [column, input] of columns) {
      input.value = selected && Object.hasOwn(selected.metadata, column) ? selected.metadata[column] : "";
    }
    problem.textContent = "";
    lost.hidden = !isLost;
    submit.textContent = selected ? "Apply" : "Add";
    carry.hidden = remove.hidden = !selected;
    carry.setAttribute("aria-pressed", String(Boolean(held)));
  }

  store.on("work", () => {
    const headers = new Set(store.work.cells.flatMap(({ metadata }) => Object.keys(metadata)));
    columns = new Map(Array.from(headers, (header) => [header, h("input")]));
    others.replaceChildren(...Array.from(columns, ([header, input]) => labelled(header, input)));
    more.hidden = headers.size === 0;
  });
  store.on("cursor", fill);

  const lost = h("p", { class: "muted", hidden: true }, "The map has no such region, so the scores leave it out.");
  const actions = h("div", { class: "actions" }, submit, carry, remove);
  const fields = form(apply, labelled("Code", code), labelled("Name", name), more, lost, actions, problem);
  fields.addEventListener("keydown", ({ key }) => key === "Escape" && andLeave(fill)());
  return {
    element: h("section", {}, title, fields),
    focus() {
      const first = store.selected ? name : code;
      first.focus();
      first.select();
    },
  };
}
