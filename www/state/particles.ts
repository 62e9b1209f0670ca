// The particle runs that the views ask for.
import { computed, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { AttractionPoint, FirstReactions, LinearModel, ParticleFit, PowerLaw } from "../core/types";
import { catalogue, change, describe, link, linkWith, run } from "./address";
import { companionBirths } from "./live/signals";
import { messageOf } from "./notices";
import { inPool } from "./pool";
import { dataName, hasWalls, type Shown, shown } from "./shown";
import { valueOfLaw } from "./theory";
import { useTask } from "./use-task";
import { analyst, slowly } from "./workers";

/** The trials at each count after each round. The first is for a curve at once, and the rest sharpen it. */
const ROUNDS = [10, 40, 160, 500, 1000];
const COUNTS_AT_25_CM2 = [40, 28, 20, 14, 10, 8, 6, 4, 2];
const FIT_PATHS = 250;
const SWEEP_TRIALS = 300;

export interface Rates {
  point: AttractionPoint;
  /** Particle time over the time spent computing it, at the count of 8 for each 25 cm². */
  capacity?: number;
}

/** The annihilation rates of a model. They come quickly and roughly, and then sharpen. */
export function useRates(model: LinearModel, creation: PowerLaw | undefined): Rates | undefined {
  return useTask<Rates>(
    [model, creation],
    async (publish, signal) => {
      if (!creation) return;
      const scale = model.area_cm2 / 25;
      const counts = COUNTS_AT_25_CM2.map((count) => 2 * Math.round(Math.min(count * scale, 100 + count) / 2));
      const batches: FirstReactions[] = [];
      const cost = { particleMs: 0, elapsedMs: 0 };
      const pooled = async (): Promise<void> => {
        const point = await analyst(
          "pooledRates",
          model,
          [...batches].sort((a, b) => a.particles - b.particles),
          creation,
        );
        publish({ point, capacity: cost.elapsedMs > 5 ? cost.particleMs / cost.elapsedMs : undefined });
      };
      const runCount = async (particles: number, from: number, to: number): Promise<void> => {
        for (let done = from; done < to; ) {
          const slice = await inPool((call) => call("firstReactions", model, particles, done, to), signal);
          batches.push(...slice.batches);
          done += slice.batches.reduce((sum, batch) => sum + batch.trials, 0);
          if (particles !== 8 * scale) continue;
          cost.particleMs += slice.batches.reduce((sum, batch) => sum + 1000 * batch.total_s, 0);
          cost.elapsedMs += slice.elapsedMs;
        }
        if (from === 0) await pooled();
      };
      for (const [round, trials] of ROUNDS.entries()) {
        await Promise.all(counts.map((particles) => runCount(particles, ROUNDS[round - 1] ?? 0, trials)));
        await pooled();
      }
    },
    true,
  );
}

/** The rates of the link's particles at the paper's two areas. */
export function useRatesAtPaperAreas(creation: PowerLaw | undefined): { at25Cm2?: Rates; at100Cm2?: Rates } {
  const model = link.value.particles;
  return {
    at25Cm2: useRates({ ...model, area_cm2: 25, aspect: 1 }, creation),
    at100Cm2: useRates({ ...model, area_cm2: 100, aspect: 1 }, creation),
  };
}

/** The sweep over a, with the link's other particle settings. The stored run brings its own. */
export function useAttractionSweep({ study }: Shown, creation: PowerLaw | undefined): AttractionPoint[] {
  const model = { ...link.value.particles, a_cm2_per_s: 0 };
  const points = useTask<AttractionPoint[]>([model, creation, study !== undefined], async (publish, signal) => {
    if (study || !creation) return;
    const done: AttractionPoint[] = [];
    for (const a_cm2_per_s of catalogue.value.attractions) {
      done.push(
        await slowly((call) => call("attractionPoint", { ...model, a_cm2_per_s }, creation, SWEEP_TRIALS), signal),
      );
      publish([...done]);
    }
  });
  return study?.attraction ?? points ?? [];
}

export interface Fit {
  /** The data that it was asked for. */
  of: string;
  isRunning?: boolean;
  fit?: ParticleFit;
  creation?: PowerLaw;
  obstacle?: string;
}

const latestFit = signal<Fit | undefined>(undefined);
export const tissueFit = computed(() => (latestFit.value?.of === dataName.value ? latestFit.value : undefined));

function withinRange(key: string, value: number): number {
  const { kind } = describe(key);
  return kind.type === "number" ? Math.min(Math.max(value, kind.min), kind.max) : value;
}

function slidersOf({ model, births }: ParticleFit): Record<string, number> {
  const values = {
    a: model.a_cm2_per_s,
    d: model.d_cm2_per_s,
    r: model.r_cm,
    kappa: model.kappa_per_s,
    ...(births && { r0: withinRange("r0", births.r0_cm.value), b: withinRange("b", births.b_cm2_per_s.value) }),
  };
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, Number(value.toPrecision(4))]));
}

/** The fit, for as long as the sliders hold its values. Its error and its tau are true of no others. */
export const fitOnSliders = computed(() => {
  const fit = tissueFit.value?.fit;
  return fit && linkWith(slidersOf(fit), link.value).fragment === link.value.fragment ? fit : undefined;
});

/** A request for a fit stands until it is met, or the visitor changes the data or the sliders. */
const fitAskedFor = signal<string | undefined>(undefined);
const dataAndSliders = computed(() => `${shown.value.source} ${run.value} ${JSON.stringify(link.value.particles)}`);

/** Runs the whole chain on the data shown, and sets the sliders to its a, D, r, kappa, r0 and b. */
async function fitToTissue(): Promise<void> {
  const { findings, resultFile, study } = shown.value;
  const of = dataName.value;
  latestFit.value = { of, isRunning: true, obstacle: tissueFit.value?.obstacle };
  try {
    const fit =
      study?.particle_fit ??
      (resultFile &&
        (await slowly((call) => call("fitParticles", resultFile, FIT_PATHS), new AbortController().signal)));
    if (!fit) throw new Error("Waiting for the first trials.");
    const law = findings?.creation.law;
    latestFit.value = {
      of,
      fit,
      creation: law ? valueOfLaw(law) : undefined,
    };
    if (of !== dataName.value) return;
    fitAskedFor.value = undefined;
    change(slidersOf(fit));
  } catch (error) {
    latestFit.value = { of, obstacle: messageOf(error) };
  }
}

export function askForFit(): void {
  fitAskedFor.value = dataAndSliders.value;
  fitToTissue();
}

/** Tries a fit that was asked for too early again as live data grow. Gives whether one is awaited. */
export function useAwaitedFit(): boolean {
  const { findings, source } = shown.value;
  // More data may remove any obstacle but walls, which the paper's particles do not have.
  const isAwaited = source === "live" && !hasWalls(findings) && fitAskedFor.value === dataAndSliders.value;
  useEffect(() => {
    if (isAwaited && !tissueFit.peek()?.isRunning) fitToTissue();
  }, [findings]);
  return isAwaited;
}

/** The creation law that goes with the particles: the tissue's own once they are fitted to it, and else the model's. */
export const creationLaw = computed((): PowerLaw => tissueFit.value?.creation ?? shown.value.model.creation);

/** Moves particles beside the live tissue for as long as the component is there. */
export function useCompanions(creation: PowerLaw): void {
  useEffect(() => {
    companionBirths.value = creation;
    return () => {
      companionBirths.value = undefined;
    };
  }, [creation]);
}
