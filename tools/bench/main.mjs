// `npm run bench [ROUNDS]`: every speed target in one run. The measurements take turns, so that a machine whose
// speed drifts treats them alike, and a ratio is the median of each round's own ratio.
import { cpus } from "node:os";
import { setTimeout } from "node:timers/promises";
import { launchChromium, launchFirefox, serveSite } from "../browsers.mjs";
import { run, say } from "../shell.mjs";
import { startTimer } from "./browser-kernels.mjs";
import { cost, logCost, nativeRate, runRate } from "./native.mjs";
import { firstFrame, flatOutRate, longestTaskMs, sliderResponseMs } from "./page.mjs";
import { startPeer } from "./peers.mjs";
import { median, printTable, shown, withRange } from "./tables.mjs";

const ROUNDS = Number(process.argv[2] ?? 5);
const DURATION_MS = 300;
/** JAX is timed next, and must not share the machine with a page's teardown. */
const MS_TO_CLOSE_A_PAGE = 1500;
/** Each on 200 x 200 cells. `tissueS` takes a few seconds natively. */
const SHEETS = [
  { model: "fk", link: "model=fk", stepsPerMs: 10, tissueS: 10 },
  { model: "lr", link: "model=lr", stepsPerMs: 10, tissueS: 4 },
  { model: "ap", link: "model=ap size=5", stepsPerMs: 4, tissueS: 30 },
];
const MODELS = SHEETS.map(({ model }) => model);
const HEADINGS = MODELS.map((model) => model.toUpperCase());
const SCARS = "disc:1.5:1.5:0.5_line:3:2:4:4:0.2";

run(["cargo", "build", "--locked", "--release"]);
const jax = startPeer("jax", "0.10.2");
const finitewave = startPeer("finitewave", "0.9.3");
// A peer compiles while it starts, which must not run beside a measurement.
await Promise.all([jax.rate("fk"), finitewave.rate("fk")]);
const [site, chromium, firefox] = await Promise.all([serveSite(), launchChromium(), launchFirefox()]);
const blank = await chromium.newPage();
const inChromium = await startTimer(blank, "one");
const inSecondWorker = await startTimer(blank, "two");
const inFirefox = await startTimer(await firefox.newPage(), "one");

/** @type {Record<string, () => number | Promise<number>>} */
const measurements = {};
for (const { model, link, stepsPerMs, tissueS } of SHEETS) {
  const cellStepsPerMs = 200 * 200 * stepsPerMs;
  const timed =
    (/** @type {string} */ workload, settings = link, ageMs = 0) =>
    () =>
      inChromium(settings, ageMs, workload, DURATION_MS);
  const bothWorkers = async () =>
    (await Promise.all([inChromium, inSecondWorker].map((timer) => timer(link, 0, "trial", DURATION_MS)))).reduce(
      (a, b) => a + b,
    );
  const jobs = (/** @type {number} */ count) => async () =>
    cellStepsPerMs * (await runRate(link, tissueS * count, count));
  const ofModel = {
    "page at speed=max": async () => {
      const tissueMsPerS = await flatOutRate(chromium, site.url, link);
      await setTimeout(MS_TO_CLOSE_A_PAGE);
      return cellStepsPerMs * tissueMsPerS;
    },
    JAX: () => jax.rate(model),
    "run --jobs 1": jobs(1),
    "run --jobs 2": jobs(2),
    ...(model !== "ap" && { Finitewave: () => finitewave.rate(model) }),
    "oracle, Chromium": timed("oracle"),
    "kernel, Firefox": () => inFirefox(link, 0, "kernel", DURATION_MS),
    "kernel, native": () => nativeRate("kernel", link),
    "stencil alone, Chromium": timed("stencil"),
    "kernel, Chromium": timed("kernel"),
    "with 20% fibrosis, Chromium": timed("kernel", `${link} fibrosis=0.2`),
    "with scars, Chromium": timed("kernel", `${link} scars=${SCARS}`),
    "with tips and statistics, Chromium": timed("trial"),
    "ECG and probe alone, Chromium": timed("electrodes"),
    "linking and statistics alone, Chromium": timed("statistics"),
    "the same in two workers": bothWorkers,
    "kernel at 640 x 640, Chromium": timed("kernel", `model=${model} size=16`),
    "kernel at rest, Chromium": timed("rest"),
    // No Luo-Rudy trial of this size lasts a minute.
    ...(model === "fk" && {
      "kernel after 60 s, Chromium": timed("kernel", "model=fk size=5.5", 60_000),
      "that sheet at its start": timed("kernel", "model=fk size=5.5"),
    }),
  };
  for (const [name, measure] of Object.entries(ofModel)) measurements[`${model} ${name}`] = measure;
}
measurements["particles, Chromium"] = () => inChromium("model=fk", 0, "particles", DURATION_MS);
measurements["particles, native"] = () => nativeRate("particles", "model=fk");

/** @type {Record<string, number[]>} */
const samples = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
for (let round = 1; round <= ROUNDS; round++) {
  say(`Round ${round} of ${ROUNDS}`);
  for (const [name, measure] of Object.entries(measurements)) samples[name]?.push(await measure());
}

