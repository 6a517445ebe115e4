const isText = (value: unknown): boolean => typeof value === "string";

const among =
  (...valid: string[]) =>
  (value: unknown): boolean =>
    valid.some((word) => word === value);

const only =
  (checks: Record<string, (value: unknown) => boolean>) =>
  (value: unknown): boolean =>
    value?.constructor === Object &&
    Object.entries(value).every(([key, entry]) => Object.hasOwn(checks, key) && checks[key](entry));

const isPlainLayer = only({ mark: among("line", "point", "bar"), x: isText, y: isText, series: isText, color: isText });

/**
 * Whether a spec is valid and says no more than the element's usual attributes can. Such a figure is spared the
 * download of the schema and of CSS colours, a tenth of all its script.
 */
export const isPlain: (spec: unknown) => boolean = only({
  version: (value) => value === 1,
  region: isText,
  grid: isText,
  title: isText,
  link: among("none", "x", "y", "both"),
  missing: among("skip", "empty", "error"),
  layout: among("grid"),
  theme: among("auto", "light", "dark", "minimal"),
  layers: (value) => Array.isArray(value) && value.every(isPlainLayer),
});
