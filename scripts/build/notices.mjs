import { readdir, readFile, writeFile } from "node:fs/promises";

/** The installed packages that the built-in grids and the example table are made from. */
const DATA_PACKAGES = ["us-atlas", "world-atlas", "iso-3166", "vega-datasets"];

async function noticeOf(folder) {
  const { name, version, license } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file)).sort();
  const texts = await Promise.all(files.map((file) => readFile(`${folder}/${file}`, "utf8")));
  if (!license && texts.length === 0) throw new Error(`${name} is bundled, but states no licence.`);
  const quoted = texts.map((text) => `\n~~~~text\n${text.trim()}\n~~~~\n`).join("");
  return `### ${name} ${version}${license ? ` (${license})` : ""}\n${quoted}`;
}

const noticesOf = async (folders) => [...new Set(await Promise.all(Array.from(folders, noticeOf)))].sort().join("\n");

async function textAfter(path, heading) {
  const [, text] = (await readFile(path, "utf8")).split(`# ${heading}\n`);
  if (!text) throw new Error(`${path} has no section "${heading}".`);
  return text.trim();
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
    async write(path) {
      const sections = [
        "# Third-party notices",
        "## Built-in grids and shapes",
        await textAfter("grids/README.md", "Sources"),
        "## The viewer's example data",
        await textAfter("public/examples/README.md", "Example data"),
        "## Packages that data comes from",
        await noticesOf(DATA_PACKAGES.map((name) => `node_modules/${name}`)),
        "## Bundled code",
        await noticesOf(folders),
      ];
      await writeFile(path, sections.join("\n\n"));
    },
  };
}
