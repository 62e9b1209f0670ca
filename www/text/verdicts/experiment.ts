// What an experiment has shown so far.
import type { Arm } from "../../core/types";
import { interval, known, ratioOfLogs } from "../estimates";
import { counted } from "../format";

export interface Conclusion {
  value: number;
  outcome: "Longer" | "Shorter" | "Not yet known";
  detail: string;
}

/** Each arm's measured time to the end against the first arm's. `name` puts an arm's value into words. */
export function conclusions([baseline, ...others]: Arm[], name: (value: number) => string): Conclusion[] {
  if (!baseline) return [];
  return others.map((arm) => {
    const { value, log10_tau_measured: own } = arm;
    const ratio = own && baseline.log10_tau_measured && ratioOfLogs(own, baseline.log10_tau_measured);
    const endings = `${counted(arm.endings, "ending")} against ${baseline.endings}`;
    const detail = known(ratio)
      ? `With ${name(value)}, chaos lasts ${interval(ratio)} times as long as with ${name(baseline.value)}, from ${endings}.`
      : `With ${name(value)} there are too few endings for a ratio: ${endings}.`;
    if (ratio && ratio.low > 1) return { value, outcome: "Longer", detail };
    if (ratio && ratio.high < 1) return { value, outcome: "Shorter", detail };
    const factor = ratio && Math.max(ratio.high, 1 / ratio.low);
    const bound = factor && factor < 3 ? ` Any change is under a factor of ${Math.ceil(10 * factor) / 10}.` : "";
    return { value, outcome: "Not yet known", detail: detail + bound };
  });
}
