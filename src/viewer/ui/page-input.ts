import { openFiles, openText } from "../work/open.ts";
import type { Session } from "../work/session.ts";
import { mountPicker } from "./file-picker.ts";

const TEXT_FIELDS = "textarea, input:not([type=checkbox], [type=range], [type=color])";

const isForField = (event: Event): boolean => {
  const [target] = event.composedPath();
  return target instanceof Element && (target.matches(TEXT_FIELDS) || target.closest("dialog") !== null);
};

/** What the whole page takes: picked, dropped and pasted data, and the keys for undo and search. */
export function listenToPage(session: Session): void {
  const take = (event: Event, data: DataTransfer | null): void => {
    const files = [...(data?.files ?? [])];
    // A spreadsheet puts a picture of the cells on the clipboard too.
    const isPicture = files.length > 0 && files.every(({ type }) => type.startsWith("image/"));
    const text = data?.getData("text/plain").trim() ? data.getData("text/plain") : "";
    const isText = text !== "" && (files.length === 0 || isPicture);
    if (isText ? isForField(event) : files.length === 0) return;
    event.preventDefault();
    void (isText ? openText(session, text) : openFiles(session, files));
  };
  mountPicker((files, isGrid) => openFiles(session, files, isGrid));
  const showTarget = (shown: boolean): unknown => document.body.classList.toggle("dropping", shown);
  // Text that is dragged within the page is no data.
  let isOwn = false;
  addEventListener("dragstart", () => (isOwn = true));
  addEventListener("dragend", () => (isOwn = false));
  addEventListener("dragover", (event) => {
    if (isOwn) return;
    event.preventDefault();
    showTarget(event.dataTransfer?.types.includes("Files") ?? false);
  });
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || showTarget(false));
  addEventListener("drop", (event) => {
    showTarget(false);
    if (!isOwn) take(event, event.dataTransfer);
  });
  addEventListener("paste", (event) => take(event, event.clipboardData));
  addEventListener("keydown", (event) => {
    if (isForField(event) || event.altKey) return;
    const key = (event.ctrlKey || event.metaKey ? "^" : "") + event.key.toLowerCase();
    if (key === "/") document.getElementById("search")?.focus();
    else if (key === "^y" || (key === "^z" && event.shiftKey)) session.redo();
    else if (key === "^z") session.undo();
    else return;
    event.preventDefault();
  });
}
