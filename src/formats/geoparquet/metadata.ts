import { type FileMetaData, parquetMetadata, parquetSchema } from "hyparquet";
import { isRecord } from "../../base/collections.ts";
import { messageOf } from "../../base/words.ts";
import { WGS84 } from "../../geometry/crs.ts";
import { memberAt } from "../values.ts";

interface GeometryColumn {
  readonly name: string;
  /** `WKB`, or the name of a geometry type in lower case for nested lists of coordinates. */
  readonly encoding: string;
  /** PROJJSON, or text, or `null` for unknown. */
  readonly crs: unknown;
  readonly isSpherical: boolean;
  /** The column of bounding boxes that serves as an index. */
  readonly covering?: unknown;
}

export function readMetadata(bytes: Uint8Array): FileMetaData {
  try {
    const metadata = parquetMetadata(bytes, { geoparquet: false });
    parquetSchema(metadata);
    return metadata;
  } catch (cause) {
    throw new Error(`The Parquet file is cut short or damaged (${messageOf(cause)}). Download it again.`, { cause });
  }
}

export function isGeoParquet(bytes: Uint8Array): boolean {
  try {
    return geometryColumns(readMetadata(bytes)).length > 0;
  } catch {
    return false;
  }
}

/** The columns that GeoParquet's metadata names, the primary one first, or else those of Parquet's own types. */
export function geometryColumns(metadata: FileMetaData): GeometryColumn[] {
  const valueOf = (key: string): string | undefined =>
    metadata.key_value_metadata?.find((pair) => pair.key === key)?.value;
  const geo = parsed(valueOf("geo"));
  const described = memberAt(geo, "columns");
  const columns = parquetSchema(metadata).children.flatMap(
    ({ element: { name, logical_type: type } }): GeometryColumn[] => {
      const column = memberAt(described, name);
      if (isRecord(column)) {
        const path = memberAt(column, "covering", "bbox", "xmin");
        const { encoding = "WKB", crs = WGS84, edges = "planar" } = column;
        const covering: unknown = Array.isArray(path) ? path[0] : undefined;
        return [{ name, encoding: String(encoding), crs, isSpherical: edges !== "planar", covering }];
      }
      if (type?.type !== "GEOMETRY" && type?.type !== "GEOGRAPHY") return [];
      const text = type.crs?.startsWith("projjson:") ? valueOf(type.crs.slice(9)) : (type.crs ?? WGS84);
      const crs = text?.startsWith("{") ? parsed(text) : (text?.replace(/^srid:/, "EPSG:") ?? null);
      return [{ name, encoding: "WKB", crs, isSpherical: type.type === "GEOGRAPHY" }];
    },
  );
  const isPrimary = ({ name }: GeometryColumn): number => Number(name === memberAt(geo, "primary_column"));
  return columns.sort((a, b) => isPrimary(b) - isPrimary(a));
}

function parsed(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch (cause) {
    throw new Error("The metadata of the GeoParquet file is not valid JSON.", { cause });
  }
}
