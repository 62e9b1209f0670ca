// The fastest CPU peer that we know, installed from PyPI into a temporary environment.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { root } from "../shell.mjs";
import { pythonWith } from "./python.mjs";

/** FINITEWAVE_PYTHON may name a Python that has it already. Gives nothing if it cannot be installed.
 * @returns {{ rate: (model: string) => Promise<number>, stop: () => void } | undefined} */
export function startFinitewave() {
  const python = process.env.FINITEWAVE_PYTHON ?? pythonWith("finitewave", "0.9.3");
  if (!python) return undefined;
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
