// Who runs which trials. Each student of a class has a range of numbers, and each of their tabs a lane within it, so
// that whatever they gather can be merged.
import { computed } from "@preact/signals";
import { fresh_seed } from "../core/generated/starter";
import { setting } from "./address";

const TRIALS_PER_STUDENT = 1e9;
const TRIALS_PER_LANE = 1e7;
const LANES = TRIALS_PER_STUDENT / TRIALS_PER_LANE;
/** The first of a lane's trials are for the screen, and the rest for the pool. */
export const TRIALS_ON_SCREEN = 1e6;
const STUDENT_KEY = "spiral-lab-student";

/** This browser's number in a class, drawn once and kept between visits. */
class StudentNumber {
  private number: number | undefined;

  get(): number {
    try {
      const stored = Number(localStorage.getItem(STUDENT_KEY));
      this.number ??= Number.isInteger(stored) && stored > 0 && stored < 1e6 ? stored : fresh_seed();
      localStorage.setItem(STUDENT_KEY, String(this.number));
    } catch {
      // With storage blocked, the number lasts for this visit.
    }
    this.number ??= fresh_seed();
    return this.number;
  }
}

const ownNumber = new StudentNumber();

/** 0 outside a class. */
export const student = computed(() => (setting("class") === "yes" ? ownNumber.get() : 0));

export const firstTrialOf = (student: number, lane: number): number =>
  student * TRIALS_PER_STUDENT + lane * TRIALS_PER_LANE;

/** A trial's number within its lane, which is all that a visitor needs. */
export const shortTrial = (trial: number): number => trial % TRIALS_PER_LANE;

/** Whether one of this student's lanes keeps the trial for the screen. */
export const isForScreenOf = (student: number, trial: number): boolean =>
  Math.floor(trial / TRIALS_PER_STUDENT) === student && trial % TRIALS_PER_LANE < TRIALS_ON_SCREEN;

/** Takes the lowest lane that no other tab holds, for the life of the page. */
export async function claimLane(): Promise<number> {
  try {
    for (let lane = 0; lane < LANES; lane++) {
      const isClaimed = await new Promise<boolean>((resolve, reject) => {
        const hold = (lock: Lock | null): Promise<void> | undefined => {
          resolve(lock !== null);
          return lock ? new Promise(() => {}) : undefined;
        };
        navigator.locks.request(`spiral-lab-lane-${lane}`, { ifAvailable: true }, hold).catch(reject);
      });
      if (isClaimed) return lane;
    }
  } catch {
    // Plain http has no locks, and blocked storage refuses them. A lane drawn by lot seldom clashes.
  }
  return fresh_seed() % LANES;
}
