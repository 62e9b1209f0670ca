// The pool: workers that run trials without drawing, and short particle jobs ahead of them.
// It moves on messages and never on timers, so it keeps its pace in a hidden tab.
import { computed, signal } from "@preact/signals";
import { fullCore } from "../core/load";
import { type Call, Remote, WorkerStopped } from "../worker/client";
import { link, numberSetting, setting } from "./address";
import { type Queue, Restarts, reportUnexpected } from "./workers";

export interface TrialSource {
  /** Runs one slice of a trial on this worker. */
  work(remote: Remote): Promise<void>;
}

const MOST_AUTOMATIC_WORKERS = 6;
/** A worker with a sheet this large takes about 15 MB. */
const LARGE_SHEET_CELLS = 400 * 400;

function automaticSize(): number {
  const spareCores = Math.max(1, (navigator.hardwareConcurrency || 2) - 1);
  const { columns, rows } = link.value.shape;
  const isPhone = matchMedia("(pointer: coarse)").matches && Math.min(screen.width, screen.height) < 600;
  if (setting("embed") === "yes" || (isPhone && columns * rows > LARGE_SHEET_CELLS)) return 1;
  return isPhone ? Math.min(Math.ceil(spareCores / 3), 2) : Math.min(spareCores, MOST_AUTOMATIC_WORKERS);
}

export const poolSize = computed(() => (setting("workers") === "auto" ? automaticSize() : numberSetting("workers")));
export const isPoolPaused = signal(false);
export const trialSources = signal<TrialSource[]>([]);

interface Slot {
  remote: Remote;
  isBusy: boolean;
  turn: number;
}

class Pool {
  private readonly slots: Slot[] = [];
  private readonly urgent: ((call: Call) => Promise<void>)[] = [];
  private readonly restarts = new Restarts();

  /** A job whose worker crashed gets one more try, since the job itself may be the cause. */
  readonly enqueue: Queue = (job, signal) =>
    this.enqueueOnce(job, signal).catch((error: unknown) => {
      if (error instanceof WorkerStopped) return this.enqueueOnce(job, signal);
      throw error;
    });

  private readonly enqueueOnce: Queue = (job, signal) =>
    new Promise((resolve, reject) => {
      this.urgent.push(async (call) => (signal.aborted ? reject(signal.reason) : job(call).then(resolve, reject)));
      this.dispatch();
    });

  /** Gives work to each idle worker, and starts or stops workers to match the pool's size. */
  dispatch(): void {
    const { slots } = this;
    // With the pool off, one worker still serves the particles.
    const size = Math.max(poolSize.peek(), 1);
    while (slots.length > size && !slots.at(-1)?.isBusy) slots.pop()?.remote.stop();
    for (let index = 0; index < size; index++) {
      const isUnavailable = slots[index]?.isBusy || slots[index]?.remote.isStopped;
      const work = isUnavailable ? undefined : this.nextWork(index);
      if (!work) continue;
      const slot = slots[index] ?? this.newSlot(index);
      slots[index] = slot;
      slot.isBusy = true;
      work(slot)
        .catch(reportUnexpected)
        .finally(() => {
          slot.isBusy = false;
          this.dispatch();
        });
    }
  }

  private nextWork(index: number): ((slot: Slot) => Promise<void>) | undefined {
    const job = this.urgent.shift();
    if (job) return (slot) => job(slot.remote.call);
    const sources = trialSources.peek();
    if (index >= poolSize.peek() || isPoolPaused.peek() || sources.length === 0) return undefined;
    return async (slot) => sources[slot.turn++ % sources.length]?.work(slot.remote);
  }

  /** Once the restarts are used up, a slot keeps its stopped worker, and the others go on without it. */
  private newSlot(index: number): Slot {
    const onCrash = (cause: string): void => {
      if (!this.restarts.request(cause)) return;
      this.slots[index] = this.newSlot(index);
      this.dispatch();
    };
    return { remote: new Remote(fullCore.module(), { onCrash }), isBusy: false, turn: index };
  }
}

const pool = new Pool();

/** For jobs of a fraction of a second. */
export const inPool: Queue = pool.enqueue;

export function startPool(): void {
  for (const input of [poolSize, isPoolPaused, trialSources]) input.subscribe(() => pool.dispatch());
}
