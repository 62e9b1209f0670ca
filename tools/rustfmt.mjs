// `cargo fmt` does not find a module that a macro declares, as the lists of models and statistics do.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

/** The command that formats every Rust file.
 * @param {string[]} options */
export function rustfmtCommand(...options) {
  const files = ["src", "tests", "examples", "tools"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  return ["rustfmt", "--edition", "2024", ...options, ...files.filter((path) => path.endsWith(".rs"))];
}
