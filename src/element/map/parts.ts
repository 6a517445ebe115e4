import type { Figure } from "../../scene/types.ts";
import type { Attributes } from "../attributes.ts";
import type { Controls } from "../controls.ts";
import { adoptStyles } from "../styles.ts";
import { MapKeys } from "./keys.ts";
import css from "./map.css?inline";
import { Morph } from "./morph.ts";
import { Player } from "./player.ts";
import { MapTip } from "./tip.ts";

/** What the element needs once it has shown a map. */
export class MapParts {
  readonly tip = new MapTip();
  readonly keys: MapKeys;
  readonly #controls: Controls;
  readonly #attributes: Attributes;
  readonly #player: Player;
  #morph?: Morph;

  constructor(controls: Controls, attributes: Attributes) {
    this.#controls = controls;
    this.#attributes = attributes;
    this.#player = new Player(controls.host);
    this.keys = new MapKeys(controls, this.#player);
    controls.node.after(this.#player.node);
    adoptStyles(controls.node, css);
  }

  get busy(): boolean {
    return this.#morph?.running ?? false;
  }

  /** Comes before the stage is given another figure. A change of layout starts the morph. */
  expect(next: Figure | undefined): void {
    const { stage, onReady } = this.#controls.host;
    const { drawn } = stage;
    if (this.#morph?.running && next && !next.map === !stage.figure?.map) return;
    const reached = this.#morph?.stop();
    const changes = drawn && next && !drawn.scene.figure.map !== !next.map;
    if (!changes || matchMedia("(prefers-reduced-motion: reduce)").matches || document.hidden) return;
    this.#morph = new Morph(stage, this.#attributes, drawn, reached, onReady);
  }

  /** Follows what the stage has drawn. */
  update(): void {
    const { drawn, error } = this.#controls.host.stage;
    this.#player.update();
    if (error) this.#morph?.stop();
    else if (drawn) this.#morph?.follow(drawn);
  }
}
