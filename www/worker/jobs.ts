// Work that needs no picture: background trials, particles, and theory.
import * as core from "../core/generated/core";
import type {
  AreaCurves,
  Arm,
  AttractionPoint,
  ChiralForecast,
  CreationReport,
  Ensemble,
  FirstReactions,
  LinearModel,
  NullControl,
  Oscillation,
  Outlook,
  PaperFigures,
  ParticleFit,
  PowerLaw,
  Prediction,
  Role,
} from "../core/types";
import { isRefusal } from "./messages";

/** Between slices a worker is free for something more urgent. */
const TRIAL_SLICE_MS = 150;
const PARTICLE_SLICE_MS = 40;

interface TrialProgress {
  isOver: boolean;
  resultFile?: string;
  /** No start kept its tips. The settings are at fault if `limit` trials fail so, and none runs. */
  failedStart?: { message: string; limit: number };
}

/** The running trial of each gathering. */
const trials = new Map<string, core.Tissue>();

export const jobs = {
  beginTrial(key: string, link: string, trial: number): void {
    jobs.dropTrial(key);
    trials.set(key, new core.Tissue(link, trial, false));
  },
  /** Gives the trial's sums if it is over, or if they are asked for. */
  continueTrial(key: string, wantsResults: boolean): TrialProgress {
    const tissue = trials.get(key);
    try {
      tissue?.advance(Infinity, TRIAL_SLICE_MS);
    } catch (error) {
      const limit = isRefusal(error) ? tissue?.failed_start_limit() : undefined;
      if (limit === undefined) throw error;
      return {
        isOver: true,
        resultFile: tissue?.result_file(),
        failedStart: { message: (error as Error).message, limit },
      };
    }
    const isOver = tissue?.is_over() ?? true;
    // Taking the scene empties the list of events, which nobody draws here.
    if (wantsResults) tissue?.take_scene();
    return { isOver, resultFile: isOver || wantsResults ? tissue?.result_file() : undefined };
  },
  dropTrial(key: string): void {
    trials.get(key)?.free();
    trials.delete(key);
  },

  /** Trials `from..to`, or as many of them as fit in a slice, with the time that they took. */
  firstReactions(
    model: LinearModel,
    particles: number,
    from: number,
    to: number,
  ): { batches: FirstReactions[]; elapsedMs: number } {
    const startedAt = performance.now();
    const batches: FirstReactions[] = [];
    for (
      let next = from, size = 1;
      next < to && performance.now() - startedAt < PARTICLE_SLICE_MS;
      next += size, size *= 2
    ) {
      batches.push(core.first_reactions(model, particles, next, Math.min(next + size, to)));
    }
    return { batches, elapsedMs: performance.now() - startedAt };
  },
  pooledRates: (model: LinearModel, batches: FirstReactions[], creation: PowerLaw): AttractionPoint =>
    core.pooled_rates(model, batches, creation),
  attractionPoint: (model: LinearModel, creation: PowerLaw, trials: number): AttractionPoint =>
    core.attraction_point(model, creation, trials),
  runWithCreation: (link: string, creation: PowerLaw, trials: number): CreationReport =>
    core.run_with_creation(link, creation, trials),
  ensemble: (oscillation: Oscillation, d: number, durationMs: number, paths: number): Ensemble =>
    core.ensemble(oscillation, d, durationMs, paths),
  fitParticles: (resultFile: string, paths: number): ParticleFit => core.fit_particles(resultFile, paths),
  outlook: (resultFile: string, effort: number): Outlook => core.outlook(resultFile, effort),
  chiralForecasts: (resultFile: string, areasCm2: number[], effort: number): ChiralForecast[] =>
    core.chiral_forecasts(resultFile, Float64Array.from(areasCm2), effort),
  nullControl: (resultFile: string, effort: number): NullControl => core.null_control(resultFile, effort),
  compareArm: (resultFile: string, key: string, role: Role, paths: number): Arm =>
    core.compare_arm(resultFile, key, role, paths),

  armLinks: (link: string, key: string, values: number[]): string[] =>
    core.arm_links(link, key, Float64Array.from(values)),
  paperFigures: (link: string): PaperFigures | null => core.paper_figures(link),
  prediction: (annihilation: PowerLaw, creation: PowerLaw, areaCm2: number): Prediction =>
    core.prediction(annihilation, creation, areaCm2),
  areaCurves: (annihilation: PowerLaw, creation: PowerLaw): AreaCurves => core.area_curves(annihilation, creation),
};
