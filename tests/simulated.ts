// Data for the tests that judge what is made of them, computed once for each build of the program.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Kept } from "../tools/kept.mjs";
import { nativeProgram } from "../tools/shell.mjs";

const kept = new Kept();

/** Runs the program on these result files. Gives the file `out` if the words name one, and else what it prints. */
function outputOf(words, results) {
  const input = JSON.stringify([words, results]);
  const known = kept.get(input);
  if (known) return known;
  const folder = mkdtempSync(join(tmpdir(), "spiral-lab-"));
  for (const [index, result] of results.entries()) writeFileSync(join(folder, `${index}.json`), result);
  const parameters = [...words.split(" "), ...results.map((_, index) => `${index}.json`)];
  const printed = execFileSync(nativeProgram, parameters, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  const output = parameters.includes("out") ? readFileSync(join(folder, "out"), "utf8") : printed;
  rmSync(folder, { recursive: true });
  return kept.set(input, output);
}

/** The result file of `spiral-lab run` with these words. */
export const simulated = (words) => outputOf(`run ${words} --out out`, []);

export const merged = (results) => outputOf("merge --out out", results);

/** What a command prints as JSON. The result files follow its words. */
export const reported = (words, ...results) => JSON.parse(outputOf(words.replace(/^\w+/, "$& --json"), results));
