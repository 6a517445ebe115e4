import { readdir, readFile, writeFile } from "node:fs/promises";

/** The installed packages that the built-in grids and the viewer's examples are made from. */
const DATA_PACKAGES = ["us-atlas", "world-atlas", "iso-3166", "vega-datasets"];

const quoted = (text) => `\n~~~~text\n${text.trim()}\n~~~~\n`;

/** The licence file of hyparquet-compressors leaves this out. Its sources say it, in comments that bundling removes. */
async function brotliNotice() {
  const [apache] = (await readFile("node_modules/typescript/LICENSE", "utf8")).split(
    /(?<=END OF TERMS AND CONDITIONS)/,
  );
  const credit =
    "Adapted from brotli.js, Copyright 2015 Devon Govett (MIT), and Copyright 2013 Google Inc. (Apache-2.0).";
  return `### The Brotli decoder within hyparquet-compressors\n\n${credit}\n${quoted(apache)}`;
}

async function noticeOf(folder) {
  const { name, version, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file)).sort();
  const texts = await Promise.all(files.map((file) => readFile(`${folder}/${file}`, "utf8")));
  if (!license && texts.length === 0) throw new Error(`${name} is bundled, but states no licence.`);
  return `### ${name} ${version}${license ? ` (${license})` : ""}\n${texts.map(quoted).join("")}`;
}

const noticesOf = async (folders) => [...new Set(await Promise.all(Array.from(folders, noticeOf)))].sort().join("\n");

async function sectionOf(path, heading, title = heading) {
  const [, text] = (await readFile(path, "utf8")).split(`# ${heading}\n`);
  if (!text) throw new Error(`${path} has no section "${heading}".`);
  return `## ${title}\n\n${text.trim()}`;
}

/** Gathers the packages of every bundle that has its `plugin`. Vite's own list leaves out those of workers. */
export function createNotices() {
  const folders = new Set();
  return {
    plugin: () => ({
      name: "notices",
      generateBundle(_, bundle) {
        for (const id of Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds)) {
          const [folder] = id.replaceAll("\\", "/").match(/^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/) ?? [];
          if (folder) folders.add(folder);
        }
      },
    }),
    /** `data` maps the path of a README that credits further data to its title. */
    async write(path, data = {}) {
      const sections = [
        "# Third-party notices",
        await sectionOf("grids/README.md", "Sources", "Built-in grids and shapes"),
        ...(await Promise.all(Object.entries(data).map(([readme, title]) => sectionOf(readme, title)))),
        "## Packages that data comes from",
        await noticesOf(DATA_PACKAGES.map((name) => `node_modules/${name}`)),
        "## Bundled code",
        await noticesOf(folders),
        await brotliNotice(),
      ];
      await writeFile(path, sections.join("\n\n"));
    },
  };
}
