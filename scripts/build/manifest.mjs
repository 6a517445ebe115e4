import { readFile, writeFile } from "node:fs/promises";

/** The rows of the table under a heading of the element's page in the manual, as `[names, description]`. */
function rowsUnder(page, heading) {
  const section = page.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`));
  if (!section) throw new Error(`docs/element.md has no section "${heading}".`);
  return section
    .split("\n")
    .filter((line) => line.startsWith("| `"))
    .flatMap((line) => {
      const [names, ...rest] = line.split(/(?<!\\)\|/).slice(1, -1);
      const description = rest
        .map((cell) => cell.trim())
        .filter(Boolean)
        .join(". ");
      return Array.from(names.matchAll(/`([\w-]+)([^`]*)`/g), ([, name, after]) => ({
        name,
        description,
        called: after.startsWith("("),
      }));
    });
}

const plain = ({ name, description }) => ({ name, description });

/** Writes the custom-elements manifest from the manual. A test holds both to what the element really has. */
export async function writeManifest(path) {
  const page = await readFile("docs/element.md", "utf8");
  // Every element has `lang`.
  const own = rowsUnder(page, "Attributes").filter(({ name }) => name !== "lang");
  const attributes = own.map((row) => ({
    ...plain(row),
    fieldName: row.name,
    type: { text: "string | null" },
  }));
  const declaration = {
    kind: "class",
    name: "GeoFacetElement",
    description: "A chart for every region, near where it lies on the map.",
    customElement: true,
    tagName: "geo-facet",
    superclass: { name: "HTMLElement" },
    attributes,
    members: [
      ...attributes.map(({ name, description, type }) => ({
        kind: "field",
        name,
        description,
        type,
        attribute: name,
        reflects: true,
      })),
      ...rowsUnder(page, "Properties and methods").map((row) => ({
        kind: row.called ? "method" : "field",
        ...plain(row),
      })),
    ],
    events: rowsUnder(page, "Events").map((row) => ({ ...plain(row), type: { text: "CustomEvent" } })),
    cssProperties: Array.from(new Set(page.match(/--geo-facet-[a-z-]+/g)), (name) => ({ name })),
  };
  const reference = { name: declaration.name, module: "dist/geo-facet.js" };
  const exports = [
    { kind: "js", name: declaration.name, declaration: reference },
    { kind: "custom-element-definition", name: declaration.tagName, declaration: reference },
  ];
  const modules = [{ kind: "javascript-module", path: reference.module, declarations: [declaration], exports }];
  await writeFile(path, `${JSON.stringify({ schemaVersion: "1.0.0", modules }, null, 2)}\n`);
}
