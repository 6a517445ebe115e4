import type { Fold, Spec } from "../../index.ts";
import type { Props } from "../shared/dom.ts";
import { columnsAfter, type Named } from "../work/columns.ts";
import { type Path, valueAt } from "../work/paths.ts";
import type { Session } from "../work/session.ts";
import { specWith } from "../work/work.ts";
import { checkbox, field, input, type Option, select, written } from "./controls.ts";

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

  recall(key: string): string {
    return this.#state.get(key) ?? "";
  }

  remember(key: string, value: string): void {
    this.#state.set(key, value);
    this.session.changed();
  }

  chosen(path: Path): unknown {
    return valueAt(this.spec, path);
  }

  set(path: Path, value: unknown): void {
    this.session.edit((spec) => specWith(spec, path, value));
  }

  /** Sets a value that names columns. Measures are folded by guess only while no column is named, so such a fold is kept. */
  setNaming(path: Path, value: unknown, names: readonly unknown[] = [value]): void {
    const { fold } = this;
    const isOfMeasures = this.columns.at(-2)?.type === "text";
    const keeps = fold && isOfMeasures && !names.some((name) => fold.columns.some((folded) => folded === name));
    const needs = keeps && (path[0] === "layers" || names.some((name) => fold.as.some((made) => made === name)));
    this.session.edit((spec) => specWith(needs ? { ...spec, fold } : spec, path, value));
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
