// Gathered statistics between visits: one result file for each run, student and lane, in IndexedDB.
// A tab writes only its own lane, so two tabs never overwrite each other.
import { signal } from "@preact/signals";
import { createStore, delMany, get, keys, set, type UseStore } from "idb-keyval";

export interface StoredLane {
  lane: number;
  resultFile: string;
}

const prefixOf = (run: string, student: number): string => `1|${run}|${student}|`;
const keysUnder = async (prefix: string, store: UseStore): Promise<string[]> =>
  (await keys<string>(store)).filter((key) => key.startsWith(prefix));

class LaneStorage {
  /** False once the browser has refused to read or write. The statistics then live in memory alone. */
  readonly isWorking = signal(true);
  private store: UseStore | undefined;

  /** Gives nothing if the lanes could not be read. */
  load(run: string, student: number): Promise<StoredLane[] | undefined> {
    const prefix = prefixOf(run, student);
    return this.attempt(async (store) => {
      const read = async (key: string): Promise<StoredLane> => ({
        lane: Number(key.slice(prefix.length)),
        resultFile: String(await get(key, store)),
      });
      return Promise.all((await keysUnder(prefix, store)).map(read));
    });
  }

  save(run: string, student: number, { lane, resultFile }: StoredLane): Promise<void> {
    return this.attempt((store) => set(prefixOf(run, student) + lane, resultFile, store));
  }

  forget(run: string, student: number): Promise<void> {
    return this.attempt(async (store) => delMany(await keysUnder(prefixOf(run, student), store), store));
  }

  private async attempt<Value>(action: (store: UseStore) => Promise<Value>): Promise<Value | undefined> {
    try {
      this.store ??= createStore("spiral-lab", "results");
      const value = await action(this.store);
      this.isWorking.value = true;
      return value;
    } catch {
      this.isWorking.value = false;
      return undefined;
    }
  }
}

export const storage = new LaneStorage();
