// The workers that serve the views.
import { signal } from "@preact/signals";
import { fullCore } from "../core/load";
import { type Call, Remote, WorkerStopped } from "../worker/client";
import { messageOf, notify, RELOAD } from "./notices";

export function reportCrash(cause: string): void {
  notify("worker", [`A background worker stopped: ${cause}. What was stored is safe.`], RELOAD);
}

const MOST_RESTARTS = 5;

/** Bounds the replacing of crashed workers, since a cause that lasts would have them start and crash for ever. */
export class Restarts {
  private used = 0;

  /** Gives whether the worker may be replaced, and reports the crash if not. */
  request(cause: string): boolean {
    if (this.used === MOST_RESTARTS) {
      reportCrash(cause);
      return false;
    }
    this.used++;
    return true;
  }
}

/** Rises when the analyst is replaced. Its ledger is then lost, and the gatherings have to open their books again. */
export const analystsReplaced = signal(0);

/** A worker that starts at its first call. */
class Analyst {
  private readonly restarts = new Restarts();
  private remote: Remote | undefined;

  readonly call: Call = (method, ...parameters) => {
    this.remote ??= new Remote(fullCore.module(), { onCrash: (cause) => this.onCrash(cause) });
    return this.remote.call(method, ...parameters);
  };

  private onCrash(cause: string): void {
    if (!this.restarts.request(cause)) return;
    this.remote = undefined;
    analystsReplaced.value++;
  }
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

/** Lets pass the errors that need no message of their own: an abort, and a crash, which its worker's owner handles. */
export function reportUnexpected(error: unknown): void {
  const isExpected = error instanceof WorkerStopped || (error instanceof DOMException && error.name === "AbortError");
  if (!isExpected) notify("job", [messageOf(error)]);
}
