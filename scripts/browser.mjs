import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The Chromium to drive: `CHROME_PATH`, then one on `PATH`, then Playwright's download. */
export function findBrowser() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...candidates, chromium.executablePath()].find((path) => existsSync(path));
}

/** Options for Playwright's `launch`, with WebGL on where there is no GPU. */
export function launchOptions(args = []) {
  return { executablePath: findBrowser(), args: ["--enable-unsafe-swiftshader", "--disable-quic", ...args] };
}
