// The figure of a link and nothing else, for an <iframe>.
import "../element/index.ts";
import { type Child, h, messageOf } from "./shared/dom.ts";
import { readLink } from "./shared/link.ts";
import { plainText } from "./shared/plain-text.ts";
import { isLocal, nameOf, shapesSource } from "./shared/references.ts";
import { siteUrl } from "./shared/site.ts";

async function figure(): Promise<Child> {
  const linked = await readLink(location);
  if (!linked) throw new Error("This address names no figure. Make one with Export, in the viewer.");
  const { src, spec, view } = linked;
  document.title = plainText(spec?.title) || "Figure";
  const local = [src, shapesSource(spec?.shapes)].find(isLocal);
  if (!local) return Object.assign(h("geo-facet", { src }), { spec, view });
  const viewer = h("a", { href: siteUrl() + location.hash, target: "_blank" }, "Open it in the viewer");
  return h(
    "p",
    {},
    `This figure needs the file ${nameOf(local)}, which a link never holds. `,
    viewer,
    " and choose your copy.",
  );
}

async function show(): Promise<void> {
  const content = await figure().catch((error) => h("p", { role: "alert" }, messageOf(error)));
  document.body.replaceChildren(h("main", {}, h("h1", {}, document.title), content));
}

addEventListener("hashchange", show);
void show();
