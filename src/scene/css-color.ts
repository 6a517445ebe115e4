import { color, type RGBColor } from "d3-color";

export function parse(text: string): RGBColor | undefined {
  // d3-color takes only the comma form of rgb() and hsl().
  const withCommas = text.replace(
    /^\s*(rgb|hsl)a?\(\s*([^\s,]+?)(?:deg)? +([^\s,]+) +([^\s,/)]+)\s*(?:\/\s*([\d.]+)(%?))?\s*\)\s*$/,
    (_, space, a, b, c, alpha = "1", percent) => `${space}a(${a},${b},${c},${percent ? alpha / 100 : alpha})`,
  );
  return color(withCommas)?.rgb();
}
