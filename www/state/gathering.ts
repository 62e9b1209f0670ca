// The statistics of one run: its trials, its findings, and its place in storage. Other settings get another gathering.
import { signal } from "@preact/signals";
import { read_link } from "../core/generated/starter";
import type { Link } from "../core/types";
import type { Statement } from "../worker/book";
import { type Remote, WorkerStopped } from "../worker/client";
import type { EarlierResults } from "../worker/records";
import { announceClearing } from "./clearings";
import { messageOf, sentence } from "./notices";
import type { TrialSource } from "./pool";
import { storage } from "./storage";
import { claimLane, firstTrialOf, isForScreenOf, TRIALS_ON_SCREEN } from "./trial-numbers";
import { analyst, reportUnexpected } from "./workers";

const MS_BETWEEN_STATEMENTS = 1000;
const ownLane = claimLane();

/** Names each gathering's book in the ledger, and holds a new one back until those before it are stored. */
class Shelf {
  private booksOpened = 0;
  private closings: Promise<unknown> = Promise.resolve();

  newKey(): string {
    return String(this.booksOpened++);
  }

  addClosing(closing: Promise<void>): void {
    this.closings = Promise.all([this.closings, closing]);
  }

  allClosed(): Promise<unknown> {
    return this.closings;
  }
}

const shelf = new Shelf();

