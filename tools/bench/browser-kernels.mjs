// Times the core's workloads inside a browser's worker.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generatedFolder } from "../build-core.mjs";

/** @typedef {(link: string, ageMs: number, workload: string, durationMs: number) => Promise<number>} Timer */

const WORKER = `
  const benches = new Map();
  let memory;
  onmessage = async ({ data: { wasm, link, ageMs, workload, durationMs } }) => {
    if (wasm) {
      memory = initSync({ module: wasm }).memory;
      return postMessage(null);
    }
    const key = link + ageMs;
    if (!benches.has(key)) benches.set(key, new Benchmark(link, ageMs));
    postMessage(workload === "memory" ? memory.buffer.byteLength : benches.get(key).rate(workload, durationMs));
  };`;

/** Starts a worker in a blank page. The workload "memory" gives the bytes that its core has taken.
 * @param {{ evaluate(script: string): Promise<unknown> }} page
 * @param {string} name Tells the workers of one page apart.
 * @returns {Promise<Timer>} */
export async function startTimer(page, name) {
  const source =
    readFileSync(join(generatedFolder, "core.js"), "utf8")
      .replace(/^export \{.*$/m, "")
      .replace(/^export /gm, "") + WORKER;
  const wasm = readFileSync(join(generatedFolder, "core_bg.wasm"), "base64");
  /** @param {string} message */
  const ask = (message) =>
    page.evaluate(`new Promise((resolve, reject) => {
      ${name}.onmessage = ({ data }) => resolve(data);
      ${name}.onerror = ({ message }) => reject(new Error(message));
      ${name}.postMessage(${message});
    })`);
  await page.evaluate(
    `void (globalThis.${name} = new Worker(URL.createObjectURL(new Blob([${JSON.stringify(source)}]))))`,
  );
  await ask(`{ wasm: Uint8Array.from(atob("${wasm}"), (letter) => letter.charCodeAt(0)) }`);
  return async (link, ageMs, workload, durationMs) =>
    Number(await ask(JSON.stringify({ link, ageMs, workload, durationMs })));
}
