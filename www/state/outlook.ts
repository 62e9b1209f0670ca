// What chiral particles make of the data shown: a predicted tau, and the null control.
import { useRef } from "preact/hooks";
import type { ChiralForecast, NullControl, Outlook } from "../core/types";
import type { Call } from "../worker/client";
import { messageOf } from "./notices";
import { dataName, type Shown } from "./shown";
import { useTask } from "./use-task";
import { slowly } from "./workers";

/** A fit takes seconds, so it is made again only when the tissue time has grown by this factor. */
const GROWTH_BETWEEN_FITS = 1.6;
/** With less tissue than this, its noise hides that of the particles, and a quick fit does as well. */
const AMPLE_TISSUE_S = 100;
const AMPLE_EFFORT = 3;
/** About this much more tissue calls for one more unit of effort, or the particles' noise would set the interval of tau. */
const TISSUE_S_PER_EFFORT = 25;
const MOST_EFFORT = 16;

/** A long fit is made only while an earlier answer is there to be shown. */
function effortFor(tissueS: number, hasAnswer: boolean): number {
  if (tissueS < AMPLE_TISSUE_S) return 1;
  return hasAnswer ? Math.min(Math.round(tissueS / TISSUE_S_PER_EFFORT), MOST_EFFORT) : AMPLE_EFFORT;
}

export interface Attempt<Value> {
  result?: Value;
  obstacle?: string;
}

/** Runs `job` on the result file now and then. The last answer stays until the next, for as long as it is of these data. */
function useRefitted<Value>(
  { findings, resultFile }: Shown,
  job: (call: Call, resultFile: string, effort: number) => Promise<Value>,
): Attempt<Value> {
  const tissueS = findings?.tissue_s ?? 0;
  const of = dataName.value;
  const growth = Math.floor(Math.log(tissueS) / Math.log(GROWTH_BETWEEN_FITS));
  // Young data grow faster than a fit is made. So one that has begun is left to finish, and the next waits for it.
  const fitted = useRef({ of, growth, isRunning: false });
  if (fitted.current.of !== of || !fitted.current.isRunning) fitted.current = { of, growth, isRunning: false };
  const answeredOf = useRef("");
  const latest = useTask<Attempt<Value> & { of: string; tissueS: number }>(
    [of, fitted.current.growth],
    async (publish, signal) => {
      if (!resultFile) return;
      const own = fitted.current;
      own.isRunning = true;
      const effort = effortFor(tissueS, answeredOf.current === of);
      const attempt = await slowly((call) => job(call, resultFile, effort), signal).then(
        (result) => ({ result }),
        (error) => ({ obstacle: messageOf(error) }),
      );
      own.isRunning = false;
      if ("result" in attempt) answeredOf.current = of;
      publish({ ...attempt, of, tissueS });
    },
    true,
  );
  // Less tissue than before means that the data were cleared.
  return latest?.of === of && latest.tissueS <= tissueS ? latest : {};
}

export function useOutlook(data: Shown): Outlook | undefined {
  const own = useRefitted(data, (call, resultFile, effort) => call("outlook", resultFile, effort)).result;
  const outlook = data.study?.outlook ?? own;
  const chain = data.findings?.forecasts.from_rates?.log10_tau;
  // The chain costs nothing, so it is always of the latest data.
  if (!chain || outlook?.best?.predictor !== "chain") return outlook;
  return { ...outlook, best: { ...outlook.best, log10_tau: chain } };
}

export function useNullControl(data: Shown): Attempt<NullControl> {
  const own = useRefitted(data, (call, resultFile, effort) =>
    call("nullControl", resultFile, 2 * Math.min(effort, AMPLE_EFFORT)),
  );
  return data.study ? { result: data.study.null_control ?? undefined } : own;
}

/** `areasCm2` must not change. */
export function useChiralForecasts(data: Shown, areasCm2: number[]): Attempt<ChiralForecast[]> {
  return useRefitted(data, (call, resultFile, effort) => call("chiralForecasts", resultFile, areasCm2, effort));
}
