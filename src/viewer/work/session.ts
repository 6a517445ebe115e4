import type { GeoFacetElement } from "../../element/index.ts";
import type { Spec, TaskOptions, View } from "../../index.ts";
import { messageOf } from "../shared/dom.ts";
import { areSame } from "./paths.ts";
import { type Drawn, Stage } from "./stage.ts";
import { localsOf, withSpec, type Work, workOf } from "./work.ts";

/** A step of the undo history. */
export interface Step {
  readonly work: Work;
  readonly view: View;
}

/** Something to tell the user, until it is dismissed or something else is done. */
export interface Message {
  readonly text: string;
  readonly isError?: boolean;
  /** Whether it is about the last step, which may be taken back. */
  readonly offersUndo?: boolean;
}

/** Opening a file outlasts edits to the figure that is still on screen, so the two are stopped apart. */
type Lane = "open" | "draw";

const MOST_STEPS = 200;

/**
 * The work that is open, its history, and what is being done to it. It sends `view` after the user's zoom, `progress`
 * as slow work advances, and `change` after anything else.
 */
export class Session extends EventTarget {
  readonly stage: Stage;
  work: Work = workOf({});
  readonly past: Step[] = [];
  readonly future: Step[] = [];
  message?: Message;
  /** Why the work does not draw. The picture on screen is then that of an earlier one. */
  fault?: string;
  progress = { share: 0, step: "" };
  readonly #runs = new Map<Lane, AbortController>();
  /** The view that the present work is to get once it draws. */
  #awaited?: View;
  /** The element's view before its last change. */
  #known: View = {};

  constructor(element: GeoFacetElement) {
    super();
    this.stage = new Stage(element);
    element.addEventListener("facet-progress", ({ detail }) => this.#advance(detail.share, detail.step));
    element.addEventListener("view-change", () => this.#followView());
    element.addEventListener("facet-error", ({ detail }) => this.busy || this.fault || this.fail(detail.message));
  }

  get busy(): boolean {
    return this.#runs.size > 0;
  }

  /** The user's files that the work needs and does not have. */
  get missing(): string[] {
    return localsOf(this.work).filter((reference) => !this.work.files.has(reference));
  }

  /** The picture on screen, if it is of the data that is open. */
  get drawn(): Drawn | undefined {
    const { drawn } = this.stage;
    return drawn?.work.id === this.work.id ? drawn : undefined;
  }

  get view(): View {
    return this.#awaited ?? this.stage.element.view;
  }

  changed(): void {
    this.dispatchEvent(new Event("change"));
  }

  say(message?: Message): void {
    this.message = message;
    this.changed();
  }

  fail(error: unknown): void {
    this.say({ text: messageOf(error), isError: true });
  }

  setView(view: View): void {
    this.stage.element.view = view;
    this.#followView();
  }

  /** Changes the spec, as one step. Where `change` throws, the user is told and nothing changes. */
  edit(change: (spec: Spec) => Spec, view?: View): void {
    try {
      const spec = change(this.work.spec);
      if (areSame(spec, this.work.spec)) this.changed();
      else void this.adopt([withSpec(this.work, spec)], view);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Runs the reading of something new, in place of any that is under way. */
  open(read: (task: TaskOptions) => Promise<unknown>): Promise<void> {
    return this.#run("open", read, (text) => (this.message = { text, isError: true }));
  }

  /** Goes, as one step, to the first of the works that draws and `fits`, or else to the last. */
  adopt(works: readonly Work[], view?: View, fits?: (drawn: Drawn) => boolean): Promise<void> {
    this.#step(this.view);
    return this.#show(works, view, fits);
  }

  undo(): void {
    this.#travel(this.past, this.future);
  }

  redo(): void {
    this.#travel(this.future, this.past);
  }

  /** Stops what is under way, and goes back to the picture on screen. */
  cancel(): void {
    const wasDrawing = this.#runs.has("draw");
    for (const run of this.#runs.values()) run.abort();
    const shown = this.past.findLastIndex(({ work }) => work === this.stage.drawn?.work);
    if (wasDrawing && shown >= 0) while (this.past.length > shown) this.undo();
    else if (wasDrawing) this.stage.element.cancel();
    this.say({ text: "Cancelled." });
  }

  /** A pin is a step of the history. A zoom is not. */
  #followView(): void {
    const [before, view] = [this.#known, this.stage.element.view];
    this.#known = view;
    const isStep = !areSame(before.pinned ?? [], view.pinned ?? []);
    if (isStep) this.#step(before);
    this.dispatchEvent(new Event(isStep ? "change" : "view"));
  }

  #step(view: View): void {
    this.#remember(this.past, view);
    this.past.splice(0, this.past.length - MOST_STEPS);
    this.future.length = 0;
  }

  #remember(steps: Step[], view: View): void {
    const { work } = this;
    if (work.src !== undefined || work.spec.shapes) steps.push({ work, view });
  }

  #travel(from: Step[], to: Step[]): void {
    const step = from.pop();
    if (!step) return;
    this.#runs.get("open")?.abort();
    this.#remember(to, this.view);
    void this.#show([step.work], step.view);
  }

  #show(works: readonly Work[], view = this.#awaited, fits = (_drawn: Drawn): boolean => true): Promise<void> {
    [this.#awaited, this.fault] = [view, undefined];
    const draw = async (task: TaskOptions): Promise<void> => {
      for (const work of works) {
        this.work = work;
        if (this.missing.length > 0) return;
        try {
          if (fits(await this.stage.draw(work, view, task))) break;
        } catch (error) {
          if (task.signal?.aborted || work === works.at(-1)) throw error;
        }
      }
      [this.#awaited, this.#known] = [undefined, this.stage.element.view];
    };
    return this.#run("draw", draw, (text) => (this.fault = text));
  }

  async #run(lane: Lane, work: (task: TaskOptions) => Promise<unknown>, report: (text: string) => void): Promise<void> {
    this.#runs.get(lane)?.abort();
    const run = new AbortController();
    const { signal } = run;
    const end = (): unknown => this.#runs.get(lane) === run && this.#runs.delete(lane);
    signal.addEventListener("abort", end);
    this.#runs.set(lane, run);
    [this.message, this.progress] = [undefined, { share: 0, step: "" }];
    try {
      const done = work({ signal, onProgress: (share, step) => signal.aborted || this.#advance(share, step) });
      this.changed();
      await done;
    } catch (error) {
      if (!signal.aborted) report(messageOf(error));
    }
    end();
    this.changed();
  }

  #advance(share: number, step: string): void {
    this.progress = { share, step };
    this.dispatchEvent(new Event("progress"));
  }
}
