// The workers that serve the views.
import { fullCore } from "../core/load";
import { type Call, Remote, WorkerStopped } from "../worker/client";
import { messageOf, notify, RELOAD } from "./notices";

export function reportCrash(cause: string): void {
  notify("worker", [`A background worker stopped: ${cause}. What was stored is safe.`], RELOAD);
}

/** A worker that starts at its first call. It is never replaced, since the ledger would be lost with it. */
class Analyst {
  private remote: Remote | undefined;

  readonly call: Call = (method, ...parameters) => {
    this.remote ??= new Remote(fullCore.module(), { onCrash: reportCrash });
    return this.remote.call(method, ...parameters);
  };
}

/** Keeps the ledger and answers quick questions. */
export const analyst: Call = new Analyst().call;

/** Runs a job some time later, unless it is no longer wanted by then. */
export type Queue = <Value>(job: (call: Call) => Promise<Value>, signal: AbortSignal) => Promise<Value>;

export const atOnce: Queue = (job) => job(analyst);

/** A slider that is being dragged would otherwise start a new worker at every step. */
const REST_AFTER_ABORT_MS = 300;

/** A worker that takes one job at a time, and is stopped to abort it. */
class SlowWorker {
  private remote: Remote | undefined;
  private lastJob: Promise<unknown> = Promise.resolve();

  readonly enqueue: Queue = (job, signal) => {
    const outcome = this.lastJob.then(() => this.run(job, signal));
    this.lastJob = outcome.catch(() => {});
    return outcome;
  };

  private async run<Value>(job: (call: Call) => Promise<Value>, signal: AbortSignal): Promise<Value> {
    if (this.remote?.isStopped && !signal.aborted)
      await new Promise((resolve) => setTimeout(resolve, REST_AFTER_ABORT_MS));
    signal.throwIfAborted();
    if (!this.remote || this.remote.isStopped) this.remote = new Remote(fullCore.module(), { onCrash: reportCrash });
    return this.remote.runUntilAborted(job, signal);
  }
}

/** For jobs that take seconds, which would hold up the pool. They go one at a time, and end when no longer wanted. */
export const slowly: Queue = new SlowWorker().enqueue;

/** Lets pass the errors that need no message of their own: an abort, and a crash that has been reported. */
export function reportUnexpected(error: unknown): void {
  const isExpected = error instanceof WorkerStopped || (error instanceof DOMException && error.name === "AbortError");
  if (!isExpected) notify("job", [messageOf(error)]);
}
