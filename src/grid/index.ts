export type { Grid, GridCell, GridEntry } from "./types.ts";
