// Measures the command line.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { nativeProgram, outputOf } from "../shell.mjs";

/** @param {string} workload
 * @param {string} settings */
export const nativeRate = (workload, settings) =>
  Number(outputOf([nativeProgram, "bench", workload, settings, "--duration-ms", "300"]));

/** Observed tissue ms a second of a whole `run`, whose time includes the starts and the report.
 * @param {string} settings
 * @param {number} tissueS
 * @param {number} jobs */
export function runRate(settings, tissueS, jobs) {
  const startedAt = performance.now();
  const words = `run ${settings} --tissue-seconds ${tissueS} --jobs ${jobs} --json`.split(" ");
  const report = JSON.parse(outputOf([nativeProgram, ...words]) ?? "{}");
  return (1e6 * report.tissue_s) / (performance.now() - startedAt);
}

/** The wall time of a command, and its peak memory where Linux tells it.
 * @param {string[]} parameters */
export async function cost(...parameters) {
  const startedAt = performance.now();
  const child = spawn(nativeProgram, parameters, { stdio: "ignore" });
  let peakMb = Number.NaN;
  const watch = setInterval(() => {
    try {
      peakMb = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1]) / 1024 || peakMb;
    } catch {
      // It has ended, or this is not Linux.
    }
  }, 10);
  const [status] = await once(child, "exit");
  clearInterval(watch);
  if (status !== 0) throw new Error(`spiral-lab ${parameters.join(" ")} failed`);
  return { seconds: (performance.now() - startedAt) / 1000, peakMb };
}

/** The cost of analysing a log with no particle column, in which five pairs are born, circle and annihilate.
 * @param {number} rows */
export async function logCost(rows) {
  const folder = mkdtempSync(join(tmpdir(), "spiral-lab-"));
  const path = join(folder, "tips.csv");
  const file = openSync(path, "w");
  let text = "t_ms,x_cm,y_cm,chirality\n";
  for (let frame = 0, written = 0; written < rows; frame++) {
    for (let pair = 0; pair < 5; pair++) {
      const age = (frame + 97 * pair) % 500;
      const reach = 0.05 + 0.3 * Math.sin((Math.PI * age) / 450);
      const turn = age / 18;
      for (const sign of age < 450 ? [1, -1] : []) {
        text += `${frame},${(0.5 + pair + sign * reach * Math.cos(turn)).toFixed(5)},${(0.5 + ((2 * pair) % 5) + sign * reach * Math.sin(turn)).toFixed(5)},${sign}\n`;
        written++;
      }
    }
    if (text.length > 1e6 || written >= rows) {
      writeSync(file, text);
      text = "";
    }
  }
  closeSync(file);
  return cost("analyze", path).finally(() => rmSync(folder, { recursive: true }));
}
