// Tells links and result files from recordings, and reads them.
const LARGEST_RESULT_BYTES = 32 << 20;
const LARGEST_LINK_BYTES = 1 << 20;

export interface ResultFile {
  name: string;
  bytes: Uint8Array;
}

/** A file that cannot be read counts as one, so that it is refused by name with the others. */
export async function isResultFile(file: File): Promise<boolean> {
  try {
    const start = new Uint8Array(await file.slice(0, 16).arrayBuffer()).find((byte) => byte > 0x20 && byte < 0x80);
    return start === "{".charCodeAt(0) || /\.json$/i.test(file.name);
  } catch {
    return true;
  }
}

/** A file that cannot be read, such as a folder, counts as empty. */
export async function readResultFile(file: File): Promise<ResultFile> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.slice(0, LARGEST_RESULT_BYTES).arrayBuffer()) };
  } catch {
    return { name: file.name, bytes: new Uint8Array() };
  }
}

/** The settings of a file that holds a link and nothing else. Its address is not followed. */
export async function readLinkFile(file: File): Promise<string | undefined> {
  const text = file.size > LARGEST_LINK_BYTES ? "" : await file.text().catch(() => "");
  return /^https?:\/\/[^\s#]*#(\S+)$/.exec(text.trim())?.[1];
}
