import { type Grid, loadGrid } from "../../index.ts";

/** Reads a user's grid file. Unlike `parseGrid`, `loadGrid` finds its encoding. */
export async function readGridFile(file: Blob): Promise<Grid> {
  const url = URL.createObjectURL(file);
  try {
    return await loadGrid(url);
  } finally {
    URL.revokeObjectURL(url);
  }
}
