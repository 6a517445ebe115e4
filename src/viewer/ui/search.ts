import { button, type Child, h, icon } from "../shared/dom.ts";
import { counted } from "../shared/words.ts";
import { areSame } from "../work/paths.ts";
import type { Session } from "../work/session.ts";
import type { Drawn } from "../work/stage.ts";
import { typedIn } from "./controls.ts";
import type { Form } from "./form.ts";
import { ICONS } from "./icons.ts";
import { narrow } from "./screen.ts";
import { type Entry, find, indexOf, type Pin } from "./search-index.ts";

const MOST_RESULTS = 30;
const indexes = new WeakMap<Drawn, Entry[]>();

function entriesOf({ stage: { drawn, element } }: Session): Entry[] {
  if (drawn && !indexes.has(drawn)) indexes.set(drawn, indexOf(element.listSeries()));
  return (drawn && indexes.get(drawn)) ?? [];
}

function setPins(session: Session, pins: Pin[]): void {
  const { pinned: _pinned, ...view } = session.view;
  session.setView(pins.length > 0 ? { ...view, pinned: pins } : view);
}

/** A box that looks up regions and series by name, to pin them. */
export function search(form: Form): HTMLElement {
  const { session } = form;
  const query = form.recall("search");
  const found = query ? find(entriesOf(session), query) : [];
  const shown = found.slice(0, MOST_RESULTS);
  const active = Math.min(Number(form.recall("result")), shown.length - 1);
  const type = (text: string): void => {
    form.remember("result", "0");
    form.remember("search", text);
  };
  const choose = ({ pin }: Entry): void => {
    const { focus, pinned = [], ...view } = session.view;
    const pins = [...pinned.filter((other) => !areSame(other, pin)), pin];
    session.setView({ ...view, ...(focus !== undefined && { focus: pin.region }), pinned: pins });
    type("");
  };
  const onkeydown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: shown.length - 1 }[event.key];
    if (event.key === "Escape") type("");
    else if (shown.length === 0 || event.isComposing) return;
    else if (event.key === "Enter") choose(shown[active]);
    else if (step === undefined) return;
    else {
      const next = (active + step) % shown.length;
      form.remember("result", String(next));
      document.getElementById(`result-${next}`)?.scrollIntoView({ block: "nearest" });
    }
    event.preventDefault();
  };
  const options = shown.map((entry, index) =>
    h(
      "li",
      { id: `result-${index}`, role: "option", "aria-selected": `${index === active}`, onclick: () => choose(entry) },
      h("span", {}, entry.label),
      h("span", { class: "muted" }, entry.detail),
    ),
  );
  const tally =
    found.length > shown.length
      ? `${shown.length} of ${counted(found.length, "match", "matches")}`
      : found.length === 0 && "No region or series has that name.";
  return h(
    "div",
    { class: "search", role: "search" },
    icon(ICONS.search),
    h("input", {
      id: "search",
      value: query,
      placeholder: narrow.matches ? "Find" : "Find a region or series",
      autocomplete: "off",
      spellcheck: "false",
      role: "combobox",
      "aria-label": "Find a region or series",
      "aria-autocomplete": "list",
      "aria-expanded": `${shown.length > 0}`,
      "aria-controls": "results",
      "aria-activedescendant": active >= 0 && `result-${active}`,
      oninput: (event) => type(typedIn(event)),
      onblur: () => type(""),
      onkeydown,
    }),
    h(
      "div",
      // The box keeps the focus, or its list would close before the click lands.
      { class: "results", hidden: !query.trim(), onmousedown: (event) => event.preventDefault() },
      h("ul", { id: "results", role: "listbox", "aria-label": "Matches", hidden: shown.length === 0 }, options),
      h("p", { class: "hint", role: "status" }, tally),
    ),
  );
}

/** A button for each pin, which takes it out. With none, their place says what the pointer can do. */
export function pins(session: Session): Child {
  const { pinned = [] } = session.view;
  const names = new Map(session.stage.drawn?.facets.map(({ code, name }) => [code, name]));
  const chips = pinned.map((pin) => {
    const region = names.get(pin.region) ?? pin.region;
    const label = pin.series ?? region;
    const unpin = (): void =>
      setPins(
        session,
        pinned.filter((other) => other !== pin),
      );
    return button([h("span", {}, label), icon(ICONS.close)], unpin, {
      class: "chip",
      "aria-label": `Unpin ${label}`,
      title: region,
    });
  });
  const clear = chips.length > 1 && button("Unpin all", () => setPins(session, []), { class: "text" });
  const [zoom, press] = matchMedia("(pointer: coarse)").matches ? ["pinch", "tap"] : ["scroll", "click"];
  const hint = `Drag to pan, ${zoom} to zoom${session.work.spec.layout === "map" ? "" : `, ${press} a title to enlarge`}`;
  return h(
    "div",
    { class: "pins" },
    chips,
    clear,
    chips.length === 0 && !narrow.matches && h("p", { class: "hint" }, hint),
  );
}
