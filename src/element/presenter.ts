import type { Fix } from "../base/note.ts";
import { warmUp } from "../paint/webgl/painter.ts";
import { copyOf } from "../scene/check-view.ts";
import { sameAxes, unzoomed } from "../interact/zoom.ts";
import type { Figure } from "../scene/types.ts";
import type { View } from "../scene/view.ts";
import type { Spec } from "../spec/types.ts";
import { type Attributes, contradicting, withAttributes } from "./attributes.ts";
import { Loader } from "./loader.ts";
import { forgetWidths } from "./measure.ts";
import { Shell } from "./shell.ts";
import { Stage } from "./stage.ts";
import { surroundingsOf, watchSurroundings } from "./surroundings.ts";
import { isNearWindow, watch } from "./watch.ts";

/** How long a removed element keeps its figure, so that moving it is cheap. */
const GRACE_MS = 50;

/** Joins an element's loader, stage and shell, and knows when they have all settled. */
export class Presenter {
  /** As given, without the attributes. */
  spec: Spec = {};
  readonly loader: Loader;
  readonly stage: Stage;
  readonly shell: Shell;
  readonly #element: HTMLElement & Attributes;
  #surroundings?: ReturnType<typeof surroundingsOf>;
  /** Ends when the element has left its page. */
  #life?: AbortController;
  #grace?: ReturnType<typeof setTimeout>;
  /** Unknown until the page has had a frame. */
  #visible?: boolean;
  #waiters: { resolve(): void; reject(error: Error): void }[] = [];
  #shownError?: Error;
  /** A figure that waits for the map's code. */
  #awaited?: Figure;
  /** Whether the view is the user's. One that a program set is that program's to keep in step with the data. */
  #viewIsUsers = false;

