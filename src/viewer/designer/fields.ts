import { type Child, h } from "../shared/dom.ts";

export const labelled = (label: Child, control: HTMLElement): HTMLElement =>
  h("label", { class: "field" }, h("span", {}, label), control);

/** A form that stays on the page. */
export function form(submit: () => unknown, ...children: Child[]): HTMLFormElement {
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    submit();
  };
  return h("form", { onsubmit, autocomplete: "off" }, children);
}

/** Shows a dialog, which is removed when it closes. */
export function showDialog(title: string, content: HTMLElement, onClose?: () => void): HTMLDialogElement {
  const dialog = h("dialog", { "aria-label": title }, h("h2", {}, title), content);
  dialog.addEventListener("close", () => {
    dialog.remove();
    onClose?.();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
