import { checkLimit, LimitError, MAX_BYTES } from "../../base/limits.ts";
import { messageOf } from "../../base/words.ts";

/** Makes a function that is told each decompressed size before room is made for it, and refuses too many bytes. */
export function byteBudget(): (length: number) => number {
  let total = 0;
  return (length) => {
    checkLimit((total += length), MAX_BYTES, "byte", "The decompressed file");
    return length;
  };
}

/** Runs a library's decoder, and puts what it throws in words that say what to do. */
export async function decoding<Result>(format: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof LimitError) throw error;
    throw new Error(
      `The ${format} file is damaged, cut short or of a kind that cannot be read (${messageOf(error)}). Download or write it again.`,
    );
  }
}
