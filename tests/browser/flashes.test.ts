// The tissue is stepped from picture to picture, so any machine measures the same film. tests/pacing.test.ts holds that
// no device plays that film faster.
import { expect, test } from "vitest";
import { timeMs, useLab } from "./harness";

const lab = useLab();

/** The sheet is sampled at this many spots a side. */
const SIDE = 60;
/** Ten degrees of the view are about a third of the sheet's side on a laptop. */
const FIELD = SIDE / 3;
const PICTURES_A_SECOND = 60;
const SECONDS = 4;

/** Runs in the page. Steps to the moment, and gives each spot's relative luminance, or nothing once the trial is over. */
async function pictureAt({ momentMs, filmMs, side }) {
  // The rings of births and deaths fade by this clock.
  performance.now = () => filmMs;
  const shownMs = () => Number.parseInt(document.querySelector("[data-testid=tissue-time]").textContent, 10);
  const step = [...document.querySelectorAll("button")].find((button) => button.textContent === "Step");
  for (let ms = shownMs(); ms < momentMs; ms++) step.click();
  while (shownMs() < momentMs) {
    if (document.querySelector("p.banner")) return undefined;
    await new Promise(requestAnimationFrame);
  }
  const context = new OffscreenCanvas(side, side).getContext("2d", { willReadFrequently: true });
  context.drawImage(document.querySelector("[data-testid=tissue]"), 0, 0, side, side);
  const { data } = context.getImageData(0, 0, side, side);
  const linear = (at) => ((data[at] / 255 + 0.055) / 1.055) ** 2.4;
  const luminance = (at) => 0.2126 * linear(at) + 0.7152 * linear(at + 1) + 0.0722 * linear(at + 2);
  // Text passes to the test far faster than a list does.
  return JSON.stringify(Array.from({ length: side * side }, (_, spot) => luminance(4 * spot)));
}

/** The pictures at which a spot's luminance has turned by 0.1 or more. Two turns make a flash. */
function turnsOf(luminances) {
  const turns = [];
  let extreme = luminances[0];
  let direction = 0;
  for (const [picture, luminance] of luminances.entries()) {
    const change = luminance - extreme;
    if (change * direction > 0) extreme = luminance;
    else if (Math.abs(change) >= 0.1) {
      extreme = luminance;
      direction = Math.sign(change);
      turns.push(picture);
    }
  }
  return turns;
}

/** The largest share of any field that has flashed more than three times in the second before a picture. */
function flashingShare(turnsBySpot, picture) {
  const isRecent = (turn) => turn > picture - PICTURES_A_SECOND && turn <= picture;
  const isFlashing = turnsBySpot.map((turns) => turns.filter(isRecent).length > 6);
  const shares = [];
  for (let top = 0; top + FIELD <= SIDE; top += FIELD / 2) {
    for (let left = 0; left + FIELD <= SIDE; left += FIELD / 2) {
      const rowStarts = Array.from({ length: FIELD }, (_, row) => (top + row) * SIDE + left);
      const field = rowStarts.flatMap((start) => isFlashing.slice(start, start + FIELD));
      shares.push(field.filter(Boolean).length / field.length);
    }
  }
  return Math.max(...shares);
}

// WCAG 2.3.1 allows a quarter.
test.each([
  ["fk", 5],
  ["lr", 6],
  ["ap", 8],
])("at the default speed, %s tissue does not flash", async (model, size) => {
  const page = await lab.open(`#model=${model}&size=${size}&t=1&workers=0`);
  await expect.poll(() => timeMs(page)).toBe(1);
  const speed = Number(/up to ([\d.]+)×/.exec(await page.getByLabel("Speed").textContent())[1]);
  const film = [];
  while (film.length < SECONDS * PICTURES_A_SECOND) {
    const filmMs = (1000 * film.length) / PICTURES_A_SECOND;
    const momentMs = 1 + Math.round(filmMs * speed);
    const picture = await page.evaluate(pictureAt, { momentMs, filmMs, side: SIDE });
    if (!picture) break;
    film.push(JSON.parse(picture));
  }
  const turnsBySpot = film[0].map((_, spot) => turnsOf(film.map((picture) => picture[spot])));
  expect(turnsBySpot.flat().length / turnsBySpot.length).toBeGreaterThan(6);
  const worstShare = Math.max(...film.map((_, picture) => flashingShare(turnsBySpot, picture)));
  expect(worstShare).toBeLessThan(0.25);
});
