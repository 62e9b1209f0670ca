// Runs other programs for the build and test scripts.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const targetFolder = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
const PROGRAM_ENDING = process.platform === "win32" ? ".exe" : "";
export const nativeProgram = join(targetFolder, "release", `spiral-lab${PROGRAM_ENDING}`);

/** @typedef {Record<string, string>} Variables */

/** Progress goes to standard error, since `npm pack` prints its result on standard output.
 * @param {string} line */
export function say(line) {
  process.stderr.write(`${line}\n`);
}

/** @param {string} message
 * @returns {never} */
export function stop(message) {
  say(message);
  process.exit(1);
}

/** @param {string[]} command
 * @param {Variables} variables */
export function succeeds([program = "", ...parameters], variables = {}) {
  const env = { ...process.env, ...variables };
  // On Windows npm is a script, which only a shell can start.
  const shell = process.platform === "win32" && program === "npm";
  return spawnSync(program, parameters, { cwd: root, env, shell, stdio: ["ignore", 2, 2] }).status === 0;
}

/** Ends the script if the command fails.
 * @param {string[]} command
 * @param {Variables} variables */
export function run(command, variables = {}) {
  if (!succeeds(command, variables)) stop(`Failed: ${command.join(" ")}`);
}

/** Runs a command in whatever time the others leave idle. It ends with this script, at the latest.
 * @param {string[]} command
 * @returns {Promise<{ hasSucceeded: boolean, output: string }>} */
export function runWhenIdle([program = "", ...parameters]) {
  const child = spawn(program, parameters, { cwd: root, stdio: ["ignore", "pipe", "pipe"] });
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  process.on("exit", () => child.kill("SIGKILL"));
  return Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]).then(
    ([out, errors, [status]]) => ({
      hasSucceeded: status === 0,
      output: out + errors,
    }),
  );
}

/** What the command prints, or undefined if it fails.
 * @param {string[]} command */
export function outputOf([program = "", ...parameters]) {
  const outcome = spawnSync(program, parameters, { cwd: root, encoding: "utf8", maxBuffer: 1 << 26 });
  return outcome.status === 0 ? outcome.stdout.trim() : undefined;
}

/** The first of these programs that is on the PATH.
 * @param {string[]} names */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name + PROGRAM_ENDING))).find(existsSync);
}

/** The command that runs a script of an installed package.
 * @param {string} script
 * @param {string[]} parameters */
export function packageScript(script, ...parameters) {
  return [process.execPath, join(root, "node_modules", script), ...parameters];
}
