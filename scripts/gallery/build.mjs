// Builds the files in public/gallery/ from the vega-datasets package. The README there gives their sources and terms.
//   npm run build && node scripts/gallery/build.mjs
await import("./people.mjs");
await import("./nature.mjs");
await import("./places.mjs");
await import("./flights.mjs");
