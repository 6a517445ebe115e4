export type { Fix, Note } from "./base/note.ts";
export type { TaskOptions } from "./base/task.ts";
export * from "./table/index.ts";
export * from "./grid/index.ts";
export * from "./spec/index.ts";
