import * as v from "valibot";
import { advice } from "./messages.ts";

/** A schema for every key of a type and for no other, so that the checker keeps the two in step. */
export type Entries<T> = { [Key in keyof Required<T>]: v.GenericSchema<T[Key]> };

export const text = v.string();
export const flag = v.boolean();
export const names = v.array(text);
export const number = v.pipe(v.number(), v.finite());
export const textOrNumber = v.union([text, number]);
export const positive = v.pipe(number, v.gtValue(0));
export const count = v.pipe(number, v.integer(), v.minValue(1));
export const share = between(0, 1);

export function between(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(number, v.minValue(least), v.maxValue(most));
}

export function pair<T>(item: v.GenericSchema<T>): v.GenericSchema<[T, T]> {
  return v.strictTuple([item, item]);
}

export function choice<const Name extends string>(...valid: Name[]): v.GenericSchema<Name> {
  return v.picklist(valid);
}

type ObjectSchema<E extends v.ObjectEntries> = v.StrictObjectSchema<E, (issue: v.StrictObjectIssue) => string>;

export function object<E extends v.ObjectEntries>(entries: E): ObjectSchema<E> {
  return v.strictObject(entries, ({ expected, input }) => {
    if (expected === "never") return `there is no such option. ${advice(String(input), Object.keys(entries))}`;
    return expected === "Object" ? "" : "it is required, but missing";
  });
}

/** An object in which every key may be left out. */
export function options<E extends v.ObjectEntries>(entries: E): v.SchemaWithPartial<ObjectSchema<E>, undefined> {
  return v.partial(object(entries));
}
