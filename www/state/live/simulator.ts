// The page's end of the worker that computes the trial on screen.
import { starterCore } from "../../core/load";
import { type Call, type Listeners, liveWorker, Remote } from "../../worker/client";
import { link, model, setting } from "../address";
import { companionBirths, isFilming, isPlaying } from "./signals";

/** A cell fires every 70 ms or more, so at this speed no spot flashes three times a second (WCAG 2.3.1). */
const CALM_SPEED = 0.15;
/** Slower cells can play that much faster. */
export const calmSpeed = (): number => Number((CALM_SPEED * model.value.windows.time_scale).toPrecision(2));
/** At the automatic speed, a slow device keeps this share of a core free, and plays more slowly. */
const AUTO_DUTY = 0.7;
/** Flat out, frames are drawn less often, which leaves the time to the tissue. */
const MS_BETWEEN_FRAMES_FLAT_OUT = 50;

function speedOf(choice: string): number {
  if (choice === "auto") return calmSpeed();
  return choice === "max" ? Infinity : Number(choice);
}

export class Simulator {
  private remote: Remote | undefined;

  constructor(private readonly listeners: Listeners) {}

  /** Starts the worker, unless it is running. */
  start(): void {
    if (this.remote && !this.remote.isStopped) return;
    this.remote = new Remote(starterCore.module(), this.listeners, liveWorker());
    this.sendExtras();
  }

  /** A call that fails gives nothing: a crash is reported once, by the worker's own listener. */
  readonly tell: Call = async (method, ...parameters) =>
    (await this.remote?.call(method, ...parameters).catch(() => undefined)) as never;

  sendPace(): void {
    const choice = setting("speed");
    this.tell("setPace", { speed: isPlaying.value ? speedOf(choice) : 0, duty: choice === "auto" ? AUTO_DUTY : 1 });
  }

  sendExtras(): void {
    const creation = companionBirths.value;
    this.tell("setExtras", {
      isFilming: isFilming.value,
      particles: creation && { link: link.value.fragment, creation },
    });
  }

  /** Asks only when the page can draw, so that a slow device builds no queue. */
  askForNextFrame(): void {
    const ask = (): number => requestAnimationFrame(() => this.tell("askForFrame"));
    if (setting("speed") === "max") setTimeout(ask, MS_BETWEEN_FRAMES_FLAT_OUT);
    else ask();
  }
}
