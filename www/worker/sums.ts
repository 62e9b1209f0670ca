// The core's sums, whose memory has to be freed by hand.
import { Gathered } from "../core/generated/core";
import { isRefusal } from "./messages";

export const openSums = (resultFile: string): Gathered => Gathered.open(new TextEncoder().encode(resultFile));

export function mergeAndFree(into: Gathered, part: Gathered): void {
  try {
    into.merge(part);
  } finally {
    part.free();
  }
}

/** Gives why `part` does not merge, if it does not. `into` is then unchanged. */
export function tryMerge(into: Gathered, part: Gathered): string | undefined {
  return refusalOf(() => into.merge(part));
}

export function refusalOf(action: () => void): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (isRefusal(error)) return error.message;
    throw error;
  }
}
