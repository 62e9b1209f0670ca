export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // Safari reads the blob some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A file's name without its extension, for the names of what is made from it. */
export const stemOf = (file: File): string => file.name.replace(/\.[^.]*$/, "");
