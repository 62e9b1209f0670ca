// Each sentence that states a result, against the numbers that stand beside it: on the stored runs, on ten seeds of each
// model, and on data that are made to say the opposite.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as counts from "../www/text/verdicts/counts";
import { conclusions } from "../www/text/verdicts/experiment";
import * as lessons from "../www/text/verdicts/lessons";
import * as motion from "../www/text/verdicts/motion";
import * as particles from "../www/text/verdicts/particles";
import * as times from "../www/text/verdicts/times";
import { merged, reported, simulated } from "./simulated";

const [fk, lr] = ["fk", "lr"].map((model) => JSON.parse(readFileSync(`www/stored/${model}.json`, "utf8")));
const around = (value, margin) => ({ value, low: value - margin, high: value + margin, samples: 999 });
const numbersAfter = (text, pattern) => [...text.matchAll(pattern)].map((match) => Number(match[1].replace("−", "-")));

const BROKEN = /NaN|undefined|null|Infinity|too few data \(/;

const SENTENCES = [
  counts.countTitle,
  counts.ratesTitle,
  counts.spreadTitle,
  (findings) => counts.crossingTitle(findings, findings.forecasts.from_laws?.prediction),
  motion.wanderingTitle,
  motion.closingTitle,
  motion.shrinkingTitle,
  motion.forwardTitle,
  motion.attractionAnswer,
  times.lifetimesTitle,
  times.survivalTitle,
  times.predictedSurvivalTitle,
  (findings) => times.startTitle(findings.forecasts.from_rates?.prediction),
  times.endingAnswer,
  ...[lessons.manyAnnihilations, lessons.numberForThePull, lessons.theForwardTest, lessons.itStopsByItself].map(
    (explain) => (findings) => explain(findings)?.text ?? "",
  ),
];

/** What must hold of the data wherever these words are said. */
const MEANINGS = [
  [/walk at random/, ({ msd }) => msd.fit.exponent.low <= 1 && msd.fit.exponent.high >= 1],
  [/more slowly than in a random walk/, ({ msd }) => msd.fit.exponent.high < 1],
  [/faster than in a random walk/, ({ msd }) => msd.fit.exponent.low > 1],
  [/in step with the rotation/, (it) => Math.abs(it.opm_period_ms.value / it.rotation_period_ms.value - 1) <= 0.1],
  [/ripple slower/, (it) => it.opm_period_ms.value > 1.1 * it.rotation_period_ms.value],
  [/ripple faster/, (it) => it.opm_period_ms.value < 0.9 * it.rotation_period_ms.value],
  [/close in faster when near/, ({ radial_velocity: { curve } }) => curve.at(-1).y.value < curve[0].y.value],
  [
    /slow down at|has a hump/,
    ({ radial_velocity: { curve } }) => curve.slice(1, -1).some((point, index) => point.y.value > curve[index].y.value),
  ],
  [
    /drift slightly apart|repel a little/,
    (it) => it.pair_drift_near.opposite_cm2_per_s.value > 8 * it.tip_diffusion.d_cm2_per_s.high,
  ],
  [/gains on birth/, (it) => it.annihilation.law.exponent.value > it.creation.law.exponent.value],
  [/like tips keep apart/, (it) => it.pair_drift_near.like_cm2_per_s.value > 8 * it.tip_diffusion.d_cm2_per_s.value],
  [
    /show little pull|Little, if at all/,
    (it) => it.pair_drift_near.opposite_cm2_per_s.low > 0.5 * 8 * it.tip_diffusion.d_cm2_per_s.value,
  ],
  [
    /The rates predict when/,
    (it) => Math.abs(it.forecasts.from_rates.log10_tau.value - Math.log10(it.termination_time_s.value)) < Math.log10(2),
  ],
  [
    /ends early less often|seldom ends early/,
    (it) => it.terminations.survival.some(({ x, y }) => y.low > Math.exp(-x / it.termination_time_s.value)),
  ],
];

function expectTrue(findings) {
  const said = SENTENCES.map((say) => say(findings)).join(" ");
  expect(said).not.toMatch(BROKEN);
  for (const [words, holds] of MEANINGS) if (words.test(said)) expect(holds(findings), String(words)).toBe(true);

  const closing = lessons.manyAnnihilations(findings);
  if (closing && closing.answer !== "same") {
    const [far, near] = numbersAfter(closing.text, /at (−?[\d.]+) \([^)]*\) cm\/s/g);
    expect(near > far ? "near" : "far").toBe(closing.answer);
  }
  const stopping = lessons.itStopsByItself(findings);
  if (stopping) {
    const [first, last] = numbersAfter(stopping.text, /by ([\d.]+) s/g);
    expect(last / first > 1.9 ? "varied" : "equal").toBe(stopping.answer);
  }
  return said;
}

