import { button, type Child, h, messageOf } from "../shared/dom.ts";
import { download } from "../shared/download.ts";
import { viewerLink } from "../shared/link.ts";
import { titleOf } from "../shared/plain-text.ts";
import { isFile, nameOf, publicUrl, withShapeFiles } from "../shared/references.ts";
import { siteUrl } from "../shared/site.ts";
import { tidyJson } from "../shared/tidy-json.ts";
import { hint, iconButton, row } from "../ui/controls.ts";
import { searchable } from "../ui/searchable.ts";
import type { Session } from "../work/session.ts";
import { localsOf } from "../work/work.ts";
import { embedSnippet, frameSnippet } from "./markup.ts";
import { offlineFile } from "./offline.ts";

const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;

/** Shows every way to take the picture on screen elsewhere. */
export async function showExports(session: Session): Promise<void> {
  const { element, sources, drawn } = session.stage;
  const linked = session.stage.linked();
  if (!drawn || !linked) return;
  const { src, spec, view } = linked;
  const said = h("p", { class: "said", role: "status" });
  const attempt = async (doing: string, work: () => Promise<string>): Promise<void> => {
    said.textContent = doing;
    said.textContent = await work().catch(messageOf);
  };

  const words = titleOf(linked).replace(/(\.[a-z]\w+)+$/i, "");
  const stem =
    searchable(words.replace(/['’]/g, ""))
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 60) || "figure";
  const saver = (label: string, about: string, ending: string, make: () => BlobPart | Promise<BlobPart>): Child => {
    const save = async (): Promise<string> => {
      download(stem + ending, await make());
      return `Saved ${stem}${ending}.`;
    };
    return button([h("strong", {}, label), h("span", { class: "muted" }, about)], () =>
      attempt(`Making the ${label} file…`, save),
    );
  };
  const copier = (label: string, about: string, text: string): Child => {
    const box: HTMLTextAreaElement = h(
      "textarea",
      { readonly: true, rows: 1, wrap: "off", "aria-label": label, onfocus: () => box.select() },
      text,
    );
    const copy = async (): Promise<string> => {
      box.focus();
      // There is no clipboard on a page that is served without TLS.
      const isCopied = await navigator.clipboard?.writeText(text).then(
        () => true,
        () => false,
      );
      return isCopied ? `${label} copied.` : `${label} selected: copy it with Ctrl+C.`;
    };
    const action = button("Copy", () => attempt("", copy), { "aria-label": `Copy: ${label}` });
    return h(
      "div",
      { class: "copier" },
      h("p", {}, h("strong", {}, label), " ", h("span", { class: "muted" }, about)),
      row(box, action),
    );
  };

  const frameUrl = await viewerLink({ src, spec, view }, "figure.html");
  const hosted = {
    ...(await withShapeFiles(spec, publicUrl)),
    ...(isFile(spec.grid) && { grid: publicUrl(spec.grid) }),
  };
  const locals = localsOf(drawn.work).map(nameOf).join(" and ");
  const dialog: HTMLDialogElement = h(
    "dialog",
    {
      "aria-labelledby": "export-title",
      onclose: () => dialog.remove(),
      onmousedown: ({ target }) => void (target === dialog && dialog.close()),
    },
    h(
      "div",
      {},
      row(
        h("h2", { id: "export-title", class: "grow" }, "Export"),
        iconButton("close", "Close", () => dialog.close()),
      ),
      h(
        "div",
        { class: "savers" },
        saver("PNG", "A picture, at twice this size", ".png", () => element.toPng({ scale: 2 })),
        saver("SVG", "Vectors, to edit or print", ".svg", () => element.toSvg()),
        // The mark at the start makes Excel read the file as UTF-8.
        saver(
          "CSV",
          "The values in view",
          "-visible.csv",
          async () => `\ufeff${(await element.toCsv()).replace(/^\ufeff/, "")}`,
        ),
        saver("HTML", "Works offline, table inside", ".html", () => offlineFile(linked, sources, drawn.work.files)),
        saver("Spec", "Every setting, as JSON", ".spec.json", () => `${tidyJson(spec, 100)}\n`),
      ),
      copier("Share link", "Opens this figure and view in the viewer.", await viewerLink(linked)),
      copier("Figure-only URL", "The figure with nothing around it.", frameUrl),
      copier("Iframe", "That URL, ready for a page.", frameSnippet(frameUrl, spec)),
      copier(
        "Embed snippet",
        "The element itself, in your own page.",
        embedSnippet(siteUrl("lib/geo-facet.js"), { src: src && publicUrl(src), spec: hosted, view }),
      ),
      locals &&
        hint(
          `No link holds ${locals}: whoever opens one is asked for a copy, and the snippet looks for one beside your page. To publish, put the data online and open it by its link, or export HTML.`,
        ),
      LOOPBACK.test(location.hostname) &&
        hint(
          "This viewer runs on your own computer, so its links and snippets work only here. The HTML file works anywhere.",
        ),
      said,
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
}
