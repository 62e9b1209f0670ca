// Gathered statistics between visits: one result file for each run, student and lane, in IndexedDB.
// A tab writes only its own lane, so two tabs never overwrite each other.
import { signal } from "@preact/signals";
import { createStore, delMany, get, keys, set, type UseStore } from "idb-keyval";

/** False once the browser has refused to read or write. The statistics then live in memory alone. */
export const isStoring = signal(true);

let store: UseStore | undefined;

async function attempt<Value>(action: (store: UseStore) => Promise<Value>): Promise<Value | undefined> {
  try {
    store ??= createStore("spiral-lab", "results");
    const value = await action(store);
    isStoring.value = true;
    return value;
  } catch {
    isStoring.value = false;
    return undefined;
  }
}

const prefixOf = (run: string, student: number): string => `1|${run}|${student}|`;
const keysUnder = async (prefix: string, store: UseStore): Promise<string[]> =>
  (await keys<string>(store)).filter((key) => key.startsWith(prefix));

/** The result file of each lane, or nothing if they could not be read. */
export function loadLanes(run: string, student: number): Promise<[lane: number, resultFile: string][] | undefined> {
  const prefix = prefixOf(run, student);
  return attempt(async (store) => {
    const read = async (key: string): Promise<[number, string]> => [
      Number(key.slice(prefix.length)),
      String(await get(key, store)),
    ];
    return Promise.all((await keysUnder(prefix, store)).map(read));
  });
}

export function saveLane(run: string, student: number, lane: number, resultFile: string): Promise<void> {
  return attempt((store) => set(prefixOf(run, student) + lane, resultFile, store));
}

export function forgetLanes(run: string, student: number): Promise<void> {
  return attempt(async (store) => delMany(await keysUnder(prefixOf(run, student), store), store));
}
