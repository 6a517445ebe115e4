/** JSON for people: indented, but with whatever fits on one line left there, and lists of plain values run together. */
export function tidyJson(value: unknown, width: number, indent = ""): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const parts = entries.map(([key, item]) => (isList ? "" : `${JSON.stringify(key)}: `) + tidyJson(item, width, inner));
  const [open, close] = isList ? "[]" : "{}";
  const line = open + parts.join(", ") + close;
  const isPlainList = isList && value.every((item) => typeof item !== "object" || item === null);
  if (isPlainList || parts.length === 0 || (indent && line.length + indent.length <= width && !line.includes("\n")))
    return line;
  return `${open}\n${parts.map((part) => inner + part).join(",\n")}\n${indent}${close}`;
}
