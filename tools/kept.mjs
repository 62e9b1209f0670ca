// The program's output is a pure function of its input, so what is slow to compute is kept beside it, like any other
// product of the build, until the program changes.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { nativeProgram, targetFolder } from "./shell.mjs";

/** @param {string | Buffer} data */
const digest = (data) => createHash("sha256").update(data).digest("hex").slice(0, 16);

const currentBuild = () => digest(readFileSync(nativeProgram));

/** The texts that are kept for the program as it is built now, each under its whole input. */
export class Kept {
  constructor() {
    const all = join(targetFolder, "simulated");
    this.build = currentBuild();
    this.folder = join(all, this.build);
    mkdirSync(this.folder, { recursive: true });
    for (const other of readdirSync(all).filter((name) => name !== this.build))
      rmSync(join(all, other), { recursive: true, force: true });
  }

  /** @param {string} input */
  get(input) {
    const path = join(this.folder, digest(input));
    return existsSync(path) ? readFileSync(path, "utf8") : undefined;
  }

  /** @param {string} input
   * @param {string} text */
  set(input, text) {
    // The program was rebuilt meanwhile, so either build may have given the text.
    if (currentBuild() !== this.build) return text;
    const path = join(this.folder, digest(input));
    // A text that is cut short must not pass for the whole.
    writeFileSync(`${path}.${process.pid}`, text);
    renameSync(`${path}.${process.pid}`, path);
    return text;
  }
}
