// Files that the user has opened: result files, which pool, and tip logs, which are analysed.
import { signal } from "@preact/signals";
import type { Findings, Reading } from "../core/types";
import { change, setting, view } from "./address";
import { isResultFile, type LogChoices, type ResultFile, readLog, readResultFile } from "./file-reading";
import { notify } from "./notices";
import { analyst, reportUnexpected } from "./workers";

const VIEWS_OF_FILES = ["statistics", "particles", "termination"];

export interface Opened {
  names: string[];
  findings: Findings;
  resultFile: string;
}

export interface OpenedLog extends LogChoices {
  file: File;
  /** The share done, while it is being read. */
  progress?: number;
  reading?: Reading;
  tips?: Float64Array;
}

function firstLogChoices(): LogChoices {
  return {
    box: Object.fromEntries(["model", "size", "height", "edges"].map((key) => [key, setting(key)])),
    options: { unit: null, pixel_cm: null, time_unit: null, frame_ms: null, columns: {} },
  };
}

class OpenedFiles {
  readonly results = signal<Opened | undefined>(undefined);
  readonly log = signal<OpenedLog | undefined>(undefined);
  private pooled: ResultFile[] = [];
  /** Files are opened in the order in which they came. */
  private lastOpening: Promise<void> = Promise.resolve();
  /** Aborts the work under way, whose answer would otherwise overwrite what took its place. */
  private work = new AbortController();

  open(files: File[]): void {
    if (files.length === 0) return;
    this.lastOpening = this.lastOpening.then(() => this.openNow(files, this.work.signal)).catch(reportUnexpected);
  }

  close(): void {
    this.abortWork();
    this.pooled = [];
    this.results.value = undefined;
    this.log.value = undefined;
    notify("files");
  }

  /** Takes the place of all that is open. */
  async analyzeLog(file: File, choices: LogChoices): Promise<void> {
    this.close();
    const { signal } = this.work;
    const log = { file, box: choices.box, options: choices.options };
    const showProgress = (progress: number): void => {
      this.log.value = { ...log, progress };
    };
    showProgress(0);
    try {
      const { outcome, tips } = await readLog(file, choices, showProgress, signal);
      signal.throwIfAborted();
      const { reading, refusal, result_file } = outcome;
      this.log.value = { ...log, reading, tips };
      if (result_file) await this.pool([{ name: file.name, bytes: new TextEncoder().encode(result_file) }], signal);
      // Result files that are opened later replace a log, and do not join it.
      this.pooled = [];
      notify(
        "files",
        refusal ? [`${file.name}: ${refusal}.`] : reading.warnings.map((warning) => `${file.name}: ${warning}`),
      );
    } catch (error) {
      if (!signal.aborted) this.log.value = log;
      reportUnexpected(error);
    }
  }

  private abortWork(): void {
    this.work.abort();
    this.work = new AbortController();
  }

  private async openNow(files: File[], signal: AbortSignal): Promise<void> {
    const first = files[0] as File;
    const startsWithLog = !(await isResultFile(first));
    signal.throwIfAborted();
    if (startsWithLog || !VIEWS_OF_FILES.includes(view.value)) change({ view: "statistics" });
    if (startsWithLog && files.length === 1) {
      // Not awaited, so that the next file can take the place of a long log.
      this.analyzeLog(first, firstLogChoices());
      return;
    }
    const refusals = await this.pool(await Promise.all(files.map(readResultFile)), signal);
    if (this.pooled.length > 0) {
      this.abortWork();
      this.log.value = undefined;
    }
    notify("files", refusals);
  }

  /** Adds result files to those that are open. Gives a line for each that was left out. */
  private async pool(added: ResultFile[], signal: AbortSignal): Promise<string[]> {
    const files = [...this.pooled, ...added];
    const contents = files.map((file) => file.bytes);
    const { refusals, merged } = await analyst("pool", contents);
    signal.throwIfAborted();
    this.pooled = files.filter((_, index) => refusals[index] === undefined);
    if (merged) this.results.value = { names: this.pooled.map((file) => file.name), ...merged };
    return files.flatMap((file, index) => (refusals[index] ? [`${file.name} was left out: ${refusals[index]}.`] : []));
  }
}

export const openedFiles = new OpenedFiles();
