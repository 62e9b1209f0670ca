// From a heartbeat to fibrillation and back, with the ECG throughout.
import { hasWaves } from "../state/live/story";
import { traces } from "../state/live/traces";
import { counted } from "../text/format";
import type { Lesson } from "./lesson";
import { type Script, scripted } from "./tries";
import { crossField, RESTING, SPIRAL_DELAY_MS } from "./waves";

const BEAT_MS = 500;
/** Each lies where the spiral is born. */
const LARGE_SCAR = "disc:2:2.5:0.5";
const SMALL_SCAR = "disc:2:2.5:0.3";
const SHOCK_AT_MS = 1200;
const FIRST_BEAT_AFTER_SHOCK_MS = 1800;

/** Those of the probe's beats that began after a time. */
const cyclesMs = (afterMs: number): number[] =>
  traces.beats.flatMap(({ start_ms, cycle_ms }) => (start_ms > afterMs && cycle_ms ? [Math.round(cycle_ms)] : []));
const lastCycleMs = (): number => cyclesMs(0).at(-1) ?? 0;
const perMinute = (cycleMs: number): number => Math.round(60_000 / cycleMs);

function shock(label: string, strength: number): Script {
  return {
    label,
    changes: {
      s2: SPIRAL_DELAY_MS,
      touches: `${SHOCK_AT_MS}:shock:${strength}_${FIRST_BEAT_AFTER_SHOCK_MS}:0:0:0.2:5`,
    },
    stopMs: FIRST_BEAT_AFTER_SHOCK_MS + BEAT_MS,
    aside: strength < 1 ? "Not this time." : undefined,
    explain: (scene) =>
      hasWaves(scene)
        ? `This shock failed: ${scene.time_ms - SHOCK_AT_MS} ms after it the sheet has ${counted(scene.tips.length, "tip")}, and the ECG is still ragged. It left cells that could be excited, so the waves ran on. A shock must excite them all. Try the other one.`
        : `The shock excited every cell, so no wave had anywhere to go. All recovered together, and the ECG went flat. The next paced beat, at ${FIRST_BEAT_AFTER_SHOCK_MS} ms, crossed the sheet as at the start, and left ${counted(scene.tips.length, "tip")}. A defibrillator does not start a heart: it stops it, so that its own pacemaker can.`,
  };
}

export const heartbeat: Lesson = {
  name: "heartbeat",
  title: "From a heartbeat to fibrillation and back",
  summary: "Pace the tissue, catch a spiral on a scar, let it break up, and shock it. Read each on the ECG.",
  hasEcg: true,
  steps: [
    {
      title: "A heartbeat",
      intro:
        "A pacemaker excites the left edge twice a second. The strip under the tissue is an ECG: the voltage picked up by an electrode over the right edge.",
      question: "What will the ECG show?",
      choices: {
        flat: "A flat line",
        regular: "The same shape at each beat, again and again",
        varied: "A different shape every time",
      },
      answer: "regular",
      setup: RESTING,
      Try: scripted("Start the pacemaker, and watch the strip.", {
        label: "Pace it",
        changes: { pace: BEAT_MS },
        // With a wave in sight.
        stopMs: 3 * BEAT_MS + 120,
        explain: () =>
          lastCycleMs() > 0 &&
          `The cells fired every ${lastCycleMs()} ms, which is ${perMinute(lastCycleMs())} beats a minute. The ECG swings up while a front runs toward the electrode, and down while the tail does. With no wave, it lies flat.`,
      }),
    },
    {
      title: "One beat at the wrong time",
      intro: "After one beat, an extra one starts in the top half. Hearts have such early beats now and then.",
      question: "Which timing is dangerous?",
      choices: {
        early: "Very early",
        tail: "While the last beat's tail is crossing the sheet",
        late: "Late, when all has recovered",
      },
      answer: "tail",
      setup: RESTING,
      Try: scripted("Choose when the extra beat comes.", ...[50, SPIRAL_DELAY_MS, 500].map(crossField)),
    },
    {
      title: "Caught on a scar",
      intro:
        "The grey disc is a scar, as a heart attack leaves. It conducts nothing, and lies where the spiral is born.",
      question: "What becomes of the spiral?",
      choices: {
        circles: "It circles the scar, fast and steadily",
        out: "The scar puts it out",
        bounces: "It bounces off",
      },
      answer: "circles",
      setup: { ...RESTING, scars: LARGE_SCAR },
      Try: scripted("Give the same two stimuli.", {
        label: "Make the spiral",
        changes: { s2: SPIRAL_DELAY_MS },
        stopMs: 1600,
        explain: (scene) =>
          scene.circling_ms > 0 &&
          `The wave has circled the scar for ${scene.circling_ms} ms with no tip, once every ${lastCycleMs()} ms: ${perMinute(lastCycleMs())} beats a minute, with no pacemaker. The ECG is fast and regular, and never rests. This is re-entry. In a heart it is called tachycardia.`,
      }),
    },
    {
      title: "Break-up",
      intro: "Now the scar is smaller, so the way round it is shorter, and the front comes closer to its own tail.",
      question: "What does the ECG do?",
      choices: { slower: "It slows down", same: "It stays as it was", irregular: "It turns small and irregular" },
      answer: "irregular",
      setup: { ...RESTING, scars: SMALL_SCAR },
      Try: scripted("Give the same two stimuli again.", {
        label: "Make the spiral and wait",
        changes: { s2: SPIRAL_DELAY_MS },
        stopMs: 1600,
        explain: (_, tipCounts) =>
          Math.max(...tipCounts) > 2 &&
          cyclesMs(600).length > 0 &&
          `The front ran into cells that had not recovered, and broke: there were up to ${counted(Math.max(...tipCounts), "tip")} at once. One cell fired at gaps of ${Math.min(...cyclesMs(600))} to ${Math.max(...cyclesMs(600))} ms. Waves that run every way partly cancel, so the ECG is smaller and has no fixed shape. This is fibrillation, and the heart pumps nothing.`,
      }),
    },
    {
      title: "And back",
      intro: `The same fibrillation gets a shock at ${SHOCK_AT_MS} ms. A little later the pacemaker gives one beat.`,
      question: "How does a shock end it?",
      choices: {
        all: "It excites all cells at once, so the waves have nowhere to go",
        pushes: "It pushes the waves off the sheet",
        any: "Any shock will do, however weak",
      },
      answer: "all",
      setup: { ...RESTING, scars: SMALL_SCAR },
      Try: scripted("Choose the shock.", shock("A weak shock", 0.1), shock("A full shock", 1)),
    },
  ],
};
