import { clamp } from "../../base/numbers.ts";
import type { Choropleth } from "../../scene/map/choropleth.ts";
import type { ControlsHost } from "../controls.ts";
import { button, html, show } from "../dom.ts";

/** How long playing all dates takes, unless each would then be shown for longer than `LONGEST_MS`. */
const WHOLE_MS = 12_000;
const LONGEST_MS = 600;

/** The slider and the play button of a map that has dates. They change the view's `map.at` and nothing else. */
export class Player {
  readonly #button = button("", () => this.toggle(), { "aria-label": "Play" });
  readonly #slider = html("input", { type: "range", min: "0", step: "1" });
  readonly node = html("div", { class: "player", part: "player", hidden: "" }, this.#button, this.#slider);
  readonly #host: ControlsHost;
  #choropleth?: Choropleth;
  #request = 0;

  constructor(host: ControlsHost) {
    this.#host = host;
    this.#slider.addEventListener("input", () => {
      this.#pause();
      this.#go(this.#slider.valueAsNumber);
    });
  }

  update(): void {
    const { drawn, view } = this.#host.stage;
    const { slider, choropleth } = drawn?.scene.map ?? {};
    show(this.node, slider !== undefined);
    this.#choropleth = slider && choropleth;
    if (!slider || !choropleth?.values) return this.#pause();
    const step = choropleth.stepOf(view);
    const attributes = {
      max: String(choropleth.values.dates.length - 1),
      "aria-label": choropleth.values.dateField?.label || "Date",
      "aria-valuetext": choropleth.dateText(step),
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (this.#slider.getAttribute(name) !== value) this.#slider.setAttribute(name, value);
    }
    if (this.#slider.valueAsNumber !== step) this.#slider.valueAsNumber = step;
    this.node.style.cssText = `left:${slider.x}px;top:${slider.y}px;width:${slider.width}px;height:${slider.height}px`;
  }

  /** Goes some dates on, or back. */
  skip(steps: number): void {
    this.#pause();
    if (this.#choropleth) this.#go(this.#choropleth.stepOf(this.#host.stage.view) + steps);
  }

  /** Plays from the present date, or from the first if that is the last. */
  toggle(): void {
    const choropleth = this.#choropleth;
    if (this.#request || !choropleth?.values) return this.#pause();
    const last = choropleth.values.dates.length - 1;
    const first = choropleth.stepOf(this.#host.stage.view) % last;
    const [start, each] = [performance.now(), Math.min(LONGEST_MS, WHOLE_MS / last)];
    const tick = (): void => {
      const step = first + Math.floor((performance.now() - start) / each);
      this.#request = requestAnimationFrame(tick);
      if (step >= last) this.#pause();
      // A slow device skips dates, and does not lose the frame that it is working on.
      if (step >= last || !this.#host.stage.busy) this.#go(step);
    };
    this.#button.setAttribute("aria-label", "Pause");
    tick();
  }

  #pause(): void {
    if (!this.#request) return;
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#button.setAttribute("aria-label", "Play");
  }

  #go(step: number): void {
    const dates = this.#choropleth?.values?.dates;
    const { view } = this.#host.stage;
    if (dates) this.#host.change({ ...view, map: { ...view.map, at: dates[clamp(step, 0, dates.length - 1)] } });
  }
}
