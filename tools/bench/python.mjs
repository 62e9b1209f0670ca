// A Python that has one of our peers, installed from PyPI into a temporary environment.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { say, succeeds } from "../shell.mjs";

/** Gives nothing if the package cannot be installed.
 * @param {string} name
 * @param {string} version */
export function pythonWith(name, version) {
  const folder = mkdtempSync(join(tmpdir(), `${name}-`));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const python = join(folder, "bin", "python");
  say(`Installing ${name} ${version} into a temporary environment`);
  const isInstalled =
    succeeds(["python3", "-m", "venv", folder]) &&
    succeeds([python, "-m", "pip", "install", "-q", `${name}==${version}`]);
  return isInstalled ? python : undefined;
}
