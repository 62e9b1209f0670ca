// What an experiment has shown so far.
import type { Arm } from "../../core/types";
import { interval, known, ratioOfLogs } from "../estimates";
import { counted, short } from "../format";

export interface Conclusion {
  value: number;
  outcome: "Longer" | "Shorter" | "Not yet known";
  detail: string;
}

/** With 0 to 4 events seen, 97.5% of the time fewer than these are expected (Garwood, Biometrika 28, 437, 1936). */
const MOST_EXPECTED_ENDINGS = [3.689, 5.572, 7.225, 8.767, 10.242];

/** On fewer endings, a trial that is still running weighs so much that the interval of a ratio is too narrow. */
const hasEnoughEndings = (arm: Arm): boolean => arm.endings >= MOST_EXPECTED_ENDINGS.length;

/** Whether an arm with too few endings for a mean has run long enough to show that its mean is above the other's. */
function outlasts(arm: Arm, other: Arm): boolean {
  const mostExpected = MOST_EXPECTED_ENDINGS[arm.endings];
  if (!mostExpected || !other.log10_tau_measured) return false;
  return Math.log10(arm.tissue_s / mostExpected) > other.log10_tau_measured.high;
}

/** Each arm's measured time to the end against the first arm's. `name` puts an arm's value into words. */
export function conclusions([baseline, ...others]: Arm[], name: (value: number) => string): Conclusion[] {
  if (!baseline) return [];
  const seenIn = (arm: Arm): string =>
    `${counted(arm.endings, "ending")} in ${short(arm.tissue_s)} s of tissue with ${name(arm.value)}`;
  return others.map((arm) => {
    const { value, log10_tau_measured: own } = arm;
    const seen = `So far: ${seenIn(arm)}, against ${seenIn(baseline)}.`;
    const byHowMuch = `with ${name(value)}, though too few trials have ended to say by how much. ${seen}`;
    if (outlasts(arm, baseline)) return { value, outcome: "Longer", detail: `Chaos lasts longer ${byHowMuch}` };
    if (outlasts(baseline, arm)) return { value, outcome: "Shorter", detail: `Chaos ends sooner ${byHowMuch}` };
    if (![arm, baseline].every(hasEnoughEndings)) return { value, outcome: "Not yet known", detail: seen };
    const ratio = own && baseline.log10_tau_measured && ratioOfLogs(own, baseline.log10_tau_measured);
    const endings = `${counted(arm.endings, "ending")} against ${baseline.endings}`;
    const detail = known(ratio)
      ? `With ${name(value)}, chaos lasts ${interval(ratio)} times as long as with ${name(baseline.value)}, from ${endings}.`
      : seen;
    if (ratio && ratio.low > 1) return { value, outcome: "Longer", detail };
    if (ratio && ratio.high < 1) return { value, outcome: "Shorter", detail };
    const factor = ratio && Math.max(ratio.high, 1 / ratio.low);
    const bound =
      factor && factor < 3 ? ` Any change is at most about a factor of ${Math.ceil(10 * factor) / 10}.` : "";
    return { value, outcome: "Not yet known", detail: detail + bound };
  });
}
