export { toTable } from "./from-memory.ts";
export { readTable } from "./read.ts";
export type { Column, ReadSettings, Row, Table, TableLike } from "./types.ts";