describe("on the stored runs", () => {
  test("Fenton-Karma", () => {
    const said = expectTrue(fk.findings);
    for (const words of ["in step with the rotation", "slow down at about 0.7 cm", "little pull", "0.4 and 0.6 cm"])
      expect(said).toContain(words);
    expect(counts.tipsByAreaTitle(fk.areas.arms)).toContain("in proportion");
  });

  test("Luo-Rudy, of which the paper's sentences are untrue", () => {
    const said = expectTrue(lr.findings);
    expect(said).not.toMatch(/walk at random|in step with|faster when near|told from pure chance/);
    expect(lessons.itStopsByItself(lr.findings)).toMatchObject({
      answer: "varied",
      text: expect.stringContaining("seldom ends early"),
    });
    expect(counts.tipsByAreaTitle(lr.areas.arms)).toContain("lags behind");
  });

  test.each([fk, lr])("the particles, the control and the experiments of study %#", (study) => {
    const { findings, null_control, particle_fit, attraction, areas, scoreboard } = study;
    expect(lessons.theControl(findings, null_control).answer).toBe("attract");
    const ownDots = lessons.ownDots(particle_fit);
    expect(ownDots.answer).toBe("rough");
    expect(numbersAfter(ownDots.text, /rates by ([\d.]+)/g)[0]).toBeCloseTo(particle_fit.error_percent.value, -0.5);
    expect(lessons.soDoesAttraction(attraction).answer).toBe("falls");
    expect(lessons.dotsForTips(study.particles[0]).answer).toBe("more");
    expect(particles.rateRatio(findings, study.particles[0].rates).value).toBeGreaterThan(0.5);
    const largestCm = Math.sqrt(scoreboard.sheets.at(-1).area_cm2);
    const outcomes = conclusions(areas.arms, String).filter(
      ({ value }) => value === 4 || Math.abs(value - largestCm) < 0.01,
    );
    expect(outcomes.map(({ outcome }) => outcome)).toEqual(["Shorter", "Longer"]);
    const [within] = numbersAfter(times.scoreboardTitle(scoreboard), /factor of ([\d.]+)/g);
    const holds = ({ ratios }) => ratios.every(({ value }) => value <= within && 1 / value <= within);
    expect(scoreboard.scores.some(holds)).toBe(true);
  });
});

