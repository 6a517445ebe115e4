import { checkedView, copyOf } from "../scene/check-view.ts";
import { type Datum, datumOf, hitAt } from "../interact/pick.ts";
import type { View } from "../scene/view.ts";
import { readingsOf } from "../scene/words.ts";
import type { Data, Spec } from "../spec/types.ts";
import type { TableLike } from "../table/types.ts";
import { adoptProperties, ATTRIBUTES, type Attributes, reflectAttributes, withAttributes } from "./attributes.ts";
import { describe, type Description } from "./describe.ts";
import type { GeoFacetEventMap } from "./events.ts";
import { Presenter } from "./presenter.ts";
import { Source } from "./source.ts";

/** Where there is no DOM, as in server rendering, the class still has to be declared. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

type Listener<Type extends keyof GeoFacetEventMap> = (this: GeoFacetElement, event: GeoFacetEventMap[Type]) => unknown;

// oxlint-disable typescript/no-unsafe-declaration-merging -- `reflectAttributes` gives the class its attributes.
export interface GeoFacetElement extends Attributes {
  addEventListener<Type extends keyof GeoFacetEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<HTMLElement["addEventListener"]>): void;
  removeEventListener<Type extends keyof GeoFacetEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(...parameters: Parameters<HTMLElement["removeEventListener"]>): void;
}

/** `<geo-facet>`: a chart for every region, near where it lies on the map. */
export class GeoFacetElement extends Base {
  static readonly observedAttributes: readonly string[] = ATTRIBUTES;

  static {
    reflectAttributes(this.prototype);
  }

  readonly #presenter: Presenter = new Presenter(this);
  #data?: Data;

  /** What to draw, as a table, rows or columns. It replaces what `src` loaded, and the other way round. */
  get data(): Data | undefined {
    return this.#data;
  }

  set data(data: Data | null | undefined) {
    if (data == null && this.#data === undefined) return;
    this.#open(data ?? undefined);
  }

  /** What to show. Attributes that are present override it. */
  get spec(): Spec {
    return this.#presenter.spec;
  }

  set spec(spec: Spec | null | undefined) {
    this.#presenter.spec = spec ?? {};
    this.#presenter.loader.rebuild();
  }

  /** The zoom, and what is enlarged, isolated and pinned. `{}` is the initial view. */
  get view(): View {
    return copyOf(this.#presenter.stage.view);
  }

  set view(view: View | null | undefined) {
    this.#presenter.setView(checkedView(view ?? {}));
  }

  /** Waits until every change so far is on screen, and sharp. It fails with any error on display. */
  settled(): Promise<void> {
    return this.#presenter.settled();
  }

  /** What is shown: the facets, the notes, and the spec with every guess resolved. */
  describe(): Description {
    return describe(this.#presenter.stage, withAttributes(this.spec, this), this.renderer);
  }

  /** The datum that hovering shows at a point, in CSS pixels from the element's corner. */
  pick(x: number, y: number): Datum | null {
    const picture = this.#presenter.stage.current();
    return datumOf(picture && hitAt(picture, x, y));
  }

  /** Every region's series, on all pages, by the names that `view.pinned` takes. */
  listSeries(): { region: string; name: string; series: string[] }[] {
    const { figure } = this.#presenter.stage;
    if (!figure) return [];
    return figure.facets.map(({ code, name }, facet) => {
      return { region: code, name, series: [...new Set(readingsOf(figure, facet).map(({ series }) => series))] };
    });
  }

  /** Adds rows to the data and keeps the view. Nodes and text are appended as by any element. */
  override append(...items: (TableLike | Node | string)[]): void {
    for (const item of items) {
      if (typeof item === "string" || item instanceof Node) super.append(item);
      else this.#presenter.loader.append(item);
    }
  }

  /** Stops the loading that is under way, if any. `settled()` then rejects with an `AbortError`. */
  cancel(): void {
    this.#presenter.loader.cancel();
  }

  /** The figure at its present size and view, with vector marks and real text. */
  async toSvg(): Promise<string> {
    return (await this.#exports()).toSvg(this.#presenter.stage);
  }

  /** The figure drawn afresh with `scale` pixels to each CSS pixel; 1 unless given. */
  async toPng({ scale = 1 }: { scale?: number } = {}): Promise<Blob> {
    return (await this.#exports()).toPng(this.#presenter.stage, this, scale);
  }

  /** The values of the facets that are shown, within their x range. */
  async toCsv(): Promise<string> {
    return (await this.#exports()).toCsv(this.#presenter.stage);
  }

  /** @internal */
  connectedCallback(): void {
    adoptProperties(this);
    this.#presenter.connect();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#presenter.disconnect();
  }

  /** @internal */
  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    const { loader, stage } = this.#presenter;
    // The same `src` again loads it again, and wins over `data`.
    if (name === "src") return value || this.#data === undefined ? this.#open(undefined) : undefined;
    if (value === before || name === "wheel") return;
    if (name === "renderer" || name === "strategy") stage.dropPainter();
    if (name === "renderer" || name === "strategy" || name === "notes") stage.invalidate();
    else loader.rebuild();
  }

  #open(data: Data | undefined): void {
    this.#data = data;
    const from = data === undefined ? this.src && { url: this.src } : { data };
    this.#presenter.loader.open(from ? new Source(from) : undefined);
  }

  async #exports(): Promise<typeof import("./exports.ts")> {
    const [exports] = await Promise.all([import("./exports.ts"), this.settled()]);
    return exports;
  }
}
