// Files that the user has opened: result files, which pool, and tip logs, which are analysed.
import { signal } from "@preact/signals";
import { fullCore } from "../core/load";
import type { Findings, LogOptions, Reading } from "../core/types";
import { Remote } from "../worker/client";
import { change, setting, view } from "./address";
import { notify } from "./notices";
import { analyst, reportCrash, reportUnexpected } from "./workers";

const LARGEST_RESULT_BYTES = 32 << 20;

export interface Opened {
  names: string[];
  findings: Findings;
  resultFile: string;
}

/** How to read a tip log. `box` holds its model, size and edges as settings. */
export interface LogChoices {
  box: Record<string, string>;
  options: LogOptions;
}

export interface OpenedLog extends LogChoices {
  file: File;
  /** The share done, while it is being read. */
  progress?: number;
  reading?: Reading;
  tips?: Float64Array;
}

export const opened = signal<Opened | undefined>(undefined);
export const openedLog = signal<OpenedLog | undefined>(undefined);

let pooled: { name: string; bytes: Uint8Array }[] = [];
let reader: Remote | undefined;
let turn: Promise<void> = Promise.resolve();

export function closeFiles(): void {
  reader?.stop();
  pooled = [];
  opened.value = openedLog.value = undefined;
  notify("files");
}

/** Adds result files to those that are open. Gives a line for each that was left out. */
async function pool(added: typeof pooled): Promise<string[]> {
  const files = [...pooled, ...added];
  const { refusals, merged } = await analyst(
    "pool",
    files.map((file) => file.bytes),
  );
  pooled = files.filter((_, index) => refusals[index] === undefined);
  if (merged) opened.value = { names: pooled.map((file) => file.name), ...merged };
  return files.flatMap((file, index) => (refusals[index] ? [`${file.name} was left out: ${refusals[index]}.`] : []));
}

export async function analyzeLog(file: File, choices: LogChoices): Promise<void> {
  closeFiles();
  const log = { file, box: choices.box, options: choices.options };
  openedLog.value = { ...log, progress: 0 };
  // A worker of its own can be stopped at once, and hands back the memory that a large log takes.
  const own = new Remote(fullCore.module(), {
    onEvent: (event) => {
      if (event.type === "progress") openedLog.value = { ...log, progress: event.share };
    },
    onCrash: reportCrash,
  });
  reader = own;
  try {
    const [{ reading, refusal, result_file }, tips] = await own.call(
      "analyzeLog",
      file,
      new URLSearchParams(log.box).toString(),
      log.options,
    );
    openedLog.value = { ...log, reading, tips };
    if (result_file) await pool([{ name: file.name, bytes: new TextEncoder().encode(result_file) }]);
    pooled = [];
    notify(
      "files",
      refusal ? [`${file.name}: ${refusal}.`] : reading.warnings.map((warning) => `${file.name}: ${warning}`),
    );
  } catch (error) {
    if (reader === own && openedLog.value) openedLog.value = log;
    reportUnexpected(error);
  } finally {
    own.stop();
  }
}

async function isResultFile(file: File): Promise<boolean> {
  const start = new Uint8Array(await file.slice(0, 16).arrayBuffer()).find((byte) => byte > 0x20 && byte < 0x80);
  return start === "{".charCodeAt(0) || /\.json$/i.test(file.name);
}

async function open(files: File[]): Promise<void> {
  const areResults = await Promise.all(files.map((file) => isResultFile(file).catch(() => true)));
  if (!["statistics", "particles", "termination"].includes(view.value) || !areResults[0])
    change({ view: "statistics" });
  if (files[0] && files.length === 1 && !areResults[0]) {
    const box = Object.fromEntries(["model", "size", "edges"].map((key) => [key, setting(key)]));
    return void analyzeLog(files[0], {
      box,
      options: { unit: null, pixel_cm: null, time_unit: null, frame_ms: null, columns: {} },
    });
  }
  // A file that cannot be read, such as a folder, counts as empty.
  const bytesOf = async (file: File): Promise<Uint8Array> =>
    new Uint8Array(
      await file
        .slice(0, LARGEST_RESULT_BYTES)
        .arrayBuffer()
        .catch(() => new ArrayBuffer(0)),
    );
  const refusals = await pool(
    await Promise.all(files.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) }))),
  );
  if (pooled.length > 0) openedLog.value = undefined;
  notify("files", refusals);
}

export function openFiles(files: File[]): void {
  if (files.length > 0) turn = turn.then(() => open(files)).catch(reportUnexpected);
}
