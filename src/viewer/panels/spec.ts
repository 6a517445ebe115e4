import { validateSpec } from "../../index.ts";
import { button, type Child, h, messageOf } from "../shared/dom.ts";
import { tidyJson } from "../shared/tidy-json.ts";
import { checkbox, hint, row, typedIn } from "../ui/controls.ts";
import type { Form } from "../ui/form.ts";

/** The characters that fit across the panel, less a key. */
const WIDTH = 30;

/** The spec as JSON. What is typed stays, however wrong, until it is applied or reverted. */
export function specPanel(form: Form): Child {
  const { session } = form;
  const withGuesses = form.recall("with guesses") !== "";
  const text = tidyJson(withGuesses ? form.resolved : form.spec, WIDTH);
  const draft = form.recall("draft");
  const fault = form.recall("fault");
  const revert = (): void => {
    form.remember("draft", "");
    form.remember("fault", "");
  };
  const apply = (): void => {
    try {
      const spec = validateSpec(JSON.parse(draft || text));
      session.edit(() => spec);
      revert();
    } catch (error) {
      form.remember("fault", (error instanceof SyntaxError ? "This is not JSON. " : "") + messageOf(error));
    }
  };
  const editor = h("textarea", {
    value: draft || text,
    spellcheck: "false",
    autocapitalize: "off",
    "aria-label": "Spec as JSON",
    "aria-invalid": `${fault !== ""}`,
    "aria-describedby": "fault",
    oninput: (event) => form.remember("draft", typedIn(event) || " "),
    onkeydown: (event) => void (event.key === "Enter" && (event.ctrlKey || event.metaKey) && apply()),
  });
  editor.value = draft || text;
  return h(
    "section",
    { class: "spec" },
    h("h2", {}, "Spec"),
    hint("Your choices, as JSON. Whatever is left out is guessed."),
    editor,
    h("p", { id: "fault", role: "alert" }, fault),
    row(
      button("Apply", apply, { class: "primary", title: "Ctrl+Enter" }),
      button("Revert", revert, { disabled: !draft }),
      !draft && checkbox("Show guesses", withGuesses, (shown) => form.remember("with guesses", shown ? "yes" : "")),
    ),
  );
}