export class Gathering implements TrialSource {
  readonly statement = signal<Statement | undefined>(undefined);
  /** Why its trials cannot run. */
  readonly failure = signal<string | undefined>(undefined);
  readonly earlier = signal<EarlierResults[]>([]);
  /** Another tab has deleted its records, so it must give way to a new gathering. */
  readonly isCleared = signal(false);
  private readonly key = shelf.newKey();
  private readonly opened: Promise<number>;
  private readonly running = new Map<Remote, { trial: number; reportedAtMs: number }>();
  private nextPoolTrial = 0;
  /** The last trial of this lane that was given to the screen. Any other there is one that a link opens with. */
  private givenToScreen: number | undefined;
  private readonly rescuedFile: string | undefined;
  private mayStore: boolean;
  private hasStored = false;
  private isClosed = false;
  private statedAtMs = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly run: string,
    readonly student: number,
    /** The gathering whose book was lost with the analyst. Storage may lack what that had gathered. */
    lost?: Gathering,
  ) {
    this.rescuedFile = lost?.statement.peek()?.share.resultFile ?? lost?.rescuedFile;
    this.mayStore = lost?.mayStore ?? true;
    this.opened = this.open();
    this.opened.then(() => this.refresh()).catch(reportUnexpected);
  }

  /** Gives the first trial of this tab's lane. */
  private async open(): Promise<number> {
    await shelf.allClosed();
    const lane = await ownLane;
    await analyst("openBook", this.key, this.run, Number((read_link(this.run) as Link).values.seed), lane);
    await this.restore(lane);
    this.nextPoolTrial = firstTrialOf(this.student, lane) + TRIALS_ON_SCREEN;
    return firstTrialOf(this.student, lane);
  }

  private async restore(lane: number): Promise<void> {
    const stored = await storage.load(this);
    const ownSums = stored?.find((record) => record.lane === lane && record.openingTrial === undefined);
    // A rescued file holds all that the lane's own record does.
    const rescued = this.rescuedFile === undefined ? [] : [{ key: "", lane, resultFile: this.rescuedFile }];
    const records = [...(stored ?? []).filter((record) => record !== ownSums || rescued.length === 0), ...rescued];
    const { misfits, earlier } = await analyst("restore", this.key, records);
    this.earlier.value = earlier;
    const inTheWay = misfits.filter((record) => record.lane === lane);
    const isLaneFree = inTheWay.length === 0 || (await storage.setAside(this, inTheWay));
    // What could not be read, or not be moved, must not be overwritten.
    if (stored === undefined || !isLaneFree) this.mayStore = false;
    this.hasStored = ownSums !== undefined && !inTheWay.some(({ key }) => key === ownSums.key);
  }

  private async refresh(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.statedAtMs = performance.now();
    const statement = await analyst("statement", this.key);
    if (this.mayStore && (statement.findings.frames > 0 || this.hasStored)) {
      const outcome = await storage.save(this, await ownLane, statement.share, this.hasStored);
      if (outcome === "saved") this.hasStored = true;
      if (outcome === "cleared") this.isCleared.value = true;
    }
    this.statement.value = statement;
  }

  private async record(trial: number, resultFile: string | undefined, isFinal: boolean): Promise<void> {
    if (this.isClosed) return;
    await analyst("record", this.key, trial, resultFile, isFinal);
    this.refreshSoon();
  }

  private refreshSoon(): void {
    const refresh = (): void => {
      if (!this.isClosed) this.refresh().catch(reportUnexpected);
    };
    if (performance.now() - this.statedAtMs > MS_BETWEEN_STATEMENTS) refresh();
    else this.timer ??= setTimeout(refresh, MS_BETWEEN_STATEMENTS);
  }

  /** A link may name a trial of another student or of the pool, which is shown but is theirs to count. */
  async recordOnScreen(trial: number, resultFile: string | undefined, isFinal: boolean): Promise<void> {
    await this.opened;
    if (trial === this.givenToScreen) await this.record(trial, resultFile, isFinal);
    else if (isForScreenOf(this.student, trial) && !this.isClosed) {
      await analyst("recordOpeningTrial", this.key, trial, resultFile, isFinal);
      this.refreshSoon();
    }
  }

  async nextOnScreen(after: number): Promise<number> {
    const first = await this.opened;
    const isInLane = after >= first && after < first + TRIALS_ON_SCREEN;
    this.givenToScreen = await analyst("firstMissing", this.key, isInLane ? after + 1 : first);
    return this.givenToScreen;
  }

  private async takePoolTrial(): Promise<number> {
    for (;;) {
      const trial = await analyst("firstMissing", this.key, this.nextPoolTrial);
      // Another worker may have taken it during the wait.
      if (trial >= this.nextPoolTrial) {
        this.nextPoolTrial = trial + 1;
        return trial;
      }
    }
  }

  async work(remote: Remote): Promise<void> {
    let running = this.running.get(remote);
    try {
      await this.opened;
      if (!running) {
        running = { trial: await this.takePoolTrial(), reportedAtMs: performance.now() };
        if (this.isClosed) return;
        this.running.set(remote, running);
        await remote.call("beginTrial", this.key, this.run, running.trial);
      }
      const isDue = performance.now() - running.reportedAtMs > MS_BETWEEN_STATEMENTS;
      const { isOver, resultFile, failedStart } = await remote.call("continueTrial", this.key, isDue);
      if (isOver) this.running.delete(remote);
      if (resultFile === undefined) return;
      running.reportedAtMs = performance.now();
      await this.record(running.trial, resultFile, isOver);
      if (failedStart) {
        const { findings } = await analyst("statement", this.key);
        if (findings.frames === 0 && findings.failed_starts >= failedStart.limit) {
          this.failure.value = sentence(failedStart.message);
        }
      }
    } catch (error) {
      // The trial of a crashed worker stays in the sums as far as it was reported, as censored.
      if (remote.isStopped) this.running.delete(remote);
      if (this.isClosed || remote.isStopped) return;
      this.failure.value = sentence(messageOf(error));
      if (running && !(error instanceof WorkerStopped)) await this.record(running.trial, undefined, false);
    }
  }

  /** "store" keeps running trials as censored, "forget" deletes every lane, and "drop" leaves storage as it is. */
  close(fate: "store" | "forget" | "drop"): void {
    this.isClosed = true;
    if (fate !== "store") this.mayStore = false;
    for (const remote of this.running.keys()) remote.call("dropTrial", this.key).catch(reportUnexpected);
    const finish = async (): Promise<void> => {
      // Clear must work whatever went wrong before it.
      await this.opened.catch(() => {});
      if (fate === "store") await this.refresh();
      if (fate === "forget") {
        await storage.forget(this);
        announceClearing(this);
      }
      await analyst("closeBook", this.key);
    };
    shelf.addClosing(finish().catch(reportUnexpected));
  }
}
