// `npm run bench:films`, and the end of `npm run bench`: the memory that a long film takes, and tips in films beside optimap.
// OPTIMAP_PYTHON may name a Python that has it already.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { nativeProgram, root, run, stop } from "../shell.mjs";
import { filmCost } from "./film-memory.mjs";
import { pythonWith } from "./python.mjs";

run(["cargo", "build", "--locked", "--release"]);
console.log("| A film of 256 x 256 | Wall time, s | Peak memory, MB |\n| --- | --- | --- |");
for (const { frames, order } of [
  { frames: 1000, order: "C" },
  { frames: 10_000, order: "C" },
  { frames: 10_000, order: "Fortran" },
]) {
  const { seconds, peakMb } = await filmCost(frames, order === "Fortran");
  console.log(`| ${frames} frames, ${order} order | ${seconds.toFixed(1)} | ${peakMb.toFixed(0)} |`);
}
console.log();

const python = process.env.OPTIMAP_PYTHON ?? pythonWith("optimap", "0.3.1") ?? stop("optimap cannot be installed");
const { status } = spawnSync(python, ["-B", join(root, "tools/bench/films_beside_optimap.py"), nativeProgram], {
  env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MPLBACKEND: "Agg" },
  stdio: "inherit",
});
process.exitCode = status ?? 1;
