// Stored records that cannot join today's, merged among themselves as far as they can be.
import type { Gathered } from "../core/generated/core";
import { progressOf } from "./opening-trials";
import type { EarlierResults, StoredRecord } from "./records";
import { openSums, refusalOf, tryMerge } from "./sums";

export interface Misfit extends StoredRecord {
  reason: string;
}

export function mergeMisfits(misfits: Misfit[]): EarlierResults[] {
  const unreadable: EarlierResults[] = [];
  const readable: (Misfit & { sums: Gathered })[] = [];
  for (const misfit of misfits) {
    const reason = refusalOf(() => readable.push({ ...misfit, sums: openSums(misfit.resultFile) }));
    if (reason !== undefined) unreadable.push({ reason, resultFile: misfit.resultFile });
  }

  const groups: typeof readable = [];
  const lanes = readable.filter((part) => part.openingTrial === undefined);
  const showings = readable.filter((part) => part.openingTrial !== undefined);
  showings.sort((a, b) => progressOf(b.sums) - progressOf(a.sums));
  for (const part of [...lanes, ...showings]) {
    const hasJoined = groups.some(({ sums }) => tryMerge(sums, part.sums) === undefined);
    // A showing that its own kind refuses is of a trial that is there already.
    const isRepeat = showings.includes(part) && groups.some(({ sums }) => sums.kind() === part.sums.kind());
    if (!hasJoined && !isRepeat) groups.push(part);
  }
  const merged = groups.map(({ reason, sums }) => ({
    reason,
    resultFile: sums.result_file(),
    findings: sums.findings(),
  }));
  for (const { sums } of readable) sums.free();
  return [...merged, ...unreadable];
}
