export type { Fix, Note } from "./base/note.ts";
export type { TaskOptions } from "./base/task.ts";
export * from "./table/index.ts";
export * from "./grid/index.ts";
export * from "./spec/index.ts";
export { type RenderOptions, renderSvg } from "./paint/render-svg.ts";
export type { View } from "./scene/view.ts";