console.log(
  `${cpus().length} cores of ${cpus()[0]?.model}, Chromium ${chromium.version()}, ${await firefox.version()}, medians of ${ROUNDS} rounds\n`,
);
const names = Object.keys(samples)
  .filter((name) => name.startsWith("fk "))
  .map((name) => name.slice(3));
printTable(
  ["Million cell-steps a second", ...HEADINGS],
  names.map((name) => [name, ...MODELS.map((model) => shown(median(samples[`${model} ${name}`]) / 1e6))]),
);

const KERNEL = "kernel, Chromium";
const FRAME = "with tips and statistics, Chromium";
const RATIOS = [
  { top: "page at speed=max", bottom: "JAX", target: "1.5, 7, 1.5" },
  { top: "run --jobs 1", bottom: "JAX", target: "5 (FK), 10 (LR)" },
  { top: KERNEL, bottom: "JAX", target: "" },
  { top: KERNEL, bottom: "Finitewave", target: "20 (FK), 40 (LR)" },
  { top: KERNEL, bottom: "stencil alone, Chromium", target: "0.33 (FK)" },
  { top: KERNEL, bottom: "oracle, Chromium", target: "3" },
  { top: "page at speed=max", bottom: KERNEL, target: "0.8" },
  { top: "kernel, native", bottom: KERNEL, target: "1" },
  { top: "the same in two workers", bottom: FRAME, target: "1.8" },
  { top: "run --jobs 2", bottom: "run --jobs 1", target: "1.8" },
  { top: "kernel at 640 x 640, Chromium", bottom: KERNEL, target: "0.7" },
  { top: "with 20% fibrosis, Chromium", bottom: KERNEL, target: "0.8" },
  { top: "with scars, Chromium", bottom: KERNEL, target: "0.8" },
  { top: FRAME, bottom: "ECG and probe alone, Chromium", target: "under 0.05" },
  { top: FRAME, bottom: "linking and statistics alone, Chromium", target: "under 0.05" },
  { top: "kernel at rest, Chromium", bottom: KERNEL, target: "1" },
  { top: "kernel after 60 s, Chromium", bottom: "that sheet at its start", target: "1" },
];
const ratios = (/** @type {string} */ top, /** @type {string} */ bottom) =>
  samples[top]?.map((value, round) => value / (samples[bottom]?.[round] ?? Number.NaN));
printTable(
  ["Ratio: median (range)", ...HEADINGS, "Target"],
  RATIOS.map(({ top, bottom, target }) => [
    `${top} / ${bottom}`,
    ...MODELS.map((model) => withRange(ratios(`${model} ${top}`, `${model} ${bottom}`))),
    target,
  ]),
);

await firefox.close();
jax.stop();
finitewave.stop();
const workerMb = async (/** @type {string} */ model) => {
  const timer = await startTimer(blank, model);
  await timer(`model=${model}`, 0, "trial", 3000);
  return (await timer(`model=${model}`, 0, "memory", 0)) / 2 ** 20;
};
const start = await firstFrame(chromium, site);
const brief = await cost("run", "size=5.5", "--tissue-seconds", "8", "--jobs", "1");
const long = await cost("run", "size=5.5", "--tissue-seconds", "80", "--jobs", "1");
const smallLog = await logCost(1e6);
const largeLog = await logCost(1e7);
const longest = async (/** @type {string} */ view) =>
  shown(await longestTaskMs(chromium, site.url, view)).replace(/^0$/, "none");
printTable(
  ["Measure", "Result", "Target"],
  [
    [
      "LPM trials a second at N = 20, native and in Chromium",
      ["native", "Chromium"].map((where) => shown(median(samples[`particles, ${where}`]))).join(" and "),
      "1000",
    ],
    ["First rate curve after a slider moves, ms", shown(await sliderResponseMs(chromium, site.url)), "under 2000"],
    [
      "A worker's wasm memory, FK and LR, MB",
      `${shown(await workerMb("fk"))} and ${shown(await workerMb("lr"))}`,
      "under 32",
    ],
    [
      "Longest task over 50 ms in the Tissue and Statistics views, ms",
      `${await longest("tissue")} and ${await longest("statistics")}`,
      "none",
    ],
    ["First moving frame, cold, at 10 Mbit/s, ms", shown(start.movingMs), "under 1500"],
    ["Transferred before the first frame, with no compression by the server, kB", shown(start.bytes / 1000), "300"],
    ["Peak memory of a run of 80 s over one of 8 s", shown(long.peakMb / brief.peakMb), "1.1"],
    ["Its time per frame over that one's", shown(long.seconds / brief.seconds / 10), "1"],
    ["Analysing 1 million rows", `${shown(smallLog.seconds)} s, ${shown(smallLog.peakMb)} MB`, ""],
    ["Analysing 10 million rows", `${shown(largeLog.seconds)} s, ${shown(largeLog.peakMb)} MB`, "30 s, 1000 MB"],
  ],
);
await chromium.close();
site.server.close();
await import("./films.mjs");
