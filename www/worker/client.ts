// The page's end of a worker.
import type { jobs } from "./jobs";
import type { ledger } from "./ledger";
import type { live } from "./live/player";
import type { Request, Response, WorkerEvent } from "./messages";
import type { readers } from "./readers/readers";

export type Methods = typeof live & typeof jobs & typeof ledger & typeof readers;

// The bundler finds a worker's script only where it is spelled out like this.
const backgroundWorker = (): Worker => new Worker(new URL("./entry.ts", import.meta.url));
export const liveWorker = (): Worker => new Worker(new URL("./live/entry.ts", import.meta.url));

/** The worker is gone, as against a refusal of one call. */
export class WorkerStopped extends Error {}

export type Call = <Name extends keyof Methods>(
  method: Name,
  ...parameters: Parameters<Methods[Name]>
) => Promise<ReturnType<Methods[Name]>>;

export interface Listeners {
  onEvent?: (event: WorkerEvent) => void;
  onCrash: (cause: string) => void;
}

export class Remote {
  private readonly pending = new Map<number, { resolve: (value: never) => void; reject: (error: Error) => void }>();
  private readonly ready: Promise<void>;
  private nextId = 0;
  private stopped: WorkerStopped | undefined;

  constructor(
    module: Promise<WebAssembly.Module>,
    { onEvent, onCrash }: Listeners,
    private readonly worker = backgroundWorker(),
  ) {
    const crash = (cause: string): void => {
      if (this.stopped) return;
      this.stop(cause);
      onCrash(cause);
    };
    this.ready = module.then((module) => this.send({ module })).catch((error: Error) => crash(error.message));
    this.worker.onerror = (event) => {
      event.preventDefault();
      crash(event.message || "its script could not be loaded");
    };
    this.worker.onmessage = ({ data }: MessageEvent<Response>) => {
      if ("event" in data) return onEvent?.(data.event);
      if ("crash" in data) return crash(data.crash);
      const call = this.pending.get(data.id);
      this.pending.delete(data.id);
      if ("refusal" in data) call?.reject(new Error(data.refusal));
      else call?.resolve(data.value as never);
    };
  }

  private send(request: Request): void {
    this.worker.postMessage(request);
  }

  readonly call: Call = async (method, ...parameters) => {
    await this.ready;
    if (this.stopped) throw this.stopped;
    const id = this.nextId++;
    return new Promise<never>((resolve, reject) => {
      this.pending.set(id, { resolve, reject });
      this.send({ id, method, parameters });
    });
  };

  /** A worker hears nothing while it computes, so an abort stops it for good. */
  async runUntilAborted<Value>(job: (call: Call) => Promise<Value>, signal: AbortSignal): Promise<Value> {
    const stop = (): void => this.stop();
    signal.addEventListener("abort", stop);
    try {
      return await job(this.call);
    } finally {
      signal.removeEventListener("abort", stop);
    }
  }

  get isStopped(): boolean {
    return this.stopped !== undefined;
  }

  stop(cause = "it was no longer needed"): void {
    this.stopped = new WorkerStopped(`A worker stopped: ${cause}`);
    this.worker.terminate();
    for (const call of this.pending.values()) call.reject(this.stopped);
    this.pending.clear();
  }
}
