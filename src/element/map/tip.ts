import type { Hit } from "../../interact/pick.ts";
import { guideNodes } from "../../paint/svg/guides.ts";
import { markNodes } from "../../paint/svg/marks.ts";
import { patch } from "../../paint/svg/nodes.ts";
import type { Frame, Guide, Rect } from "../../scene/frame-types.ts";
import { chartOf, dateGuides } from "../../scene/map/chart.ts";
import { litOutline } from "../../scene/map/layout.ts";
import type { MapScene } from "../../scene/map/types.ts";
import { litGuides, within } from "../../scene/outline.ts";
import type { Picture } from "../../scene/series.ts";
import type { Figure } from "../../scene/types.ts";
import { boundsOf } from "../../interact/bounds.ts";
import { svg } from "../dom.ts";
import { measureText } from "../measure.ts";

const CHART = { width: 220, height: 120 };

/** What hovering shows on a map. */
export class MapTip {
  readonly #chart = svg("svg", "chart");
  readonly #marks = this.#chart.appendChild(svg("g"));
  readonly #date = this.#chart.appendChild(svg("g"));
  #drawn?: { figure: Figure; facet: number; frame: Frame };

  constructor() {
    for (const [name, pixels] of Object.entries(CHART)) this.#chart.setAttribute(name, String(pixels));
  }

  /** What is lit, what the tooltip keeps clear of, and for a region its own chart. */
  about(
    { scene: { figure }, frame }: Picture,
    map: MapScene,
    hit: Hit,
  ): { guides: Guide[]; rect: Rect; chart?: Element } {
    const { facet, target, index } = hit;
    const [[viewport]] = frame.viewports;
    if (viewport && target !== map.hitOn(frame, facet).target)
      return { guides: litGuides(figure.theme, viewport, target, index), rect: boundsOf(viewport, hit) };
    const { x, y, width, height } = map.rectOf(frame, facet);
    const [from, to] = [within(map.rect, { x, y }), within(map.rect, { x: x + width, y: y + height })];
    const rect = { ...from, width: to.x - from.x, height: to.y - from.y };
    const guides = litOutline(map.outlineOf(frame, facet), map.rect, figure);
    if (!map.charted || figure.facets[facet].points === 0) return { guides, rect };
    if (this.#drawn?.figure !== figure || this.#drawn.facet !== facet) {
      const chart = chartOf(figure, facet, { ...CHART, measure: measureText }).frame;
      patch(this.#marks, [...markNodes(chart, "tip"), ...guideNodes([...chart.moving, ...chart.fixed])]);
      this.#drawn = { figure, facet, frame: chart };
    }
    patch(this.#date, guideNodes(dateGuides(figure, this.#drawn.frame, facet, index)));
    return { guides, rect, chart: this.#chart };
  }
}
