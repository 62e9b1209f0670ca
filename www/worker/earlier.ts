// Stored records that cannot join today's, merged among themselves as far as they can be.
import type { Gathered } from "../core/generated/core";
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
  for (const part of readable) {
    const hasJoined = groups.some(({ sums }) => tryMerge(sums, part.sums) === undefined);
    if (!hasJoined) groups.push(part);
  }
  const merged = groups.map(({ reason, sums }) => ({
    reason,
    resultFile: sums.result_file(),
    findings: sums.findings(),
  }));
  for (const { sums } of readable) sums.free();
  return [...merged, ...unreadable];
}
