// What passes between the ledger and the browser's storage.
import type { Findings } from "../core/types";

export interface StoredRecord {
  key: string;
  resultFile: string;
  /** None for a record that was set aside. */
  lane?: number;
}

/** What a tab stores in its lane. */
export interface Share {
  resultFile: string;
}

/** Stored results that cannot join today's, such as those of other numerics. */
export interface EarlierResults {
  reason: string;
  resultFile: string;
  /** None if the file cannot be read. */
  findings?: Findings;
}
