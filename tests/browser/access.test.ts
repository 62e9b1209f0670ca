import axe from "axe-core";
import { expect, test } from "vitest";
import { LAPTOP, PHONE, VIEWS } from "../../tools/browsers.mjs";
import { press, textOf, timeMs, useLab } from "./harness";

const lab = useLab();

async function expectAccessible(page, name) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    name,
  ).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth),
    name,
  ).toBe(0);
}

test.each([
  [PHONE, "light", "lr"],
  [LAPTOP, "dark", "lr"],
  [PHONE, "dark", "fk"],
  [LAPTOP, "light", "fk"],
  [LAPTOP, "light", "ap"],
  [PHONE, "dark", "ap"],
])("every view passes axe and fits %o in %s with %s", async (viewport, colorScheme, model) => {
  const page = await lab.newPage({ viewport, colorScheme });
  for (const view of [...VIEWS, "lessons&lesson=particles"]) {
    await page.goto(
      `${lab.url()}#model=${model}&workers=0&speed=0.02&data=${viewport === PHONE ? "stored" : "live"}&view=${view}`,
    );
    await page.locator("main :is(.tiles, article, .lessons, fieldset, table)").first().waitFor();
    await expect.poll(() => page.getByText("Loading…").count()).toBe(0);
    for (const opener of await page.locator("summary, [type=radio], button:text-is('Table') >> nth=0").all())
      await opener.click();
    await page.evaluate(() => {
      for (const details of document.querySelectorAll("details")) details.toggleAttribute("open", true);
    });
    await expectAccessible(page, view);
  }
  await press(page, "Share");
  await page.getByRole("dialog").waitFor();
  await expectAccessible(page, "share");
});

test("the first screen of a laptop needs no scrolling", async () => {
  const page = await lab.open("");
  await page.getByText("95% intervals from").waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
});

test("with reduced motion the tissue waits to be played, and is described in words", async () => {
  const page = await lab.open("#workers=0", { reducedMotion: "reduce" });
  await expect.poll(() => textOf(page, "tip-count")).not.toBe("0");
  await expect
    .poll(() => page.getByRole("status").textContent())
    .toMatch(/At 0 ms, \d+% of the sheet is excited. It has [1-9]/);
  await press(page, "Paused for reduced motion. Play");
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
});

// WCAG 2.3.1: a flash is a pair of opposing changes of 0.1 or more in relative luminance. More than three in a second
// may cover at most a quarter of any 10 degrees of the view, which is about a third of the sheet's side on a laptop.
test.each(["fk", "lr", "ap"])("at the default speed, %s tissue does not flash", async (model) => {
  const page = await lab.open(`#model=${model}&size=${{ fk: 5, lr: 6, ap: 8 }[model]}&workers=0`);
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
  const speed = Number(/up to ([\d.]+)×/.exec(await page.getByLabel("Speed").textContent())[1]);
  const { worstShare, changes } = await page.evaluate(async (speed) => {
    const SIDE = 60;
    const WINDOW = 20;
    const context = Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE }).getContext("2d", {
      willReadFrequently: true,
    });
    const linear = (byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4;
    const spots = Array.from({ length: SIDE * SIDE }, () => ({ extreme: undefined, direction: 0, turns: [] }));
    let worstShare = 0;
    let seconds = 0;
    let lastMs = 0;
    while (seconds < 6) {
      await new Promise(requestAnimationFrame);
      // Time is taken from the tissue's clock, so that a slow machine is held to the full speed too.
      const tissueMs = Number.parseInt(document.querySelector("[data-testid=tissue-time]").textContent, 10);
      seconds = seconds + Math.max(0, tissueMs - lastMs) / speed / 1000;
      lastMs = tissueMs;
      context.drawImage(document.querySelector("[data-testid=tissue]"), 0, 0, SIDE, SIDE);
      const { data } = context.getImageData(0, 0, SIDE, SIDE);
      const isFlashing = spots.map((spot, k) => {
        const luminance =
          0.2126 * linear(data[4 * k]) + 0.7152 * linear(data[4 * k + 1]) + 0.0722 * linear(data[4 * k + 2]);
        spot.extreme ??= luminance;
        const change = luminance - spot.extreme;
        if (change * spot.direction > 0) spot.extreme = luminance;
        else if (Math.abs(change) >= 0.1)
          Object.assign(spot, { extreme: luminance, direction: Math.sign(change), turns: [...spot.turns, seconds] });
        return spot.turns.filter((at) => at > seconds - 1).length > 6;
      });
      for (let corner = 0; corner < 25; corner++) {
        const left = 10 * (corner % 5);
        const top = 10 * Math.floor(corner / 5);
        const inside = (k) =>
          k % SIDE >= left && k % SIDE < left + WINDOW && k >= top * SIDE && k < (top + WINDOW) * SIDE;
        worstShare = Math.max(worstShare, isFlashing.filter((flashes, k) => flashes && inside(k)).length / WINDOW ** 2);
      }
    }
    return { worstShare, changes: spots.reduce((sum, spot) => sum + spot.turns.length, 0) / spots.length };
  }, speed);
  expect(changes).toBeGreaterThan(6);
  expect(worstShare).toBeLessThan(0.25);
});
