import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { serve } from "../../tools/static-server.mjs";
import { CODE, fragment, press, stateHash, timeMs, useLab } from "./harness";

const lab = useLab();

test("each mangled link becomes the clean one, with no notice", async () => {
  const [clean, ...mangled] = readFileSync("tests/fixtures/mangled-links.txt", "utf8").trim().split("\n");
  const page = await lab.newPage();
  for (const link of mangled) {
    await page.goto("about:blank");
    await page.goto(lab.url() + link);
    await page.getByTestId("tissue").waitFor();
    await expect.poll(() => page.url(), { message: link }).toBe(lab.url() + clean);
    expect(await page.getByTestId("notice").count(), link).toBe(0);
  }
});

test("bad settings give a notice in plain text, and the page still runs", async () => {
  const page = await lab.open("#workers=0&v=2&size=99&dt=2&<img/src=x>=1&seed=");
  const notice = await page.getByTestId("notice").innerText();
  for (const part of [
    "later version",
    "In the link, size must be a number from 1 to 25 cm",
    "Using size 5 cm",
    "In the link, time step 2 ms is above the stability limit of 0.3125 ms",
    '"<img/src"',
    "cut short",
  ]) {
    expect(notice).toContain(part);
  }
  expect(notice).not.toMatch(/d_u|dx/);
  expect(await page.locator("img").count()).toBe(0);
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
});

test("a notice about a link shows no keys, until its author asks for them", async () => {
  const mistakes =
    "sizee=4&model=hh&preset=x&edges=round&ap_k=8&scars=blob&touches=soon&probe=a&sweep=b&values=1&s2_site=&v=x";
  const page = await lab.open(`#workers=0&${mistakes}`);
  const notice = page.getByTestId("notice");
  const shown = await notice.innerText();
  expect(shown.match(/In the link, /g)).toHaveLength(11);
  expect(shown).toContain('"sizee" is not a known setting');
  expect(shown).toContain('model must be one of Fenton-Karma; Luo-Rudy; Aliev-Panfilov, not "hh"');
  expect(shown).not.toMatch(CODE);
  expect(shown).not.toMatch(/\bkeys?\b|[A-Z]:[A-Z]|\d_\d|\bfk\b/);
  await notice.getByText("For whoever wrote the link").click();
  expect(await notice.innerText()).toMatch(/allowed keys include size.*one of fk, lr, ap.*disc:X:Y:RADIUS/s);
});

test("back and forward work, and a dragged slider makes one entry", async () => {
  const page = await lab.open("#workers=0");
  await page.getByLabel("Model", { exact: true }).selectOption("lr");
  await page.getByRole("link", { name: "Particles" }).click();
  const slider = page.getByLabel("Attraction a:");
  await slider.waitFor();
  const entries = await page.evaluate(() => history.length);
  await slider.evaluate((input) => {
    // A stall between two steps would end the drag.
    const nowMs = performance.now();
    performance.now = () => nowMs;
    for (let a = 1; a <= 15; a++) {
      input.value = a;
      input.dispatchEvent(new Event("input"));
    }
    delete performance.now;
  });
  await expect.poll(() => fragment(page)).toContain("&a=15&");
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);
  for (let step = 0; step < 3; step++) await page.goBack();
  await expect.poll(() => page.getByLabel("Model", { exact: true }).inputValue()).toBe("fk");
  await page.goForward();
  await expect.poll(() => page.getByLabel("Model", { exact: true }).inputValue()).toBe("lr");
});

test("a link to this moment replays to the same state", async () => {
  const page = await lab.open("#seed=5&workers=0", { permissions: ["clipboard-read", "clipboard-write"] });
  await expect.poll(() => timeMs(page)).toBeGreaterThan(100);
  await press(page, "Pause");
  const hash = await stateHash(page);
  await press(page, "Share");
  await page.getByLabel("What the link gives").selectOption("moment");
  expect((await page.getByRole("img", { name: "QR code" }).boundingBox()).height).toBeGreaterThan(500);
  await press(page.getByRole("dialog"), "Copy link");
  const copy = await lab.newPage();
  await copy.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect.poll(() => timeMs(copy)).toBe(await timeMs(page));
  expect(await stateHash(copy)).toBe(hash);
});

test("the embed snippet works on another origin, in a frame that is hidden at first", async () => {
  const page = await lab.open("#workers=0");
  await press(page, "Share");
  writeFileSync(
    lab.path("index.html"),
    `<link rel="icon" href="data:,"><details><summary>Show</summary>${await page.getByLabel("Embed snippet").inputValue()}</details>`,
  );
  const course = await serve(lab.path(""), 0);
  await page.goto(course.url);
  const embedded = page.frameLocator("iframe");
  await embedded.getByTestId("tissue").waitFor({ state: "attached" });
  await page.getByText("Show").click();
  await expect.poll(() => timeMs(embedded)).toBeGreaterThan(50);
  expect(await embedded.getByTestId("tissue").evaluate((canvas) => canvas.width / canvas.clientWidth)).toBe(1);
  expect(await embedded.getByRole("navigation").count()).toBe(0);
  course.server.close();
});
