// Tells which operating system this is, where Node's own answer of "linux" is not enough.
import { existsSync, readFileSync } from "node:fs";

const OS_RELEASE = "/etc/os-release";

/** Debian's major version, which is empty for testing and unstable. Any other system gives undefined. */
export function debianVersion() {
  const text = existsSync(OS_RELEASE) ? readFileSync(OS_RELEASE, "utf8") : "";
  if (!/^ID="?debian"?$/m.test(text)) return undefined;
  return /^VERSION_ID="?(\d+)/m.exec(text)?.[1] ?? "";
}
