// Gathered statistics between visits: result files in IndexedDB, under the keys that docs/hosting.md lists.
// A tab writes only its own lane, so two tabs never overwrite each other.
import { signal } from "@preact/signals";
import { createStore, delMany, getMany, keys, promisifyRequest, type UseStore } from "idb-keyval";
import type { Share, StoredRecord } from "../worker/records";

/** Whose statistics they are. */
export interface Owner {
  run: string;
  student: number;
}

const LANE = "1";
const OPENING_TRIAL = "opening";
const ASIDE = "aside";

const keyOf = (kind: string, { run, student }: Owner, ...rest: (string | number)[]): string =>
  [kind, run, student, ...rest].join("|");

async function keysOf(owner: Owner, store: UseStore): Promise<string[]> {
  const prefixes = [LANE, OPENING_TRIAL, ASIDE].map((kind) => keyOf(kind, owner, ""));
  return (await keys(store)).map(String).filter((key) => prefixes.some((prefix) => key.startsWith(prefix)));
}

function recordOf(key: string, resultFile: string): StoredRecord {
  const [kind, , , lane, trial] = key.split("|");
  return {
    key,
    resultFile,
    lane: kind === ASIDE ? undefined : Number(lane),
    openingTrial: trial ? Number(trial) : undefined,
  };
}

class LaneStorage {
  /** False once the browser has refused to read or write. The statistics then live in memory alone. */
  readonly isWorking = signal(true);
  private store: UseStore | undefined;

  /** Gives nothing if the records could not be read. */
  load(owner: Owner): Promise<StoredRecord[] | undefined> {
    return this.attempt(async (store) => {
      const found = await keysOf(owner, store);
      const files = await getMany(found, store);
      // Another tab may have deleted one between the two reads.
      return found.flatMap((key, index) => (files[index] === undefined ? [] : recordOf(key, String(files[index]))));
    });
  }

  /** A lane that was stored and is gone has been cleared by another tab, and is not written back. */
  save(owner: Owner, lane: number, share: Share, wasStored: boolean): Promise<"saved" | "cleared" | undefined> {
    return this.write(async (records) => {
      const key = keyOf(LANE, owner, lane);
      if (wasStored && (await promisifyRequest(records.count(key))) === 0) return "cleared";
      records.put(share.resultFile, key);
      for (const { trial, resultFile } of share.openingTrials) {
        const keyOfTrial = keyOf(OPENING_TRIAL, owner, lane, trial);
        if (resultFile === undefined) records.delete(keyOfTrial);
        else records.put(resultFile, keyOfTrial);
      }
      return "saved";
    });
  }

  /** Moves records to keys that no tab writes, which frees their lane. Gives whether it could. */
  async setAside(owner: Owner, misfits: StoredRecord[]): Promise<boolean> {
    const isMoved = await this.write(async (records) => {
      for (const [index, { key, resultFile, openingTrial }] of misfits.entries()) {
        records.put(resultFile, keyOf(ASIDE, owner, `${Date.now()}-${index}`, openingTrial ?? ""));
        records.delete(key);
      }
      return true;
    });
    return isMoved ?? false;
  }

  forget(owner: Owner): Promise<void> {
    return this.attempt(async (store) => delMany(await keysOf(owner, store), store));
  }

  /** In one transaction, which no other tab can come between. */
  private write<Value>(action: (records: IDBObjectStore) => Promise<Value>): Promise<Value | undefined> {
    return this.attempt((store) =>
      store("readwrite", async (records) => {
        const [value] = await Promise.all([action(records), promisifyRequest(records.transaction)]);
        return value;
      }),
    );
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
