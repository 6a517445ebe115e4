import type { View } from "../scene/view.ts";

/** Enlarges a facet, or goes back from it. */
export function toggleFocus(view: View, code: string): View {
  return { ...view, focus: view.focus === code ? undefined : code };
}

export function isIsolated(view: View, entry: View["isolate"]): boolean {
  return entry !== undefined && view.isolate?.scale === entry.scale && view.isolate.value === entry.value;
}

/** Shows one legend entry alone, or all again. */
export function toggleIsolate(view: View, entry: View["isolate"]): View {
  return { ...view, isolate: isIsolated(view, entry) ? undefined : entry };
}

export function togglePin(view: View, region: string, series: string): View {
  const before = view.pinned ?? [];
  const others = before.filter((pin) => pin.region !== region || (pin.series ?? series) !== series);
  const pinned = others.length < before.length ? others : [...before, { region, series }];
  return { ...view, pinned: pinned.length > 0 ? pinned : undefined };
}
