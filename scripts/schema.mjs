import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { toJsonSchema } from "@valibot/to-json-schema";
import { runnerImport } from "vite";

const FEATURES = {
  type: "object",
  properties: { type: { const: "FeatureCollection" }, features: { type: "array" } },
  required: ["type", "features"],
};

/** Writes the JSON Schema of a spec, made from the schema that validates specs at run time. */
export async function writeSchema(path) {
  const source = fileURLToPath(new URL("../src/spec/schema.ts", import.meta.url));
  const { module } = await runnerImport(source, { logLevel: "error" });
  const schema = toJsonSchema(module.specSchema, {
    // JSON has no numbers that are not finite.
    ignoreActions: ["finite"],
    overrideSchema: ({ valibotSchema }) => (valibotSchema === module.featuresSchema ? FEATURES : undefined),
  });
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, `${JSON.stringify({ $schema: schema.$schema, title: "geofacet-gl spec", ...schema })}\n`);
}
