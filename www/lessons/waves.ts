// Two lessons: from one wave to chaos.
import type { Scene } from "../core/types";
import { counted, short } from "../text/format";
import type { Lesson } from "./lesson";
import { type Script, scripted } from "./tries";

export const RESTING = { model: "fk", edges: "no-flux", start: "rest" };
/** The width of the stimulus at the left edge. */
const EDGE_CM = 0.2;
/** The back of the first wave is then in the middle of the sheet. */
export const SPIRAL_DELAY_MS = 280;

const ASKED_DELAY_MS = 100;

const percentExcited = (scene: Scene): string => `${Math.round(100 * scene.excited_share)}%`;

function secondWave(delayMs: number): Script {
  return {
    label: `After ${delayMs} ms`,
    changes: { s2: delayMs, s2_site: "edge" },
    stopMs: Math.max(450, delayMs + 150),
    aside: delayMs === ASKED_DELAY_MS ? undefined : `Your prediction was for ${ASKED_DELAY_MS} ms.`,
    explain: (scene) =>
      scene.excited_share > 0.01
        ? `After ${delayMs} ms the cells had recovered, so a second wave set off: at ${scene.time_ms} ms it covers ${percentExcited(scene)} of the sheet. A cell that has just fired cannot fire again. That refractory tail is why a wave never runs backward. Try a shorter wait too.`
        : `After ${delayMs} ms the cells were still refractory, and nothing set off: at ${scene.time_ms} ms, ${percentExcited(scene)} of the sheet is excited. A cell that has just fired cannot fire again, which is why a wave never runs backward. Try a longer wait too.`,
  };
}

export function crossField(delayMs: number): Script {
  return {
    label: `After ${delayMs} ms`,
    changes: { s2: delayMs },
    stopMs: delayMs + 200,
    aside: delayMs === SPIRAL_DELAY_MS ? undefined : "No spiral this time.",
    explain: (scene) =>
      scene.tips.length > 0
        ? `At ${delayMs} ms your second stimulus crossed the first wave's tail. It could spread where the tissue had recovered, but not into the tail, so its front had a free end. That end, called a tip, curled up: ${scene.time_ms - delayMs} ms later you have ${counted(scene.tips.length, "spiral tip")}, and the wave needs no further stimulus.`
        : `At ${delayMs} ms you got ${counted(scene.tips.length, "tip")}. ${delayMs < SPIRAL_DELAY_MS ? "The first wave had no tail yet, so the two simply merged." : "The sheet had recovered everywhere, so the second wave had no free end."} A spiral needs a stimulus that crosses the first wave's tail. Try another time.`,
  };
}

function chirality(scene: Scene): string {
  const clockwise = scene.tips.filter((tip) => tip.chirality > 0).length;
  return `${clockwise} clockwise and ${scene.tips.length - clockwise} anticlockwise`;
}

const listed = (tipCounts: number[]): string => [...new Set(tipCounts)].sort((a, b) => a - b).join(", ");

