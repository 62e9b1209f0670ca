// Tissue for the tests that judge what is made of it. A trial is a pure function of its settings, so each result file is
// kept beside the program, like any other product of the build, until that program changes.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { nativeProgram, targetFolder } from "../tools/shell.mjs";

const build = createHash("sha256").update(readFileSync(nativeProgram)).digest("hex").slice(0, 16);
const folder = join(targetFolder, "simulated", build);

/** The result file of `spiral-lab run` with these words. */
export function simulated(words: string): string {
  const path = join(folder, `${words.replaceAll(" ", "_")}.json`);
  if (existsSync(path)) return readFileSync(path, "utf8");
  mkdirSync(folder, { recursive: true });
  for (const other of readdirSync(dirname(folder)).filter((name) => name !== build))
    rmSync(join(dirname(folder), other), { recursive: true, force: true });
  // An interrupted run saves what it has, which must not pass for the whole.
  const unfinished = `${path}.${process.pid}`;
  execFileSync(nativeProgram, ["run", ...words.split(" "), "--out", unfinished], { stdio: "pipe" });
  renameSync(unfinished, path);
  return readFileSync(path, "utf8");
}
