import { type Hit, readingOf } from "../../interact/pick.ts";
import { unzoomed } from "../../interact/zoom.ts";
import type { Frame } from "../../scene/frame-types.ts";
import type { MapScene } from "../../scene/map/types.ts";
import { type Point, within } from "../../scene/outline.ts";
import type { Picture } from "../../scene/series.ts";
import type { Controls } from "../controls.ts";
import { PAN_STEP, ZOOM_STEP } from "../key-steps.ts";
import { openKeyList, openTable } from "../lists.ts";
import type { Player } from "./player.ts";

/** How much further a region counts for being off to the side. */
const SIDEWAYS_WEIGHT = 2;

const WAYS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const KEYS = [
  ["Arrows", "The nearest region that way"],
  ["Home, End", "The previous and next region by name"],
  ["Enter, F", "The region's own chart"],
  ["Page Up, Page Down", "Previous and next date"],
  ["Space", "Play or pause"],
  ["+ − 0", "Zoom in, zoom out, reset"],
  ["Shift with arrows", "Pan"],
  ["P", "Pin the region"],
  ["T", "The map as a table"],
  ["L", "The legend as a list"],
  ["Escape", "Go back"],
];

function middleOf(map: MapScene, frame: Frame, facet: number): Point {
  const { x, y, width, height } = map.rectOf(frame, facet);
  return width + height > 0 ? { x: x + width / 2, y: y + height / 2 } : { x: NaN, y: NaN };
}

/** The keyboard on a map: a cursor that moves from region to region. */
export class MapKeys {
  readonly hint = "Arrows: regions · T: table · ?: all keys";
  readonly #controls: Controls;
  readonly #player: Player;
  /** The code of the cursor's region, which outlasts a new figure. */
  #code?: string;

  constructor(controls: Controls, player: Player) {
    this.#controls = controls;
    this.#player = player;
  }

  /** The region under the cursor, which starts in the middle of the map. */
  hitIn({ scene, frame }: Picture, map: MapScene): Hit {
    const { facets } = scene.figure;
    let facet = facets.findIndex(({ code }) => code === this.#code);
    if (facet < 0) {
      const { x, y, width, height } = map.rect;
      facet = this.#nearest(map, frame, (at) => Math.hypot(at.x - x - width / 2, at.y - y - height / 2)) ?? 0;
      this.#code = facets[facet].code;
    }
    return map.hitOn(frame, facet);
  }

  /** What a screen reader says of the cursor's region. */
  words(picture: Picture, map: MapScene): string {
    const { series, lines } = readingOf(this.hitIn(picture, map));
    return `${[series, ...lines.map((line) => line.join(" "))].join(". ")}.`;
  }

  press(picture: Picture, map: MapScene, key: string, shift: boolean, pointed: Hit | undefined): void {
    const controls = this.#controls;
    const { stage, change } = controls.host;
    const { frame, scene } = picture;
    const { facets } = scene.figure;
    this.#code = facets[pointed?.facet ?? -1]?.code ?? this.#code;
    const hit = this.hitIn(picture, map);
    const from = middleOf(map, frame, hit.facet);
    const move = (scale: number, dx: number, dy: number): void =>
      change(
        map.moved(stage.view, { ...within(map.rect, from.x ? from : map.rect), dx, dy, scaleX: scale, scaleY: scale }),
      );
    const go = (facet: number | undefined): void => {
      if (facet === undefined) return;
      this.#code = facets[facet].code;
      const at = middleOf(map, frame, facet);
      const edge = within(map.rect, at);
      const back = (over: number, length: number): number => over + Math.sign(over) * PAN_STEP * length;
      if (Math.hypot(edge.x - at.x, edge.y - at.y) > 0)
        move(1, back(edge.x - at.x, map.rect.width), back(edge.y - at.y, map.rect.height));
    };
    const way = Object.hasOwn(WAYS, key) ? WAYS[key] : undefined;
    if (way && shift) move(1, -way.x * PAN_STEP * map.rect.width, -way.y * PAN_STEP * map.rect.height);
    else if (way) {
      go(
        this.#nearest(map, frame, ({ x, y }) => {
          const [ahead, aside] = [
            (x - from.x) * way.x + (y - from.y) * way.y,
            (x - from.x) * way.y + (y - from.y) * way.x,
          ];
          return ahead > 0 ? ahead + SIDEWAYS_WEIGHT * Math.abs(aside) : NaN;
        }),
      );
    } else if (key === "Home" || key === "End") {
      // The arrows may pass an enclave by, and this way reaches every region.
      const order = [...facets.keys()].sort((a, b) => facets[a].name.localeCompare(facets[b].name));
      go(order.at((order.indexOf(hit.facet) + (key === "Home" ? -1 : 1)) % order.length));
    } else if (key.startsWith("Page")) this.#player.skip(key === "PageUp" ? -1 : 1);
    else if (key === " ") this.#player.toggle();
    else if (key === "0") change(unzoomed(stage.view));
    else if (/^[-+=_]$/.test(key)) move(key === "+" || key === "=" ? ZOOM_STEP : 1 / ZOOM_STEP, 0, 0);
    else if ((key === "Enter" || key === "f") && map.charted) controls.select(facets[hit.facet].code);
    else if (key === "p") controls.pin(hit);
    else if (key === "l") controls.listLegends([...map.choropleth.legends, ...(map.overlays?.figure.legends ?? [])]);
    else if (key === "?") openKeyList(controls, KEYS);
    else if (key === "t") this.#openTable(picture, map);
    else if (key === "Escape") controls.back();
  }

  #nearest(map: MapScene, frame: Frame, distanceOf: (middle: Point) => number): number | undefined {
    let [best, least]: [number | undefined, number] = [undefined, Infinity];
    for (const facet of map.regionOf.keys()) {
      const distance = distanceOf(middleOf(map, frame, facet));
      if (distance < least) [best, least] = [facet, distance];
    }
    return best;
  }

  /** The regions' values at the present date, or else what is drawn over them. */
  #openTable({ frame }: Picture, map: MapScene): void {
    const { overlays, choropleth } = map;
    const readings =
      choropleth.values || !overlays
        ? map.regionOf
            .map((_, facet) => readingOf(map.hitOn(frame, facet)))
            .sort((a, b) => a.series.localeCompare(b.series))
        : overlays.figure.layers.flatMap((layer) =>
            layer.targets.flatMap(({ group }) =>
              Array.from(group.values.y ?? [0], (_, index) => layer.read(group, index, overlays.homeOf(group, index))),
            ),
          );
    const labels = [...new Set(readings.flatMap(({ lines }) => lines.map(([label]) => label)))];
    const rows = readings.map(({ series, lines }) => [
      series,
      ...labels.map((label) => lines.find((line) => line[0] === label)?.[1] ?? ""),
    ]);
    openTable(this.#controls, "The map", ["Name", ...labels], rows);
  }
}
