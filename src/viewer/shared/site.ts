// `siteUrl("examples/flight-delays.csv")` is the absolute URL of a file of the site, from any page and any sub-path.

// This module is one folder below the site's root, as a source file and in a build alike. The variable keeps Vite from
// taking the folder for an asset.
const PARENT = "../";

/** An absolute URL is given back as it is. */
export function siteUrl(path = ""): string {
  return new URL(path, new URL(PARENT, import.meta.url)).href;
}
