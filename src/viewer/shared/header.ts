// `document.body.prepend(header("gallery"))` gives a page the site's navigation and theme switch. It has no heading:
// each page has an <h1> of its own, in its <main>.
import { button, h, icon } from "./dom.ts";
import { siteUrl } from "./site.ts";
import { currentTheme, onThemeChange, setTheme } from "./theme.ts";

const PAGES = {
  viewer: ["Viewer", ""],
  gallery: ["Gallery", "gallery/"],
  designer: ["Designer", "designer/"],
  bench: ["Speed", "bench/"],
};

const HALF_MOON = "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M10 3v10M12 4v8";

export function header(current: keyof typeof PAGES): HTMLElement {
  const links = Object.entries(PAGES).map(([page, [label, path]]) =>
    h("a", { href: siteUrl(path), "aria-current": page === current && "page", "data-page": page }, label),
  );
  const toggle = button(icon(HALF_MOON), () => setTheme(currentTheme() === "dark" ? "light" : "dark"), {
    class: "quiet square",
    "aria-label": "Dark theme",
    title: "Light or dark",
  });
  const reflect = (): void => toggle.setAttribute("aria-pressed", String(currentTheme() === "dark"));
  onThemeChange(reflect);
  reflect();
  const logo = h("img", { src: siteUrl("icon.svg"), alt: "", width: 22, height: 22 });
  const brand = h("span", { class: "brand" }, logo, h("span", {}, "geofacet-gl"));
  return h("header", { class: "site-header" }, brand, h("nav", { "aria-label": "Site" }, links), toggle);
}
