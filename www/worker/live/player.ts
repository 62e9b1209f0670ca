// Paces the trial on screen. It never waits for the page, and sends a frame only when the page has asked for one.
import { type Extras, emit, isRefusal, type Pace, type Plan } from "../messages";
import { Alarm } from "./alarm";
import { Session } from "./session";

/** With no frame asked for in this long, nobody is watching, and the tissue waits. */
const UNWATCHED_AFTER_MS = 1000;
/** While the tissue keeps up with the clock. */
const MS_BETWEEN_TICKS = 8;

class Player {
  private readonly alarm = new Alarm(() => this.tick());
  private session: Session | undefined;
  private pace: Pace = { speed: 0, duty: 1 };
  private extras: Extras = { isFilming: false };
  private isFrameWanted = false;
  private askedAtMs = 0;
  private tickedAtMs = 0;

  begin(id: number, plan: Plan): void {
    this.endSession();
    this.session = new Session(id, plan);
    this.session.setExtras(this.extras);
    this.askForFrame();
  }

  askForFrame(): void {
    this.isFrameWanted = true;
    this.askedAtMs = performance.now();
    this.alarm.ringSoon();
  }

  setPace(pace: Pace): void {
    this.pace = pace;
    this.tickedAtMs = performance.now();
    this.askedAtMs = performance.now();
    this.session?.resetClock();
    this.alarm.ringSoon();
  }

  setExtras(extras: Extras): void {
    this.extras = extras;
    this.session?.setExtras(extras);
    this.alarm.ringSoon();
  }

  stepOnce(): void {
    this.session?.stepOnce();
    this.alarm.ringSoon();
  }

  touch(text: string): number | undefined {
    this.alarm.ringSoon();
    return this.session?.touch(text);
  }

  moveElectrodes(link: string): void {
    this.session?.moveElectrodes(link);
    this.alarm.ringSoon();
  }

  stateHash(): string | undefined {
    return this.session?.stateHash();
  }

  private get isWatched(): boolean {
    return performance.now() - this.askedAtMs < UNWATCHED_AFTER_MS;
  }

  private tick(): void {
    const { session } = this;
    if (!session) return;
    try {
      this.play(session);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      emit({
        type: "failure",
        session: session.id,
        message: error.message,
        failedStartLimit: session.reportFailedStart(),
      });
      this.endSession();
    }
  }

  private play(session: Session): void {
    const nowMs = performance.now();
    const elapsedMs = nowMs - this.tickedAtMs;
    this.tickedAtMs = nowMs;
    const isBehind = session.compute(this.isWatched ? this.pace : { ...this.pace, speed: 0 }, elapsedMs);
    session.sendResultsIfDue();
    if (this.isFrameWanted && session.hasFrameToShow) {
      this.isFrameWanted = false;
      const { isAtStop } = session.sendFrame();
      if (isAtStop) this.pace.speed = 0;
    }
    if (isBehind) this.alarm.ringSoon();
    else if (session.owesResults || (this.pace.speed > 0 && this.isWatched)) this.alarm.ringAfter(MS_BETWEEN_TICKS);
  }

  private endSession(): void {
    this.session?.free();
    this.session = undefined;
  }
}

const player = new Player();

/** The methods that the page may call. */
export const live = {
  begin: (id: number, plan: Plan): void => player.begin(id, plan),
  askForFrame: (): void => player.askForFrame(),
  setPace: (pace: Pace): void => player.setPace(pace),
  setExtras: (extras: Extras): void => player.setExtras(extras),
  stepOnce: (): void => player.stepOnce(),
  touch: (text: string): number | undefined => player.touch(text),
  moveElectrodes: (link: string): void => player.moveElectrodes(link),
  stateHash: (): string | undefined => player.stateHash(),
};
