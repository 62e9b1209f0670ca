// Keeps the merged sums of each gathering, and turns them into findings.
import { Gathered } from "../core/generated/core";
import type { Findings } from "../core/types";
import { Book, type Statement } from "./book";
import { mergeMisfits } from "./earlier";
import type { EarlierResults, StoredRecord } from "./records";
import { mergeAndFree } from "./sums";

const books = new Map<string, Book>();

function book(key: string): Book {
  const found = books.get(key);
  if (!found) throw new Error("The gathering is closed.");
  return found;
}

export const ledger = {
  openBook(key: string, link: string, seed: number, lane: number): void {
    ledger.closeBook(key);
    books.set(key, new Book(link, seed, lane));
  },
  /** Gives the records that could not join, and what they hold. */
  restore(key: string, records: StoredRecord[]): { misfits: StoredRecord[]; earlier: EarlierResults[] } {
    const misfits = book(key).restore(records);
    return { misfits, earlier: mergeMisfits(misfits) };
  },
  closeBook(key: string): void {
    books.get(key)?.free();
    books.delete(key);
  },
  firstMissing: (key: string, trial: number): number => book(key).firstMissing(trial),
  record: (key: string, trial: number, resultFile: string | undefined, isFinal: boolean): void =>
    book(key).record(trial, resultFile, isFinal),
  recordOpeningTrial: (key: string, trial: number, resultFile: string | undefined, isFinal: boolean): void =>
    book(key).openingTrials.record(trial, resultFile, isFinal),
  statement: (key: string): Statement => book(key).statement(),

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
