// The workers that serve the views, and a hook to ask them.
import { useEffect, useState } from "preact/hooks";
import { fullCore } from "../core/load";
import { type Call, Remote, WorkerStopped } from "../worker/client";
import type { Methods } from "../worker/entry";
import { messageOf, notify, RELOAD } from "./notices";

export function reportCrash(cause: string): void {
  notify("worker", [`A background worker stopped: ${cause}. What was stored is safe.`], RELOAD);
}

let analystRemote: Remote | undefined;

/** Keeps the ledger and answers quick questions. */
export const analyst: Call = (method, ...parameters) => {
  analystRemote ??= new Remote(fullCore.module(), { onCrash: reportCrash });
  return analystRemote.call(method, ...parameters);
};

/** Runs a job some time later, unless it is no longer wanted by then. */
export type Queue = <Value>(job: (call: Call) => Promise<Value>, signal: AbortSignal) => Promise<Value>;

export const atOnce: Queue = (job) => job(analyst);

/** A slider that is being dragged would otherwise start a new worker at every step. */
const REST_AFTER_ABORT_MS = 300;
let helper: Remote | undefined;
let helperTurn: Promise<unknown> = Promise.resolve();

/** For jobs that take seconds, which would hold up the pool. They go one at a time, and end when no longer wanted. */
export const slowly: Queue = (job, signal) => {
  const outcome = helperTurn.then(async () => {
    if (helper?.isStopped && !signal.aborted) await new Promise((resolve) => setTimeout(resolve, REST_AFTER_ABORT_MS));
    signal.throwIfAborted();
    if (!helper || helper.isStopped) helper = new Remote(fullCore.module(), { onCrash: reportCrash });
    const stop = (): void => helper?.stop();
    signal.addEventListener("abort", stop);
    return job(helper.call).finally(() => signal.removeEventListener("abort", stop));
  });
  helperTurn = outcome.catch(() => {});
  return outcome;
};

/** Lets pass the errors that need no message of their own: an abort, and a crash that has been reported. */
export function reportUnexpected(error: unknown): void {
  const isExpected = error instanceof WorkerStopped || (error instanceof DOMException && error.name === "AbortError");
  if (!isExpected) notify("job", [messageOf(error)]);
}

/** Runs `task` whenever the JSON of `inputs` changes, and gives what it last published for them. */
export function useTask<Value>(
  inputs: unknown,
  task: (publish: (value: Value) => void, signal: AbortSignal) => Promise<void>,
  keepsStale = false,
): Value | undefined {
  const key = JSON.stringify(inputs);
  const [latest, setLatest] = useState<{ key: string; value: Value }>();
  // The key stands for all that the task reads.
  useEffect(() => {
    const controller = new AbortController();
    const publish = (value: Value): void => void (controller.signal.aborted || setLatest({ key, value }));
    task(publish, controller.signal).catch(reportUnexpected);
    return () => controller.abort();
  }, [key]);
  return keepsStale || latest?.key === key ? latest?.value : undefined;
}

/** One call's answer, which stays until the next comes. With no parameters nothing is asked. A refusal gives nothing. */
export function useAnswer<Name extends keyof Methods>(
  queue: Queue,
  method: Name,
  parameters: Parameters<Methods[Name]> | undefined,
): ReturnType<Methods[Name]> | undefined {
  return useTask<ReturnType<Methods[Name]> | undefined>(
    [method, parameters],
    async (publish, signal) =>
      publish(parameters && (await queue((call) => call(method, ...parameters), signal).catch(() => undefined))),
    true,
  );
}
