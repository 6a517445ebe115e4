// The page that lists the built-in grids, and its pictures.
import { product } from "./sources.mjs";

const CELL = 30;

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** A code says more in a small cell than the start of a name does, unless it is a number. */
function labelOf({ code, name }) {
  if (/^[A-Z]+$/.test(code)) return code;
  const [first, ...others] = name.match(/\p{Lu}\p{L}*/gu);
  return (others.length > 0 ? `${first[0]}.${others.at(-1)}` : first).slice(0, others.length > 0 ? 5 : 4);
}

export function picture({ title, grid }) {
  const { rows, cols } = product.gridDimensions(grid);
  const labelled = grid.entries.length < 1000;
  const [x, y] = [({ col }) => (col - 1) * CELL, ({ row }) => (row - 1) * CELL];
  const cells = grid.entries.map((entry) => `M${x(entry) + 1} ${y(entry) + 1}h${CELL - 2}v${CELL - 2}h${2 - CELL}z`);
  const labels = grid.entries.map(
    (entry) => `<text x="${x(entry) + CELL / 2}" y="${y(entry) + CELL / 2 + 3}">${labelOf(entry)}</text>`,
  );
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${cols * CELL} ${rows * CELL}" width="${cols * (labelled ? CELL : 7)}" ` +
    `font-family="sans-serif" font-size="9.5" text-anchor="middle" fill="#14263c"><title>${escaped(title)}</title>` +
    `<path fill="${labelled ? "#c9dcf0" : "#6f9ccb"}" d="${cells.join("")}"/>${labelled ? labels.join("") : ""}</svg>\n`
  );
}

function line({ name, title, date, grid }) {
  const { rows, cols } = product.gridDimensions(grid);
  const [{ code, metadata }] = grid.entries;
  const others = Object.entries(metadata).filter(([column, text]) => column.startsWith("code") && text);
  const codes = [["code", code], ...others].map(([column, text]) => `\`${column}\` ${text}`).join("<br>");
  const facts = `\`${name}\`<br>${title}<br>${grid.entries.length} regions, as of ${date}<br>${rows} rows, ${cols} columns`;
  return `| ${facts} | ${codes} | ![${title}](grids/${name}.svg) |`;
}

export function cataloguePage(grids) {
  const sections = [...new Set(grids.map(({ family }) => family))].map((family) =>
    [
      `## ${family}`,
      "",
      "| Grid | Codes, with an example | Layout |",
      "| --- | --- | --- |",
      ...grids.filter((grid) => grid.family === family).map(line),
    ].join("\n"),
  );
  const introduction =
    "Give any of these names as `grid`. [Grids](grids.md) says how regions are matched and what the grids leave out, and\n" +
    "[grids/README.md](../grids/README.md) credits the sources. `node scripts/grids/build.mjs` writes this page.";
  return `${["# Built-in grids", introduction, ...sections].join("\n\n")}\n`;
}
