// `npm run bench:answers [SEEDS]`: the wall time until the page, with two workers, knows each of its answers.
import { LAPTOP, launchChromium, serveSite } from "../browsers.mjs";
import { say } from "../shell.mjs";
import { printTable, shown } from "./tables.mjs";

const SEEDS = Array.from({ length: Number(process.argv[2] ?? 3) }, (_, index) => index + 1);
const LONGEST_S = Number(process.env.LONGEST_S ?? 600);

/** @typedef {import("../../www/core/types").Estimate} Estimate */
/** @typedef {{ atS: number, findings?: import("../../www/core/types").Findings, best?: Estimate }} Heard */

const share = (/** @type {Estimate | null | undefined} */ it) => (it ? (it.high - it.low) / 2 / it.value : Infinity);
const factor = (/** @type {Estimate | null | undefined} */ it) => (it ? Math.sqrt(it.high / it.low) - 1 : Infinity);

/** Each has the half width of its 95% interval, as a share.
 * @type {{ name: string, wanted: number, widthOf: (heard: Heard) => number }[]} */
const ANSWERS = [
  { name: "Gamma to 5%", wanted: 0.05, widthOf: ({ findings }) => share(findings?.lifetime_ms) },
  { name: "a + 2D to 5%", wanted: 0.05, widthOf: ({ findings }) => share(findings?.a_plus_2d) },
  {
    name: "tau to 25%, by the best predictor",
    wanted: 0.25,
    widthOf: ({ best }) => (best ? 10 ** ((best.high - best.low) / 2) - 1 : Infinity),
  },
  { name: "tau to 25%, from endings", wanted: 0.25, widthOf: ({ findings }) => factor(findings?.termination_time_s) },
];

/** Runs in the page, and notes what the workers tell it. Like the page, it takes the chain from the latest findings. */
function listen() {
  /** @type {Heard[]} */
  const heard = [];
  /** @type {import("../../www/core/types").Best | undefined} */
  let chosen;
  Object.assign(globalThis, { heard });
  globalThis.Worker = class extends Worker {
    constructor(/** @type {string | URL} */ url, /** @type {WorkerOptions | undefined} */ options) {
      super(url, options);
      this.addEventListener("message", ({ data: { value } }) => {
        chosen = value?.best ?? chosen;
        if (!value?.findings) return;
        const { lifetime_ms, a_plus_2d, termination_time_s, tissue_s, forecasts } = value.findings;
        const findings = /** @type {never} */ ({ lifetime_ms, a_plus_2d, termination_time_s, tissue_s });
        const best = chosen?.predictor === "chain" ? forecasts.from_rates?.log10_tau : chosen?.log10_tau;
        heard.push({ atS: performance.now() / 1000, findings, best: chosen?.rests_on_laws ? undefined : best });
      });
    }
  };
}

/** The time from which an answer stayed narrow enough. An interval that is narrow by chance soon widens again.
 * @param {Heard[]} heard
 * @param {(typeof ANSWERS)[number]} answer */
function knownFromS(heard, { wanted, widthOf }) {
  return heard[heard.findLastIndex((it) => widthOf(it) > wanted) + 1]?.atS;
}

/** If the time ran out, the width then, and a guess from its logarithm falling as the root of the time.
 * @param {Heard[]} heard
 * @param {(typeof ANSWERS)[number]} answer */
function cellOf(heard, answer) {
  const seconds = knownFromS(heard, answer);
  const last = heard.at(-1);
  if (seconds !== undefined || !last) return shown(seconds ?? Number.NaN, 2);
  const width = answer.widthOf(last);
  if (width === Infinity) return `none at ${shown(last.atS, 2)}`;
  const growth = (Math.log1p(width) / Math.log1p(answer.wanted)) ** 2;
  return `about ${shown(last.atS * growth, 2)} (${shown(100 * width, 2)}% at ${shown(last.atS, 2)})`;
}

const [site, browser] = await Promise.all([serveSite(), launchChromium()]);

/** @param {string} model
 * @param {number} seed */
async function gather(model, seed) {
  say(`Gathering model=${model} seed=${seed}`);
  const page = await browser.newPage({ viewport: LAPTOP, serviceWorkers: "block" });
  await page.addInitScript(listen);
  await page.goto(`${site.url}#model=${model}&seed=${seed}&workers=2&view=termination`);
  for (;;) {
    await page.waitForTimeout(5000);
    /** @type {Heard[]} */
    const heard = await page.evaluate("heard");
    const nowS = heard.at(-1)?.atS ?? 0;
    const isSettled = ANSWERS.every((answer) => (knownFromS(heard, answer) ?? Infinity) < 0.9 * nowS);
    if (isSettled || nowS > LONGEST_S) return page.close().then(() => heard);
  }
}

/** @type {string[][]} */
const rows = [];
for (const model of ["fk", "lr"]) {
  for (const seed of SEEDS) {
    const heard = await gather(model, seed);
    const last = heard.at(-1);
    const pace = (last?.findings?.tissue_s ?? 0) / (last?.atS ?? 0);
    rows.push([`${model.toUpperCase()}, seed ${seed}`, ...ANSWERS.map((it) => cellOf(heard, it)), shown(pace, 2)]);
  }
}
printTable(["Wall time, s", ...ANSWERS.map(({ name }) => name), "Tissue s a second"], rows);
await browser.close();
site.server.close();