export const wave: Lesson = {
  name: "wave",
  title: "A wave, and how to make a spiral",
  summary: "Send a wave, find its refractory tail, and make a spiral with two stimuli.",
  steps: [
    {
      title: "One wave",
      intro:
        "This is a 5 cm square of resting heart muscle. A cell that is excited turns bright, and passes some of its voltage to its neighbours.",
      question: "You excite the left edge. What does the wave do as it travels?",
      choices: {
        fades: "It fades, like a ripple on a pond",
        faster: "It speeds up all the way",
        full: "It keeps its full strength",
      },
      answer: "full",
      setup: RESTING,
      Try: scripted("Excite the left edge, and watch the front. Afterwards, Play shows it leave.", {
        label: "Send a wave",
        changes: { touches: `0:0:0:${EDGE_CM}:5` },
        stopMs: 150,
        explain: (scene) => {
          const distanceCm = scene.excited_share * scene.outline.width_cm - EDGE_CM;
          return (
            distanceCm > 0 &&
            `In ${scene.time_ms} ms your wave ran ${short(distanceCm, 2)} cm, which is ${short((1000 * distanceCm) / scene.time_ms, 2)} cm/s, and it is as bright as when it began. Each cell fires with its own energy, like a row of dominoes.`
          );
        },
      }),
    },
    {
      title: "The refractory tail",
      intro: "In a healthy heart, one such wave makes each beat.",
      question: `You excite the same edge again ${ASKED_DELAY_MS} ms later. What happens?`,
      choices: {
        nothing: "Nothing sets off",
        follows: "A second wave follows the first",
        doubles: "The first wave doubles in strength",
      },
      answer: "nothing",
      setup: RESTING,
      Try: scripted("Choose when the second stimulus comes.", ...[ASKED_DELAY_MS, 50, 300].map(secondWave)),
    },
    {
      title: "Make a spiral",
      intro: "Now the second stimulus excites the whole top half, across the path of the first wave.",
      question: "When must it come, to leave a wave that keeps turning?",
      choices: {
        early: "At once, before the first wave has a tail",
        tail: "While the first wave's tail is crossing the sheet",
        late: "After the sheet has recovered",
      },
      answer: "tail",
      setup: RESTING,
      Try: scripted("Choose when the second stimulus comes.", ...[50, SPIRAL_DELAY_MS, 500].map(crossField)),
    },
  ],
};

export const chaos: Lesson = {
  name: "chaos",
  title: "Breakup into chaos",
  summary: "Watch one spiral become many, and see why tips come in pairs.",
  steps: [
    {
      title: "One spiral becomes many",
      intro:
        "A spiral excites the tissue about ten times a second, far faster than a heartbeat. Its front keeps running into its own tail.",
      question: "What becomes of a single spiral in this tissue?",
      choices: {
        steady: "It turns steadily for ever",
        stops: "It slows down and stops",
        breaks: "It breaks into more spirals",
      },
      answer: "breaks",
      setup: RESTING,
      Try: scripted("Make one spiral, and leave it alone.", {
        ...crossField(SPIRAL_DELAY_MS),
        label: "Make a spiral and wait",
        stopMs: 1500,
        explain: (scene, tipCounts) =>
          Math.max(...tipCounts) > 2 &&
          `Your spiral led to as many as ${Math.max(...tipCounts)} tips at once, and ${scene.creations} pairs were born in ${scene.time_ms / 1000} s. Where a front meets tissue that has not recovered, it breaks, and both loose ends curl up. In a heart this is fibrillation: the muscle quivers and does not pump.`,
      }),
    },
    {
      title: "Tips come in pairs",
      intro:
        "This sheet has no edges: a wave that leaves on the right comes back on the left. Discs turn clockwise, and triangles anticlockwise.",
      question: "Which tip counts can occur here?",
      choices: { even: "Only even counts", fours: "Only multiples of four", any: "Any count" },
      answer: "even",
      setup: { model: "fk" },
      Try: scripted("Let the chaos run, and keep an eye on the count.", {
        label: "Count the tips",
        changes: {},
        stopMs: 700,
        explain: (scene, tipCounts) =>
          `You saw the counts ${listed(tipCounts)}, and now there are ${chirality(scene)}. A tip is an end of a wave front, and a front has two ends that turn opposite ways. So tips are born in pairs, and vanish in pairs: they annihilate.`,
      }),
    },
    {
      title: "Unless there is a wall",
      intro: "A real heart has edges, at its valves and veins. Now the sheet has walls too.",
      question: "Can the count be odd now?",
      choices: { no: "No, tips always come in pairs", yes: "Yes, a front can end on a wall" },
      answer: "yes",
      setup: { model: "fk", edges: "no-flux" },
      Try: scripted("Run it again, and watch the walls.", {
        label: "Count with walls",
        changes: {},
        stopMs: 700,
        explain: (scene, tipCounts) =>
          `You saw the counts ${listed(tipCounts)}, and now there are ${chirality(scene)}.${tipCounts.some((tips) => tips % 2 === 1) ? "" : " No odd count came up this time, but it can."} A front that ends on a wall has only one tip, so a tip can vanish or appear there alone. The paper that this site follows leaves the walls out, so that pairs are all that matter.`,
      }),
    },
  ],
};
