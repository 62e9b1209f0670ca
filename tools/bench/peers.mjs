// The other CPU simulators, each installed from PyPI into a temporary environment.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { root } from "../shell.mjs";
import { pythonWith } from "./python.mjs";

/** @typedef {{ rate: (model: string) => Promise<number>, stop: () => void }} Peer */

/** JAX_PYTHON or FINITEWAVE_PYTHON may name a Python that has the package. One that cannot be installed gives NaN.
 * @param {"jax" | "finitewave"} name
 * @param {string} version
 * @returns {Peer} */
export function startPeer(name, version) {
  const python = process.env[`${name.toUpperCase()}_PYTHON`] ?? pythonWith(name, version);
  if (!python) return { rate: async () => Number.NaN, stop: () => {} };
  const child = spawn(python, [join(root, `tools/bench/${name}_rates.py`)], {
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
