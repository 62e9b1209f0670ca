// The fastest CPU peer that we know, installed from PyPI into a temporary environment.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { root, say, succeeds } from "../shell.mjs";

/** FINITEWAVE_PYTHON may name a Python that has it already. Gives nothing if it cannot be installed.
 * @returns {{ rate: (model: string) => Promise<number>, stop: () => void } | undefined} */
export function startFinitewave() {
  const folder = mkdtempSync(join(tmpdir(), "finitewave-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const python = process.env.FINITEWAVE_PYTHON ?? join(folder, "bin", "python");
  if (!process.env.FINITEWAVE_PYTHON) {
    say("Installing Finitewave 0.9.3 into a temporary environment");
    if (
      !succeeds(["python3", "-m", "venv", folder]) ||
      !succeeds([python, "-m", "pip", "install", "-q", "finitewave==0.9.3"])
    )
      return undefined;
  }
  const child = spawn(python, [join(root, "tools/bench/finitewave_rates.py")], {
    env: { ...process.env, NUMBA_NUM_THREADS: "1" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const rate = async (/** @type {string} */ model) => {
    child.stdin.write(`${model}\n`);
    return Number((await lines.next()).value);
  };
  return { rate, stop: () => child.stdin.end() };
}
