// Installs what the other scripts need, unless it is there: the packages and, with --browser, a Chromium.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

// A script inherits the flags of the npm that runs it, as in `npm install --global` or `npm pack --dry-run`.
const INSTALL = "npm ci --include=dev --ignore-scripts --prefer-offline --global=false --dry-run=false";

function run(command, timeout) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, { shell: true, stdio: ["ignore", 2, 2], timeout, env }).status === 0;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagesAreCurrent() {
  const read = (path) => JSON.parse(readFileSync(path, "utf8"));
  // A packed or cloned dependency has no lock file of its own: npm has installed its packages already.
  if (!existsSync("package-lock.json")) return existsSync("node_modules");
  return Object.entries(read("package-lock.json").packages).every(([path, locked]) => {
    if (path === "" || locked.optional) return true;
    return existsSync(`${path}/package.json`) && read(`${path}/package.json`).version === locked.version;
  });
}

async function installBrowser() {
  const { findBrowser } = await import("./browser.mjs");
  if (findBrowser() || run("npx playwright install chromium --no-shell", 180_000)) return;
  const asRoot = process.getuid?.() === 0;
  if (asRoot && run("apt-get update -qq && apt-get install -y -qq chromium fonts-liberation")) return;
  fail("No Chromium was found and none could be installed. Install one, or set CHROME_PATH.");
}

if (!packagesAreCurrent() && !run(INSTALL)) fail("The packages did not install.");
if (process.argv.includes("--browser")) await installBrowser();
