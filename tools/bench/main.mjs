// `npm run bench [ROUNDS]`: every speed target in one run. The measurements take turns, so that a machine whose
// speed drifts treats them alike, and a ratio is the median of each round's own ratio.
import { cpus } from "node:os";
import { launchChromium, launchFirefox, serveSite } from "../browsers.mjs";
import { run, say } from "../shell.mjs";
import { startTimer } from "./browser-kernels.mjs";
import { startFinitewave } from "./finitewave.mjs";
import { cost, logCost, nativeRate } from "./native.mjs";
import { firstFrame, flatOutRate, longestTaskMs, sliderResponseMs } from "./page.mjs";

const ROUNDS = Number(process.argv[2] ?? 5);
const DURATION_MS = 300;
const MODELS = ["fk", "lr"];

run(["cargo", "build", "--locked", "--release"]);
const peer = startFinitewave();
const [site, chromium, firefox] = await Promise.all([serveSite(), launchChromium(), launchFirefox()]);
const blank = await chromium.newPage();
const inChromium = await startTimer(blank, "one");
const inSecondWorker = await startTimer(blank, "two");
const inFirefox = await startTimer(await firefox.newPage(), "one");

/** @type {Record<string, () => number | Promise<number>>} */
const measurements = {};
for (const model of MODELS) {
  const link = `model=${model}`;
  const timed =
    (/** @type {string} */ workload, settings = link, ageMs = 0) =>
    () =>
      inChromium(settings, ageMs, workload, DURATION_MS);
  const bothWorkers = async () =>
    (await Promise.all([inChromium, inSecondWorker].map((timer) => timer(link, 0, "trial", DURATION_MS)))).reduce(
      (a, b) => a + b,
    );
  const jobs = (/** @type {number} */ count) => async () => {
    const tissueS = (model === "fk" ? 6 : 1.2) * count;
    return (
      (4e8 * tissueS) / (await cost("run", link, "--tissue-seconds", String(tissueS), "--jobs", String(count))).seconds
    );
  };
  const ofModel = {
    Finitewave: () => peer?.rate(model) ?? Number.NaN,
    "oracle, Chromium": timed("oracle"),
    "kernel, Firefox": () => inFirefox(link, 0, "kernel", DURATION_MS),
    "kernel, native": () => nativeRate("kernel", link),
    "stencil alone, Chromium": timed("stencil"),
    "kernel, Chromium": timed("kernel"),
    "with tips and statistics, Chromium": timed("trial"),
    "the same in two workers": bothWorkers,
    "kernel at 640 x 640, Chromium": timed("kernel", `${link} size=16`),
    "with 20% fibrosis, Chromium": timed("kernel", `${link} fibrosis=0.2`),
    "kernel at rest, Chromium": timed("rest"),
    // No Luo-Rudy trial of this size lasts a minute.
    ...(model === "fk" && {
      "kernel after 60 s, Chromium": timed("kernel", "model=fk size=5.5", 60_000),
      "that sheet at its start": timed("kernel", "model=fk size=5.5"),
    }),
    "page at speed=max": () => flatOutRate(chromium, site.url, model),
    "run --jobs 1": jobs(1),
    "run --jobs 2": jobs(2),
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

const median = (/** @type {number[]} */ values = []) =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
const shown = (/** @type {number} */ value) => (Number.isNaN(value) ? "n/a" : String(Number(value.toPrecision(3))));
const table = (/** @type {string[]} */ header, /** @type {string[][]} */ rows) =>
  console.log(`${[header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);

console.log(
  `${cpus().length} cores of ${cpus()[0]?.model}, Chromium ${chromium.version()}, ${await firefox.version()}, medians of ${ROUNDS} rounds\n`,
);
const names = Object.keys(samples)
  .filter((name) => name.startsWith("fk "))
  .map((name) => name.slice(3));
table(
  ["Million cell-steps a second", "FK", "LR"],
  names.map((name) => [name, ...MODELS.map((model) => shown(median(samples[`${model} ${name}`]) / 1e6))]),
);

const KERNEL = "kernel, Chromium";
const RATIOS = [
  { top: KERNEL, bottom: "Finitewave", target: "20 (FK), 40 (LR)" },
  { top: KERNEL, bottom: "stencil alone, Chromium", target: "0.33 (FK)" },
  { top: KERNEL, bottom: "oracle, Chromium", target: "3" },
  { top: "page at speed=max", bottom: KERNEL, target: "0.8" },
  { top: "kernel, native", bottom: KERNEL, target: "1" },
  { top: "the same in two workers", bottom: "with tips and statistics, Chromium", target: "1.8" },
  { top: "run --jobs 2", bottom: "run --jobs 1", target: "1.8" },
  { top: "kernel at 640 x 640, Chromium", bottom: KERNEL, target: "0.7" },
  { top: "with 20% fibrosis, Chromium", bottom: KERNEL, target: "0.8" },
  { top: "kernel at rest, Chromium", bottom: KERNEL, target: "1" },
  { top: "kernel after 60 s, Chromium", bottom: "that sheet at its start", target: "1" },
];
const ratio = (/** @type {string} */ top, /** @type {string} */ bottom) =>
  median(samples[top]?.map((value, round) => value / (samples[bottom]?.[round] ?? Number.NaN)));
table(
  ["Ratio", "FK", "LR", "Target"],
  RATIOS.map(({ top, bottom, target }) => [
    `${top} / ${bottom}`,
    ...MODELS.map((model) => shown(ratio(`${model} ${top}`, `${model} ${bottom}`))),
    target,
  ]),
);

await firefox.close();
peer?.stop();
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
table(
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
