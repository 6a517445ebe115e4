import type { Fold, Layer, Spec, View } from "../../index.ts";
import type { Props } from "../shared/dom.ts";
import { cellText, columnsAfter, type Named } from "../work/columns.ts";
import { type Path, valueAt } from "../work/paths.ts";
import type { Session } from "../work/session.ts";
import { addsLayers, specWith } from "../work/work.ts";
import { checkbox, field, input, type Option, pair, select, written } from "./controls.ts";

/** A guessed fold of more columns than this is of dates, and nobody looks for one of them in a menu. */
const MOST_FOLDED_OPTIONS = 100;

/** Controls that each stand for one place in the spec. An empty one leaves its place to the default or the guess. */
export class Form {
  readonly session: Session;
  /** What panels remember between redraws, such as the text of a search. It is no part of the work. */
  readonly #state = new Map<string, string>();

  constructor(session: Session) {
    this.session = session;
  }

  get spec(): Spec {
    return this.session.work.spec;
  }

  /** The spec of the picture, with its guesses. */
  get resolved(): Spec {
    return this.session.drawn?.spec ?? this.spec;
  }

  get fold(): Fold | null | undefined {
    return this.spec.fold === undefined ? this.resolved.fold : this.spec.fold;
  }

  get columns(): Named[] {
    return columnsAfter(this.session.stage.contents.table, this.fold);
  }

  /** The layers that controls stand for: those that were chosen, unless a guess has added one. */
  get layers(): Layer[] {
    const { drawn, work } = this.session;
    return (drawn?.work === work && addsLayers(work.spec, drawn.spec) ? drawn.spec : work.spec).layers ?? [{}];
  }

  /** The index of the layer that is the chart, and no outline behind it. */
  get mainLayer(): number {
    return Math.max(0, this.resolved.layers?.findIndex(({ mark }) => mark !== "shape") ?? 0);
  }

  recall(key: string): string {
    return this.#state.get(key) ?? "";
  }

  remember(key: string, value: string): void {
    this.#state.set(key, value);
    this.session.changed();
  }

  chosen(path: Path): unknown {
    return valueAt(this.#base(this.spec, path), path);
  }

  set(path: Path, value: unknown): void {
    this.session.edit((spec) => specWith(this.#base(spec, path), path, value));
  }

  /** Sets a value that names columns. Measures are folded by guess only while no column is named, so such a fold is kept. */
  setNaming(path: Path, value: unknown, names: readonly unknown[] = [value]): void {
    const { fold } = this;
    const isOfMeasures = this.columns.at(-2)?.type === "text";
    const keeps = fold && isOfMeasures && !names.some((name) => fold.columns.some((folded) => folded === name));
    const needs = keeps && (path[0] === "layers" || names.some((name) => fold.as.some((made) => made === name)));
    this.session.edit((spec) => {
      const base = this.#base(needs ? { ...spec, fold } : spec, path);
      return specWith(this.#withAxesKept(base, path, value), path, value);
    });
  }

  /** A guess avoids columns that are in use, so colouring by the guessed y would move y. The guess becomes a choice. */
  #withAxesKept(spec: Spec, [root, layer, key]: Path, value: unknown): Spec {
    if (root !== "layers" || key === "x" || key === "y" || key === "series") return spec;
    return ["x", "y"].reduce((kept, axis) => {
      const path = [root, layer, axis];
      const guess = valueAt(this.resolved, path);
      return typeof guess === "string" && guess === value ? specWith(kept, path, guess) : kept;
    }, spec);
  }

  #base(spec: Spec, path: Path): Spec {
    return path[0] === "layers" ? { ...spec, layers: this.layers } : spec;
  }

  /** `blank` labels the option of choosing nothing. By default it says what was guessed. */
  select(label: string, path: Path, options: readonly Option[], blank?: string, set = this.set): HTMLElement {
    const chosen = this.chosen(path);
    const guess = chosen === undefined ? valueAt(this.resolved, path) : undefined;
    const named = options.find(([value]) => value === guess)?.[1] ?? written(guess ?? "");
    const first: Option = [undefined, blank ?? (named ? `${named} (auto)` : "Auto")];
    const choose = (value: unknown): void => set.call(this, path, value);
    return field(label, select([first, ...options], chosen, choose, { class: chosen === undefined && "unset" }));
  }

  /** A choice among columns. One that would be guessed has no `blank`, and may have `extras` such as "None". */
  column(label: string, path: Path, { blank, extras = [], only }: ColumnChoice = {}): HTMLElement {
    const suits = ({ type }: Named): boolean => only === undefined || type === only;
    const folded = this.spec.fold === undefined ? (this.fold?.columns ?? []) : [];
    const options: Option[] = [
      ...extras.filter(([, , group]) => !group),
      ...this.columns.filter(suits).map(({ name }): Option => [name, name]),
      ...(folded.length > MOST_FOLDED_OPTIONS ? [] : folded).map((name): Option => [
        name,
        name,
        "In place of the fold",
      ]),
      ...extras.filter(([, , group]) => group),
    ];
    return this.select(label, path, options, blank, this.setNaming);
  }

  text(label: string, path: Path, props: Props = {}): HTMLElement {
    const value = this.chosen(path) ?? "";
    const commit = (text: string): void => this.set(path, text || undefined);
    return field(label, input(typeof value === "string" ? value : written(value), commit, props));
  }

  number(label: string, path: Path, placeholder = "Auto", props: Props = {}): HTMLElement {
    const commit = (text: string): void => this.set(path, text === "" ? undefined : Number(text));
    const value = written(this.chosen(path) ?? "");
    return field(label, input(value, commit, { type: "number", step: "any", placeholder, ...props }));
  }

  /** The ends of a domain, either of which may be left to the data. `viewAfter` gives the view to go with a change. */
  range(label: string, path: Path, type: "number" | "time" = "number", viewAfter?: () => View): HTMLElement {
    const domain = [0, 1].map((end) => this.chosen([...path, end]) ?? null);
    const props =
      type === "time" ? { placeholder: "YYYY-MM-DD" } : { type: "number", step: "any", placeholder: "Auto" };
    const [from, to] = domain.map((value, end) => {
      const commit = (text: string): void => {
        const ends = domain.with(end, text === "" ? null : type === "time" ? text : Number(text));
        const isSet = ends.some((own) => own !== null);
        this.session.edit((spec) => specWith(spec, path, isSet ? ends : undefined), viewAfter?.());
      };
      return input(typeof value === "number" ? cellText(value, type) : written(value ?? ""), commit, props);
    });
    return pair(label, from, to);
  }

  /** A box that sets `marked` when it differs from its default. */
  check(label: string, path: Path, byDefault = false, marked: unknown = !byDefault): HTMLElement {
    const isMarked = this.chosen(path) === marked;
    return checkbox(label, isMarked !== byDefault, () => this.set(path, isMarked ? undefined : marked));
  }
}

interface ColumnChoice {
  blank?: string;
  extras?: readonly Option[];
  only?: Named["type"];
}
