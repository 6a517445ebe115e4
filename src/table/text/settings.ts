import type { ReadSettings } from "../types.ts";

const CHOICES = { decimal: [".", ","], dateOrder: ["dmy", "mdy", "ymd"], type: ["number", "time", "text"] };

export function checkSettings(settings: ReadSettings): void {
  const { header = 0, columns = {} } = settings;
  if (!Number.isInteger(header) || header < 0) {
    throw new Error('The setting "header" must be a row number from 1, or 0 for a file with no header.');
  }
  for (const given of [settings, ...Object.values(columns)]) {
    const values = new Map(Object.entries(given));
    for (const [key, choices] of Object.entries(CHOICES)) {
      if (!choices.includes(values.get(key) ?? choices[0])) {
        throw new Error(`The setting "${key}" must be one of ${JSON.stringify(choices)}.`);
      }
    }
  }
}