describe("on ten seeds", () => {
  const SEEDS = Array.from({ length: 10 }, (_, index) => 11 + index);
  // With so little tissue some seeds rightly state nothing. Most must, or this would test nothing.
  const expectMost = (flags) => expect(flags.filter(Boolean).length).toBeGreaterThan(5);
  const statesSomething = (findings) => {
    const said = expectTrue(findings);
    return MEANINGS.some(([words]) => words.test(said));
  };

  const fentonKarma = (seed) => simulated(`seed=${seed} size=4.5 --trials 0..2 --max-trial-seconds 5`);

  test("Fenton-Karma, its control, its particles and a larger sheet", () => {
    const alone = SEEDS.map(fentonKarma);
    expectMost(alone.map((result) => statesSomething(reported("merge", result))));
    // These sentences need more tissue, so each seed is pooled with the two after it.
    const pools = SEEDS.map((_, first) => {
      const pool = merged([0, 1, 2].map((on) => alone[(first + on) % SEEDS.length]));
      const findings = reported("merge", pool);
      expectTrue(findings);
      const { null_control, lpm, chiral, other_sheets } = reported("predict --area 30.4 --effort 1", pool);

      const control = lessons.theControl(findings, null_control.result);
      if (control) {
        const [wandering] = numbersAfter(control.text, /should get ([\d.]+)/g);
        const [low] = numbersAfter(control.text, /gives [\d.]+ \((−?[\d.]+)/g);
        expect(control.answer === "attract" ? low >= wandering : low <= wandering, control.text).toBe(true);
        expect(motion.controlTitle(findings, null_control.result).includes("seem to attract")).toBe(
          control.answer === "attract",
        );
      }
      const dots = lessons.ownDots(lpm.result);
      if (dots) {
        const [percent] = numbersAfter(dots.text, /rates by ([\d.]+)/g);
        expect({ exact: percent <= 3, rough: percent >= 3 && percent <= 50, far: percent >= 50 }[dots.answer]).toBe(
          true,
        );
      }
      const larger = other_sheets[0].chiral.result;
      const size = lessons.sizeMatters([chiral, larger]);
      if (size)
        expect(larger.log10_tau.value - chiral.log10_tau.value >= Math.log10(3)).toBe(size.answer === "far-more");
      expect([control, dots, size].map((it) => it?.text ?? "").join()).not.toMatch(BROKEN);
      return { control, dots, size };
    });
    for (const kind of ["control", "dots", "size"]) expectMost(pools.map((pool) => pool[kind]));
  });

  test("Luo-Rudy, and an experiment on its size", () => {
    const seeds = SEEDS.map((seed) => {
      const result = simulated(`seed=${seed} model=lr size=3.5 --trials 0..22`);
      const findings = reported("merge", result);
      const { arms } = reported("sweep --results", result, simulated(`seed=${seed} model=lr size=2.5 --trials 0..10`));
      const [{ outcome, detail }] = conclusions(arms, String);
      const [large, small] = arms.map((arm) => arm.termination_time_s);
      if (small.high < large.low) expect(outcome).toBe("Shorter");
      if (outcome === "Shorter") expect(numbersAfter(detail, /to ([\d.]+)\) times/g)[0]).toBeLessThanOrEqual(1);
      expect(outcome).not.toBe("Longer");
      expect(detail + counts.tauByAreaTitle(arms) + counts.tipsByAreaTitle(arms)).not.toMatch(BROKEN);
      return { findings, outcome };
    });
    expectMost(seeds.map(({ findings }) => statesSomething(findings)));
    expectMost(seeds.map(({ outcome }) => outcome === "Shorter"));
  });

  test.each([
    ["the paper's", 15, /^For how often pairs annihilate/],
    ["slowly reacting", 2, /^Not with these values/],
  ])("the answer on %s particles", (_, kappa, usualAnswer) => {
    const answers = SEEDS.map((seed) => {
      const findings = reported("merge", fentonKarma(seed));
      const dots = reported(`particles seed=${seed} kappa=${kappa} --area 20.25 --counts 2,4,6,8,10,12,14 --trials 60`);
      const answer = particles.particlesAnswer(particles.rateRatio(findings, dots));
      expect(answer).not.toMatch(BROKEN);
      if (answer.startsWith("Not yet known")) return answer;
      const [ratio, low, high] = numbersAfter(answer, /(?:dots annihilate |\(| to )([\d.]+)/g);
      // The same ratio count by count, with no power law between.
      const rows = dots.rates.map((dot) => ({ ...findings.rates.find((row) => row.tips === dot.particles), dot }));
      const total = (pick) => rows.filter((row) => row.tips).reduce((sum, row) => sum + pick(row), 0);
      const direct = total((row) => row.time_s * row.dot.rate_per_s.value) / total((row) => row.annihilations);
      expect(Math.abs(Math.log(ratio / direct)), answer).toBeLessThan(Math.log(high / low));
      if (answer.startsWith("Not with")) expect(high <= 0.8 || low >= 1.25, answer).toBe(true);
      if (answer.includes("yes,")) expect(low >= 0.8 && high <= 1.25, answer).toBe(true);
      if (answer.includes("roughly")) expect(high >= 0.8 && low <= 1.25, answer).toBe(true);
      return answer;
    });
    expectMost(answers.map((answer) => usualAnswer.test(answer)));
  });

  test("dots for tips", () => {
    for (const seed of SEEDS) {
      const { answer, text } = lessons.dotsForTips({
        rates: reported(`particles seed=${seed} --counts 10,20 --trials 160`),
      });
      const [ten, twenty] = numbersAfter(text, /(?:annihilate|do so) ([\d.]+)/g);
      expect(twenty / ten > 2.7 ? "more" : "twice", text).toBe(answer);
    }
  });
});

test("the answer on attraction keeps its number, and says no more than the printed interval", () => {
  const wanderingCm2PerS = 8 * fk.findings.tip_diffusion.d_cm2_per_s.value;
  for (let pull = -3; pull <= 3; pull += 0.07) {
    for (const margin of [0.1, 0.5, 0.9, 1.3, 2]) {
      const opposite_cm2_per_s = around(wanderingCm2PerS - 4 * pull, 4 * margin);
      const answer = motion.attractionAnswer({ ...fk.findings, pair_drift_near: { opposite_cm2_per_s } });
      if (answer.startsWith("Not clear")) continue;
      const [low, high] = numbersAfter(answer, /(?:\(| to )(−?[\d.]+)/g);
      expect(low, answer).toBeLessThan(high);
      if (answer.startsWith("No,")) expect(high, answer).toBeLessThan(0);
      if (answer.startsWith("Yes")) expect(low, answer).toBeGreaterThan(0);
      if (high <= 0) expect(answer).not.toMatch(/^Not yet known/);
    }
  }
});

test("data that say otherwise get other words", () => {
  const altered = (changes) => ({ ...fk.findings, ...changes });
  const withCurve = (speed) => {
    const curve = fk.findings.radial_velocity.curve.map(({ x }) => ({ x, y: around(speed(x), 0.1) }));
    return altered({ radial_velocity: { curve } });
  };
  expect(motion.closingTitle(withCurve((x) => -3 * x))).toContain("faster when near");
  expect(lessons.manyAnnihilations(withCurve((x) => x - 9)).answer).toBe("far");
  expect(lessons.manyAnnihilations(withCurve(() => -5)).answer).toBe("same");

  const withDrift = (cm2PerS) => altered({ pair_drift_near: { opposite_cm2_per_s: around(cm2PerS, 0.2) } });
  expect(motion.attractionAnswer(withDrift(0.3))).toMatch(/^Yes/);
  const slow = { ...withDrift(0.3), pair_drift: [{ range_cm: 2.4, opposite_cm2_per_s: around(0.4, 0.2) }] };
  expect(motion.attractionAnswer(slow)).toMatch(/^Not clear/);
  expect(lessons.theForwardTest(slow)).toEqual({ text: expect.stringMatching(/but so do far ones/) });
  // As in 120 s of Aliev-Panfilov tissue, where the apparent pull is as large as D, and sharply known.
  for (const farCm2PerS of [around(1.5, 0.25), around(1.5, 0.05)]) {
    const straightFlyers = altered({
      tip_diffusion: { d_cm2_per_s: around(0.313, 0.018) },
      pair_drift_near: { opposite_cm2_per_s: around(1.27, 0.1) },
      pair_drift: [{ range_cm: 2.4, opposite_cm2_per_s: farCm2PerS }],
    });
    expect(motion.attractionAnswer(straightFlyers)).toMatch(/^Not clear/);
  }
  expect(lessons.theForwardTest(withDrift(14)).answer).toBe("pushed");
  expect(motion.attractionAnswer(withDrift(8.5))).toMatch(/^No, if anything.*below 0 is a push/);
  expect(motion.forwardTitle(withDrift(8.5))).toContain("drift slightly apart");
  const slowBend = altered({ opm_period_ms: { value: 210, low: 130, high: 340, samples: 370 } });
  expect(motion.shrinkingTitle(slowBend)).not.toContain("ripple");
  expect(times.endingAnswer(fk.findings, undefined)).toContain("The power laws predict");
  const predicting = (seconds) =>
    times.endingAnswer(fk.findings, { predictor: "chiral", log10_tau: around(Math.log10(seconds), 0.05) });
  expect(predicting(3 * fk.findings.termination_time_s.value)).toContain("too long");
  expect(predicting(fk.findings.termination_time_s.value / 3)).toContain("too short");
  expect(predicting(fk.findings.termination_time_s.value)).not.toContain("too");
  const unpulled = (tips) => ({ mean_tips: around(tips, 0.5), rates: { model: { a_cm2_per_s: 0 } } });
  expect(lessons.changeThePull(unpulled(16), unpulled(14)).answer).toBeUndefined();
  expect(motion.attractionAnswer(undefined)).toMatch(/^Not yet known/);

  const honest = { ...fk.null_control, linear_a_plus_2d: around(2 * fk.null_control.model.d_cm2_per_s, 0.1) };
  expect(lessons.theControl(fk.findings, honest).answer).toBe("nothing");
  expect(lessons.ownDots({ ...fk.particle_fit, error_percent: around(70, 5) }).answer).toBe("far");
  expect(lessons.oneAnnihilation([{ firstCm: 0.1, lastCm: 0.2 }]).answer).toBe("grows");
  expect(particles.particlesAnswer(around(2, 0.2))).toMatch(/^Not with these values/);
  expect(particles.particlesAnswer(around(0.77, 0.1))).toMatch(/roughly.*0\.77 \(0\.67 to 0\.87\) times/);
  expect(particles.particlesAnswer(around(0.9, 0.05))).toContain("yes,");

  const sheets = (log10Tau) => [
    { area_cm2: 25, log10_tau: around(1.5, 0.1) },
    { area_cm2: 37.5, log10_tau: around(log10Tau, 0.1) },
  ];
  expect(lessons.sizeMatters(sheets(3))).toMatchObject({
    answer: "far-more",
    text: expect.stringContaining("32 (25 to 40) s at 25 cm²"),
  });
  expect(lessons.sizeMatters(sheets(1.68)).answer).toBe("proportion");

  const outcomes = (...arms) => conclusions(arms, String).map(({ outcome }) => outcome);
  const ending = (log10Tau) => ({
    endings: 9,
    tissue_s: 9 * 10 ** log10Tau,
    log10_tau_measured: around(log10Tau, 0.2),
  });
  const endless = (tissue_s) => ({ endings: 0, tissue_s, log10_tau_measured: null });
  expect(outcomes(ending(1), ending(1.1), endless(50))).toEqual(["Not yet known", "Not yet known"]);
  // A mean of 16 s, the most that the other arm allows, outlasts 70 s only once in 80 times.
  expect(outcomes(ending(1), endless(70))).toEqual(["Longer"]);
  expect(outcomes(endless(70), ending(1))).toEqual(["Shorter"]);
  // Two endings in 7 s against 17 in 16 s: an exact binomial test gives 0.09.
  const two = { endings: 2, tissue_s: 7.07, log10_tau_measured: { value: 0.55, low: 0.1, high: 1.47 } };
  expect(outcomes({ ...ending(-0.02), endings: 17 }, two)).toEqual(["Not yet known"]);
});
