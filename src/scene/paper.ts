import type { Color } from "./primitives.ts";
import type { Theme } from "./types.ts";

/** The background where it is opaque, and otherwise the colour that is likely to be behind it. */
export function paperOf({ background, dark }: Pick<Theme, "background" | "dark">): Color {
  return (background & 255) === 255 ? background : dark ? 0x14171cff : 0xffffffff;
}
