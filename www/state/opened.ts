// Files that the user has opened: result files, which pool, and recordings, which are analysed.

import { computed, effect, signal } from "@preact/signals";
import type { Findings } from "../core/types";
import { type Remote, WorkerStopped } from "../worker/client";
import type { Analysis } from "../worker/readers/readers";
import { change, view } from "./address";
import { isResultFile, type ResultFile, readLinkFile, readResultFile } from "./file-reading";
import { leavingLesson } from "./lesson-return";
import { inPageWords } from "./messages";
import { notify } from "./notices";
import { type Choices, firstChoices, forCore, startReader } from "./recording-reader";
import { analyst, reportUnexpected } from "./workers";

const VIEWS_OF_FILES = ["statistics", "particles", "termination", "data"];
const ONE_AT_A_TIME = "Open films and tables one at a time. To pool them, save the results of each, and open those.";

export interface Opened {
  names: string[];
  findings: Findings;
  resultFile: string;
}

/** A tip log or a film. While it is read again with other choices, it keeps what the last ones gave. */
export interface OpenedRecording {
  file: File;
  choices: Choices;
  /** The share done, while it is being read. */
  progress?: number;
  analysis?: Analysis;
  /** The worker that has a film open. */
  projector?: Remote;
  /** None unless it could be read. */
  results?: Opened;
}

/** Merges result files. Gives those that joined, and a line for each that was left out. */
async function merge(files: ResultFile[]): Promise<{ joined: ResultFile[]; leftOut: string[]; results?: Opened }> {
  const contents = files.map((file) => file.bytes);
  const { refusals, merged } = await analyst("pool", contents);
  const joined = files.filter((_, index) => refusals[index] === undefined);
  return {
    joined,
    leftOut: files.flatMap((file, index) =>
      refusals[index] ? [`${file.name} was left out: ${inPageWords(refusals[index])}.`] : [],
    ),
    results: merged && { names: joined.map((file) => file.name), ...merged },
  };
}

/** The analyst is replaced without a word, which would leave a file that it was opening unexplained. */
function reportFailure(error: unknown): void {
  if (error instanceof WorkerStopped) notify("files", [`${error.message}. Open the file again.`]);
  else reportUnexpected(error);
}

/** Any stray file passes for a recording, so one only covers what is open, and closing it shows that again. */
class OpenedFiles {
  private readonly pooled = signal<Opened | undefined>(undefined);
  readonly recording = signal<OpenedRecording | undefined>(undefined);
  /** The last recording that was read, while another file has yet to be. */
  private readonly coveredRecording = signal<OpenedRecording | undefined>(undefined);
  /** What closing the recording would show. */
  readonly beneathRecording = computed(() => this.coveredRecording.value?.results ?? this.pooled.value);
  readonly results = computed(() => this.recording.value?.results ?? this.beneathRecording.value);
  private pooledFiles: ResultFile[] = [];
  /** Files are opened in the order in which they came. */
  private lastOpening: Promise<void> = Promise.resolve();
  /** These abort work under way, whose answer would otherwise overwrite what took its place. */
  private openings = new AbortController();
  private reading = new AbortController();
  private projectors: (Remote | undefined)[] = [];

  constructor() {
    effect(() => this.stopUnusedProjectors());
  }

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
    this.closeAllRecordings();
  }

  closeRecording(): void {
    this.reading.abort();
    this.recording.value = this.coveredRecording.value;
    this.coveredRecording.value = undefined;
    notify("files");
  }

  async analyze(file: File, choices: Choices): Promise<void> {
    this.reading.abort();
    this.reading = new AbortController();
    const { signal } = this.reading;
    const last = this.recording.value;
    if (last?.results && last.file !== file && last.progress === undefined) this.coveredRecording.value = last;
    notify("files");
    const meanwhile = { ...(last?.file === file ? last : {}), file, choices };
    const showProgress = (progress: number): void => {
      if (!signal.aborted) this.recording.value = { ...meanwhile, progress };
    };
    showProgress(0);
    const reader = startReader(showProgress);
    try {
      const analysis = await reader.runUntilAborted((call) => call("analyzeRecording", file, forCore(choices)), signal);
      const { film, refusal, result_file } = analysis.outcome;
      const merged = result_file
        ? await merge([{ name: file.name, bytes: new TextEncoder().encode(result_file) }])
        : undefined;
      signal.throwIfAborted();
      const projector = film?.cleaning ? reader : undefined;
      this.recording.value = { file, choices, analysis, projector, results: merged?.results };
      if (merged?.results) this.coveredRecording.value = undefined;
      notify("files", refusal ? [`${file.name}: ${inPageWords(refusal)}.`] : []);
    } catch (error) {
      if (signal.aborted) return;
      this.recording.value = { file, choices };
      // A reader that crashed has said why.
      if (!reader.isStopped) reportFailure(error);
    } finally {
      if (this.recording.value?.projector !== reader) reader.stop();
    }
  }

  private stopUnusedProjectors(): void {
    const used = [this.recording.value?.projector, this.coveredRecording.value?.projector];
    for (const projector of this.projectors) if (!used.includes(projector)) projector?.stop();
    this.projectors = used;
  }

  private closeAllRecordings(): void {
    this.coveredRecording.value = undefined;
    this.closeRecording();
  }

  private async openNow(files: File[], signal: AbortSignal): Promise<void> {
    const first = files[0] as File;
    const isRecording = files.length === 1 && !(await isResultFile(first));
    const fragment = isRecording ? await readLinkFile(first) : undefined;
    signal.throwIfAborted();
    if (fragment) {
      location.hash = fragment;
      return;
    }
    if (isRecording || !VIEWS_OF_FILES.includes(view.value))
      change({ ...leavingLesson(), view: isRecording ? "data" : "statistics" });
    if (isRecording) {
      // Not awaited, so that the next file can take the place of a long recording.
      this.analyze(first, firstChoices());
      return;
    }
    const hasRecording = (await Promise.all(files.map(isResultFile))).includes(false);
    const added = await Promise.all(files.map(readResultFile));
    const { joined, leftOut, results } = await merge([...this.pooledFiles, ...added]);
    signal.throwIfAborted();
    this.pooledFiles = joined;
    this.pooled.value = results;
    if (added.some((file) => joined.includes(file))) this.closeAllRecordings();
    notify("files", hasRecording ? [...leftOut, ONE_AT_A_TIME] : leftOut);
  }
}

export const openedFiles = new OpenedFiles();
