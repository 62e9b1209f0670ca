// Files that the user has opened: result files, which pool, and tip logs, which are analysed.
import { computed, signal } from "@preact/signals";
import type { Findings, Reading } from "../core/types";
import { WorkerStopped } from "../worker/client";
import { change, setting, view } from "./address";
import { isResultFile, type LogChoices, type ResultFile, readLog, readResultFile } from "./file-reading";
import { leavingLesson } from "./lesson-return";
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
  /** None unless it could be read. */
  results?: Opened;
}

function firstLogChoices(): LogChoices {
  return {
    box: Object.fromEntries(["model", "size", "height", "edges"].map((key) => [key, setting(key)])),
    options: { unit: null, pixel_cm: null, time_unit: null, frame_ms: null,
      columns: {},
      box_cm: null,
      box_is_assumed: false,
      sheet: null,
      layer: null,
      missing: null,
      new_run_at_restart: false,
      tracking: { jump_cm: null, pair_cm: null, wall_cm: null, bridge_frames: null },
    },
  };
}

/** Merges result files. Gives those that joined, and a line for each that was left out. */
async function merge(files: ResultFile[]): Promise<{ joined: ResultFile[]; leftOut: string[]; results?: Opened }> {
  const contents = files.map((file) => file.bytes);
  const { refusals, merged } = await analyst("pool", contents);
  const joined = files.filter((_, index) => refusals[index] === undefined);
  return {
    joined,
    leftOut: files.flatMap((file, index) =>
      refusals[index] ? [`${file.name} was left out: ${refusals[index]}.`] : [],
    ),
    results: merged && { names: joined.map((file) => file.name), ...merged },
  };
}

/** The analyst is replaced without a word, which would leave a file that it was opening unexplained. */
function reportFailure(error: unknown): void {
  if (error instanceof WorkerStopped) notify("files", [`${error.message}. Open the file again.`]);
  else reportUnexpected(error);
}

/** Any stray file passes for a log, so a log only covers what is open, and closing it shows that again. */
class OpenedFiles {
  private readonly pooled = signal<Opened | undefined>(undefined);
  readonly log = signal<OpenedLog | undefined>(undefined);
  /** The last log that was read, while another file has yet to be. */
  private readonly coveredLog = signal<OpenedLog | undefined>(undefined);
  /** What closing the log would show. */
  readonly beneathLog = computed(() => this.coveredLog.value?.results ?? this.pooled.value);
  readonly results = computed(() => this.log.value?.results ?? this.beneathLog.value);
  private pooledFiles: ResultFile[] = [];
  /** Files are opened in the order in which they came. */
  private lastOpening: Promise<void> = Promise.resolve();
  /** These abort work under way, whose answer would otherwise overwrite what took its place. */
  private openings = new AbortController();
  private logReading = new AbortController();

  open(files: File[]): void {
    if (files.length === 0) return;
    const { signal } = this.openings;
    this.lastOpening = this.lastOpening.then(() => this.openNow(files, signal)).catch(reportFailure);
  }

  close(): void {
    this.openings.abort();
    this.openings = new AbortController();
    this.pooledFiles = [];
    this.pooled.value = undefined;
    this.closeAllLogs();
  }

  closeLog(): void {
    this.logReading.abort();
    this.log.value = this.coveredLog.value;
    this.coveredLog.value = undefined;
    notify("files");
  }

  async analyzeLog(file: File, choices: LogChoices): Promise<void> {
    this.logReading.abort();
    this.logReading = new AbortController();
    const { signal } = this.logReading;
    const last = this.log.value;
    if (last?.results && last.file !== file) this.coveredLog.value = last;
    notify("files");
    const log = { file, box: choices.box, options: choices.options };
    const showProgress = (progress: number): void => {
      this.log.value = { ...log, progress };
    };
    showProgress(0);
    try {
      const { outcome, tips } = await readLog(file, choices, showProgress, signal);
      const { reading, refusal, result_file } = outcome;
      const merged = result_file
        ? await merge([{ name: file.name, bytes: new TextEncoder().encode(result_file) }])
        : undefined;
      signal.throwIfAborted();
      this.log.value = { ...log, reading, tips, results: merged?.results };
      if (merged?.results) this.coveredLog.value = undefined;
      notify(
        "files",
        refusal ? [`${file.name}: ${refusal}.`] : reading.warnings.map((warning) => `${file.name}: ${warning}`),
      );
    } catch (error) {
      if (signal.aborted) return;
      this.log.value = log;
      reportFailure(error);
    }
  }

  private closeAllLogs(): void {
    this.coveredLog.value = undefined;
    this.closeLog();
  }

  private async openNow(files: File[], signal: AbortSignal): Promise<void> {
    const first = files[0] as File;
    const startsWithLog = !(await isResultFile(first));
    signal.throwIfAborted();
    if (startsWithLog || !VIEWS_OF_FILES.includes(view.value)) change({ ...leavingLesson(), view: "statistics" });
    if (startsWithLog && files.length === 1) {
      // Not awaited, so that the next file can take the place of a long log.
      this.analyzeLog(first, firstLogChoices());
      return;
    }
    const added = await Promise.all(files.map(readResultFile));
    const { joined, leftOut, results } = await merge([...this.pooledFiles, ...added]);
    signal.throwIfAborted();
    this.pooledFiles = joined;
    this.pooled.value = results;
    if (added.some((file) => joined.includes(file))) this.closeAllLogs();
    notify("files", leftOut);
  }
}

export const openedFiles = new OpenedFiles();