  constructor(element: HTMLElement & Attributes) {
    this.#element = element;
    const wanted = (): boolean =>
      this.#waiters.length > 0 || (element.isConnected && (this.#visible ?? isNearWindow(element)));
    this.stage = new Stage({
      attributes: element,
      wanted,
      room: () => {
        const { clientWidth, clientHeight, currentCSSZoom = 1 } = this.shell.node;
        const { spare } = this.shell;
        return { width: clientWidth, height: clientHeight - spare, spare, ratio: devicePixelRatio * currentCSSZoom };
      },
      onDraw: (fresh) => {
        this.shell.update();
        if (fresh) this.#emit("facet-render", null);
        this.#review();
      },
    });
    this.loader = new Loader({
      spec: () => withAttributes(this.spec, element),
      surroundings: () => (this.#surroundings = surroundingsOf(element)),
      // A first figure is built even off screen, as printing could not wait for it.
      wanted: (first) => (first && element.isConnected) || wanted(),
      onProgress: (share, step) => {
        this.shell.status.progress(share, step);
        this.#emit("facet-progress", { share, step });
      },
      onFigure: (figure, grown) => this.#present(figure, grown),
      onState: () => this.#review(),
    });
    this.shell = new Shell({
      element,
      stage: this.stage,
      takesScrolling: () => element.wheel === "zoom",
      change: (view, hurry) => this.#change(view, hurry),
      emit: (type, detail) => this.#emit(type, detail),
      fail: (error) => this.#fail(error),
      onFix: (fix) => void this.#fix(fix).catch((error) => this.#fail(error)),
      onReady: () => this.#review(),
      onCancel: () => this.loader.cancel(),
    });
  }

  connect(): void {
    const element = this.#element;
    clearTimeout(this.#grace);
    this.shell.restyle();
    this.#visible = undefined;
    this.#life?.abort();
    const { signal } = (this.#life = new AbortController());
    const onVisible = (visible: boolean): void => {
      this.#visible = visible;
      if (visible) this.#resume();
    };
    watch(
      element,
      this.shell.node,
      { onVisible, onResize: () => this.stage.fit(), onPrint: () => this.#print() },
      signal,
    );
    watchSurroundings(element, () => this.#followPage(), signal);
    // Escape goes back even where the enlargement did not leave the focus on the figure.
    const onKey = ({ key, target, defaultPrevented }: KeyboardEvent): void => {
      const mine = target === document.body && this.#visible;
      if (key === "Escape" && mine && !defaultPrevented) this.shell.controls.back();
    };
    const onFonts = (): void => {
      forgetWidths();
      this.stage.relayOut();
    };
    document.fonts.addEventListener("loadingdone", onFonts, { signal });
    document.addEventListener("keydown", onKey, { signal });
    this.#followPage();
    this.#resume();
    // After the loader's turn, so that the download and the context are made side by side.
    queueMicrotask(() => element.renderer === "svg" || warmUp());
  }

  disconnect(): void {
    this.#life?.abort();
    this.#life = undefined;
    clearTimeout(this.#grace);
    this.#grace = setTimeout(() => {
      if (this.#waiters.length > 0) return this.disconnect();
      this.loader.release();
      this.#present(undefined, false);
      this.#surroundings = undefined;
      this.shell.status.busy(false);
    }, GRACE_MS);
  }

  setView(view: View): void {
    this.#viewIsUsers = false;
    this.stage.setView(view);
  }

  settled(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiters.push({ resolve, reject });
      // Whatever else the caller changes in this task is part of the question.
      queueMicrotask(() => {
        if (!this.stage.owing) {
          this.#followPage();
          this.stage.fit();
        }
        this.#resume();
        this.#review();
      });
    });
  }

  #resume(): void {
    this.loader.resume();
    this.stage.resume();
  }

  #followPage(): void {
    if (!this.#surroundings?.changed()) return;
    this.#surroundings = undefined;
    this.loader.rebuild();
  }

  #print(): void {
    this.#visible = true;
    this.loader.resume();
    this.stage.flush();
    this.shell.update();
    this.#visible = undefined;
  }

  #present(figure: Figure | undefined, grown: boolean): void {
    const {
      stage,
      shell: { controls },
    } = this;
    this.#awaited = figure?.map && !controls.map ? figure : undefined;
    if (this.#awaited) {
      return void import("./map/parts.ts")
        .then(({ MapParts }) => {
          controls.map ??= new MapParts(controls, this.#element);
          if (this.#awaited) this.#present(this.#awaited, false);
          this.#review();
        })
        .catch((error) => {
          this.#awaited = undefined;
          this.#fail(error);
        });
    }
    controls.map?.expect(figure);
    if (!figure) {
      stage.clear();
      return this.shell.update();
    }
    if (stage.figure && this.#viewIsUsers && !sameAxes(stage.figure, figure)) this.#change(unzoomed(stage.view));
    stage.setFigure(figure, grown);
  }

  /** The user's change of the view. */
  #change(view: View, hurry = false): void {
    if (JSON.stringify(view) === JSON.stringify(this.stage.view)) return;
    this.#viewIsUsers = true;
    this.stage.setView(copyOf(view), hurry);
    this.#emit("view-change", copyOf(view));
  }

  async #fix(fix: Fix): Promise<void> {
    const { applyFix } = await import("../spec/fix.ts");
    const element = this.#element;
    const fixed = applyFix(withAttributes(this.spec, element), fix);
    for (const name of contradicting(fixed, element)) element.removeAttribute(name);
    this.spec = applyFix(this.spec, fix);
    // A zoom would hide the range that the fix is there to show.
    if ("scales" in fix.spec) this.#change(unzoomed(this.stage.view));
    this.loader.rebuild();
    this.#emit("spec-change", this.spec);
  }

  #fail(error: unknown): void {
    this.stage.error = error instanceof Error ? error : new Error(String(error));
    this.#review();
  }

  /** Shows the state of the loader and the stage, and answers those who wait once neither has work left. */
  #review(evenIfEmpty = false): void {
    const { loader, stage, shell } = this;
    const error = loader.error ?? stage.error;
    shell.status.busy(loader.running);
    if (error !== this.#shownError) {
      this.#shownError = error;
      const lacksPart = /dynamically imported module|module script/.test(error?.message ?? "");
      const message = `${error?.message ?? ""}${lacksPart ? "\nServe all of the package's dist folder beside geo-facet.js." : ""}`;
      shell.status.error(message);
      if (error) this.#emit("facet-error", { message });
    }
    if (loader.running || this.#awaited || stage.busy || shell.controls.busy || this.#waiters.length === 0) return;
    // Data may yet follow in this task.
    if (!loader.hasSource && !evenIfEmpty) return void setTimeout(() => this.#review(true));
    for (const waiter of this.#waiters.splice(0)) {
      if (error) waiter.reject(error);
      else waiter.resolve();
    }
  }

  #emit(type: string, detail: unknown): void {
    this.#element.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
