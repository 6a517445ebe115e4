import { CompressionType, type getCompressionCodec, setCompressionCodec, tableFromIPC } from "@uwdata/flechette";
import { decompress } from "fzstd";
import { fromArrow } from "../cells/arrow.ts";
import { stage } from "../cells/steps.ts";
import { tableFromSources } from "../cells/values.ts";
import { byteBudget, decoding } from "./binary.ts";
import { unpackLz4Frame } from "./lz4.ts";
import { toJob } from "./reader.ts";

export const job = toJob(async (bytes, { settings }, pacer) => {
  const { sources, rowCount, notes } = await decoding("Arrow", () => {
    const allow = byteBudget();
    setCodec(CompressionType.LZ4_FRAME, (part, length) => unpackLz4Frame(part, allow(length)));
    setCodec(CompressionType.ZSTD, (part, length) => decompress(part, new Uint8Array(allow(length))));
    // Flechette gives views of the bytes: they must be aligned, and must not be the caller's.
    const table = tableFromIPC(new Uint8Array(bytes), { useBigInt: true });
    if (table.numCols === 0) throw new Error("it has no columns");
    return fromArrow(table);
  });
  const table = await tableFromSources(
    sources,
    rowCount,
    settings,
    stage(pacer, "Reading", () => 0.5),
  );
  return { ...table, notes: [...notes, ...table.notes] };
});

type Codec = NonNullable<ReturnType<typeof getCompressionCodec>>;

/** Flechette wants an encoder too. One that changes nothing makes it store a part as it is. */
function setCodec(type: Parameters<typeof setCompressionCodec>[0], decode: Codec["decode"]): void {
  setCompressionCodec(type, { decode, encode: (part) => part });
}
