export type { Column, ReadSettings, Row, Table, TableLike } from "./types.ts";
