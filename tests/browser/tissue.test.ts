import { expect, test } from "vitest";
import { launchFirefox } from "../../tools/browsers.mjs";
import { PATIENCE_MS } from "../patience.mjs";
import { downloaded, fragment, press, stateHash, textOf, timeMs, useLab } from "./harness";

const lab = useLab();
const picture = (page) => page.getByTestId("tissue").evaluate((canvas) => canvas.toDataURL());

test.each(["fk", "lr", "ap"])("%s tissue moves by itself, with tips", async (model) => {
  const page = await lab.open(`#model=${model}&workers=0`);
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
  await expect.poll(async () => Number(await textOf(page, "tip-count"))).toBeGreaterThan(0);
  const before = await picture(page);
  await expect.poll(() => picture(page)).not.toBe(before);
  expect(await page.getByTestId("notice").count()).toBe(0);
});

test("one link gives one state natively, in Chromium and in Firefox", async () => {
  const firefox = await launchFirefox();
  try {
    for (const link of [
      "#model=fk&seed=7&size=4.1&trial=2&t=300&workers=0",
      "#model=lr&seed=7&size=5.03&dt=0.07&edges=no-flux&t=60&workers=0",
      "#model=ap&seed=7&size=6&height=3.1&dx=0.03&pattern=spiral&t=100&workers=0",
      "#model=lr&size=4.1&scars=disc:0:1:0.6_line:2:1:3:3:0.1&fibrosis=0.15&touches=9:1:3_30:shock:0.2&t=60&workers=0",
    ]) {
      const expected = lab.native(`hash ${link}`).trim();
      const moment = `${/&t=(\d+)/.exec(link)[1]} ms`;
      const page = await lab.open(link);
      await expect.poll(() => textOf(page, "tissue-time")).toBe(moment);
      expect(await stateHash(page)).toBe(expected);

      const other = await firefox.newPage();
      other.setDefaultTimeout(PATIENCE_MS);
      await other.goto(lab.url() + link);
      const said = (id) => other.evaluate((id) => document.querySelector(`[data-testid=${id}]`)?.textContent, id);
      // Puppeteer's pointer aims once, and misses in silence if the figures above fill in meanwhile. Playwright aims again.
      const activate = async (selector) =>
        (await other.waitForSelector(selector)).evaluate((element) => element.click());
      await expect.poll(() => said("tissue-time")).toBe(moment);
      await activate("summary::-p-text(Save, describe)");
      await activate("button::-p-text(State hash)");
      await expect.poll(() => said("said")).toBe(`State hash ${expected}`);
      await activate("button::-p-text(Play)");
      await expect.poll(() => said("tissue-time")).not.toBe(moment);
      await other.close();
    }
  } finally {
    await firefox.close();
  }
});

test("a paused trial steps by one ms, and playing on leaves the link's moment", async () => {
  const page = await lab.open("#t=50&workers=0");
  await expect.poll(() => timeMs(page)).toBe(50);
  await press(page, "Step");
  await expect.poll(() => timeMs(page)).toBe(51);
  await expect.poll(() => fragment(page)).toBe("#v=1&model=fk&seed=1&workers=0");
  await press(page, "Play");
  await expect.poll(() => timeMs(page)).toBeGreaterThan(60);
});

test("a touched trial is marked and not counted", async () => {
  const page = await lab.open("#workers=0&speed=0.5");
  await page.getByText(/from (0\.[1-9]|[1-9])[\d.]* s of tissue/).waitFor();
  await page.getByTestId("tissue").click();
  await page.getByText("Touched: not counted").waitFor();
  await page.getByText("from 0 s of tissue").waitFor();
});

test("the keyboard alone can stimulate", async () => {
  const page = await lab.open("#start=rest&workers=0");
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
  // A playing wave would pass, and leave the same picture.
  await press(page, "Pause");
  await page.getByRole("button", { name: /^The tissue/ }).focus();
  const resting = await picture(page);
  await page.keyboard.press("Enter");
  await expect.poll(() => picture(page)).not.toBe(resting);
});

test("the tissue saves as a picture and as a clip", async () => {
  const page = await lab.open("#workers=0");
  await page.getByText("Save, describe and help").click();
  expect((await downloaded(page, () => press(page, "Save picture"))).subarray(1, 4).toString()).toBe("PNG");
  const clip = await downloaded(page, () => press(page, "Save clip"));
  // A slow machine films few frames. This is more than the headers alone.
  expect([clip.subarray(0, 4).toString("hex"), clip.length > 2000]).toEqual(["1a45dfa3", true]);
});

test.each([
  ["#size=1&model=lr&dx=0.05", "sustain no"],
  ["#size=1", "sustain no"],
  ["#dt=0.3&tau_d=0.05", "blew up"],
])("%s stops with a message", async (link, cause) => {
  expect(await textOf(await lab.open(link), "notice")).toContain(cause);
});

test("a trial that cannot start is passed over, on screen and in the pool", async () => {
  // Trial 1 of this sheet loses its tips in every start.
  const page = await lab.open("#model=lr&size=1.8&dx=0.05&trial=1&workers=0");
  await page.getByText("These figures may be off").click();
  await page.getByText("Trials left out because no start kept its tips").waitFor();
  await expect.poll(async () => Number.parseFloat(await textOf(page, "tissue-time"))).toBeGreaterThan(0);

  const pooled = await lab.open("#model=lr&size=1.8&dx=0.05&seed=2&view=statistics&workers=1&start=rest");
  await expect.poll(() => textOf(pooled, "warnings")).toMatch(/no start kept its tips while it settled: ([2-9]|\d\d)/);
  expect(await textOf(pooled, "data-status")).not.toContain("sustain no");
});

test("a browser without SIMD, and a worker that dies, each give a message", async () => {
  const old = await lab.newPage();
  await old.addInitScript(() => {
    WebAssembly.validate = () => false;
  });
  await old.goto(lab.url());
  expect(await textOf(old, "notice")).toContain("no WebAssembly SIMD");

  const page = await lab.open("#workers=0");
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
  await page.workers()[0].evaluate(() => postMessage({ crash: "out of memory" }));
  expect(await textOf(page, "notice")).toContain("worker stopped: out of memory");
  const frozen = await timeMs(page);
  await press(page, "Try again");
  await expect.poll(() => timeMs(page)).not.toBe(frozen);
});
