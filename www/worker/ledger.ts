// Keeps the merged sums of each gathering, and turns them into findings.
import { Gathered } from "../core/generated/core";
import type { Findings } from "../core/types";

interface Book {
  seed: number;
  /** This tab's finished trials, with those that it stored on earlier visits. */
  finished: Gathered;
  /** The latest sums of each trial that is still running. */
  running: Map<number, Gathered>;
  /** What other tabs have stored. It is shown, but never stored again. */
  borrowed: Gathered[];
}

export interface Statement {
  findings: Findings;
  /** This tab's share, to store. */
  ownFile: string;
  resultFile: string;
}

const books = new Map<string, Book>();
const open = (resultFile: string): Gathered => Gathered.open(new TextEncoder().encode(resultFile));

function mergeAndFree(into: Gathered, part: Gathered): void {
  try {
    into.merge(part);
  } finally {
    part.free();
  }
}

function book(key: string): Book {
  const found = books.get(key);
  if (!found) throw new Error("The gathering is closed.");
  return found;
}

export const ledger = {
  openBook(key: string, link: string, seed: number): void {
    ledger.closeBook(key);
    books.set(key, { seed, finished: Gathered.empty(link), running: new Map(), borrowed: [] });
  },
  restore(key: string, resultFile: string, isOwn: boolean): void {
    if (isOwn) mergeAndFree(book(key).finished, open(resultFile));
    else book(key).borrowed.push(open(resultFile));
  },
  closeBook(key: string): void {
    const { finished, running = [], borrowed = [] } = books.get(key) ?? {};
    for (const sums of [finished, ...running.values(), ...borrowed]) sums?.free();
    books.delete(key);
  },
  firstMissing: (key: string, trial: number): number => book(key).finished.first_missing(book(key).seed, trial),

  /** Replaces a trial's sums, or with no file withdraws them. A trial that is already finished stays as it is. */
  record(key: string, trial: number, resultFile: string | undefined, isFinal: boolean): void {
    const { finished, running } = book(key);
    running.get(trial)?.free();
    running.delete(trial);
    if (resultFile === undefined || ledger.firstMissing(key, trial) !== trial) return;
    if (isFinal) mergeAndFree(finished, open(resultFile));
    else running.set(trial, open(resultFile));
  },
  statement(key: string): Statement {
    const { finished, running, borrowed } = book(key);
    const all = finished.copy();
    try {
      for (const sums of running.values()) all.merge(sums);
      const ownFile = all.result_file();
      for (const sums of borrowed) all.merge(sums);
      return { findings: all.findings(), ownFile, resultFile: borrowed.length > 0 ? all.result_file() : ownFile };
    } finally {
      all.free();
    }
  },

  /** Merges all files that agree with the most of the others, and gives for each file why it was left out, if it was. */
  pool(files: Uint8Array[]): { refusals: (string | undefined)[]; merged?: { findings: Findings; resultFile: string } } {
    const refusals: (string | undefined)[] = files.map(() => undefined);
    const opened = files.map((bytes, index) => {
      try {
        return Gathered.open(bytes);
      } catch (error) {
        refusals[index] = (error as Error).message;
        return undefined;
      }
    });
    const kinds = opened.map((sums) => sums?.kind());
    const votes = kinds.map((kind) => (kind === undefined ? 0 : kinds.filter((other) => other === kind).length));
    const [all] = opened.splice(votes.indexOf(Math.max(...votes)), 1, undefined);
    if (!all) return { refusals };
    opened.forEach((sums, index) => {
      try {
        if (sums) mergeAndFree(all, sums);
      } catch (error) {
        refusals[index] = (error as Error).message;
      }
    });
    const merged = { findings: all.findings(), resultFile: all.result_file() };
    all.free();
    return { refusals, merged };
  },
};
