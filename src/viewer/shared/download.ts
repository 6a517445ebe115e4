// `download("grid.csv", text, "text/csv")` saves a file that the page made.

/** Long enough for any browser to have begun reading the file. */
const KEEP_MS = 60_000;

export function download(name: string, content: BlobPart, type = ""): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
