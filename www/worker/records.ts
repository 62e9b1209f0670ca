// What passes between the ledger and the browser's storage.
import type { Findings } from "../core/types";

export interface StoredRecord {
  key: string;
  resultFile: string;
  /** None for a record that was set aside. */
  lane?: number;
  /** Given if it holds one showing of this trial, and not the sums of a lane. */
  openingTrial?: number;
}

/** What a tab stores in its lane. */
export interface Share {
  resultFile: string;
  /** With no file, the lane's showing of that trial is deleted. */
  openingTrials: { trial: number; resultFile?: string }[];
}

/** Stored results that cannot join today's, such as those of other numerics. */
export interface EarlierResults {
  reason: string;
  resultFile: string;
  /** None if the file cannot be read. */
  findings?: Findings;
}
