import { h } from "../shared/dom.ts";

/** One for the page, and on it throughout: Safari forgets a picker that is on no page. */
const picker = h("input", { type: "file", multiple: true, hidden: true });
let wantsGrid = false;

export function mountPicker(take: (files: File[], isGrid: boolean) => unknown): void {
  picker.onchange = () => {
    const files = [...(picker.files ?? [])];
    // Otherwise the same file, saved anew, could not be picked again.
    picker.value = "";
    if (files.length > 0) take(files, wantsGrid);
    wantsGrid = false;
  };
  document.body.append(picker);
}

/** Asks the user for files of any kind, or for a grid. */
export function pickFiles(kind?: "grid"): void {
  wantsGrid = kind === "grid";
  picker.click();
}
