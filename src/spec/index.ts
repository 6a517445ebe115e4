export { applyFix } from "./fix.ts";
export type * from "./layer-types.ts";
export type * from "./scale-types.ts";
export type * from "./stat-types.ts";
export type * from "./types.ts";
export { validateSpec } from "./validate.ts";
