export type { Data, Spec } from "./types.ts";
