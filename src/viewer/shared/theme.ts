// The page's colour scheme: the reader's choice, else the system's. It is `data-theme` on <html>, where base.css reads
// it. A <geo-facet class="themed"> follows it. Importing this module applies it.

export type Theme = "light" | "dark";

const KEY = "geofacet-gl theme";
const system = matchMedia("(prefers-color-scheme: dark)");
const changes = new EventTarget();

function stored(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

let choice = stored();

const systemTheme = (): Theme => (system.matches ? "dark" : "light");

export function currentTheme(): Theme {
  return choice === "light" || choice === "dark" ? choice : systemTheme();
}

/** Choosing what the system has goes back to following it. */
export function setTheme(theme: Theme): void {
  choice = theme === systemTheme() ? null : theme;
  try {
    if (choice) localStorage.setItem(KEY, choice);
    else localStorage.removeItem(KEY);
  } catch {
    // Without storage, the choice lasts as long as the page.
  }
  apply();
}

export function onThemeChange(listener: (theme: Theme) => void): void {
  changes.addEventListener("change", () => listener(currentTheme()));
}

function apply(): void {
  document.documentElement.dataset.theme = currentTheme();
  changes.dispatchEvent(new Event("change"));
}

system.addEventListener("change", apply);
apply();
