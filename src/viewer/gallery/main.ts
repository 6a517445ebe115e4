import { h } from "../shared/dom.ts";
import { header } from "../shared/header.ts";
import { siteUrl } from "../shared/site.ts";
import { type Card, createCard } from "./card.ts";
import { SECTIONS } from "./sections.ts";

const cards = new Map<Element, { card: Card; link: HTMLElement }>();

const sections = SECTIONS.map(({ name, entries }) => {
  const own = entries.map((entry) => ({ card: createCard(entry), link: h("a", { href: `#${entry.id}` }, entry.name) }));
  for (const each of own) cards.set(each.card.element, each);
  return {
    body: h(
      "section",
      {},
      h("h2", {}, name),
      own.map(({ card }) => card.element),
    ),
    contents: h(
      "li",
      {},
      h("b", {}, name),
      h(
        "ul",
        {},
        own.map(({ link }) => h("li", {}, link)),
      ),
    ),
  };
});

const contents = h(
  "details",
  { open: matchMedia("(min-width: 900px)").matches },
  h("summary", {}, "Contents"),
  h(
    "ul",
    {},
    sections.map((section) => section.contents),
  ),
);
const nav = h("nav", { "aria-label": "Contents" }, contents);
const introduction = h(
  "p",
  { class: "muted" },
  "Every figure is live, and is drawn from the spec under it. The data is public: see its ",
  h("a", { href: siteUrl("gallery/README.md") }, "sources and terms"),
  ".",
);
document.body.append(
  header("gallery"),
  h(
    "main",
    {},
    h("div", { class: "opening" }, h("h1", {}, "Gallery"), introduction),
    nav,
    h(
      "div",
      { class: "entries" },
      sections.map(({ body }) => body),
    ),
  ),
);
// The browser looked for the address's entry before there was one.
document.getElementById(location.hash.slice(1))?.scrollIntoView();

function watch(rootMargin: string, react: (entry: { card: Card; link: HTMLElement }, isWithin: boolean) => void): void {
  const observer = new IntersectionObserver(
    (changes) => {
      for (const { target, isIntersecting } of changes) {
        const entry = cards.get(target);
        if (entry) react(entry, isIntersecting);
      }
    },
    { rootMargin },
  );
  for (const element of cards.keys()) observer.observe(element);
}

watch("50% 0px", ({ card }, isNear) => card.setNear(isNear));
watch("-30% 0px -70%", ({ link }, isRead) => {
  link.setAttribute("aria-current", String(isRead));
  // Not scrollIntoView, which on a narrow screen would scroll the page.
  if (isRead) nav.scrollTop = link.offsetTop - nav.clientHeight / 2;
});
