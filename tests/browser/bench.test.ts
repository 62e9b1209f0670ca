import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PHONE } from "../../tools/browsers.mjs";
import { downloaded, expectAccessible, fragment, press, stateHash, textOf, timeMs, useLab } from "./harness";

const lab = useLab();
const settingOf = (page, key) => new URLSearchParams(fragment(page)).get(key);
/** The scars, with their lengths to 0.1 cm, since a pointer moves in pixels. */
const scars = (page) => settingOf(page, "scars")?.replace(/[\d.]+/g, (cm) => Number(Number(cm).toFixed(1))) ?? "";

/** Turns a place on a 5 cm sheet into one on the screen. */
async function onScreen(page) {
  const { x, y, width } = await page.getByTestId("tissue").boundingBox();
  return (xCm, yCm) => [x + (xCm * width) / 5, y + (yCm * width) / 5];
}

/** Stories go by themselves, so they are noted as they come. */
async function noteStories(page) {
  await page.locator(".sheet").evaluate((sheet) => {
    window.said = "";
    const note = () => {
      window.said += sheet.textContent;
    };
    new MutationObserver(note).observe(sheet, { subtree: true, childList: true, characterData: true });
  });
  return () => page.evaluate(() => window.said);
}

test("scars are drawn, erased and undone with a mouse and with keys", async () => {
  const page = await lab.open("#workers=0");
  await press(page, "Scar");
  const at = await onScreen(page);
  await page.mouse.click(...at(1, 1));
  await press(page, "Line");
  await page.mouse.move(...at(3, 1));
  await page.mouse.down();
  await page.mouse.move(...at(4, 4));
  await page.mouse.up();
  await expect.poll(() => scars(page)).toBe("disc:1:1:0.5_line:3:1:4:4:0.2");
  await press(page, "Erase");
  await page.mouse.click(...at(1.3, 1));
  await expect.poll(() => scars(page)).toBe("line:3:1:4:4:0.2");
  await press(page, "Undo");
  await page.keyboard.press("Control+z");
  await expect.poll(() => scars(page)).toBe("disc:1:1:0.5");

  await press(page, "Line");
  await page.getByRole("button", { name: /press Enter to set each end/ }).focus();
  for (const key of ["Enter", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect.poll(() => scars(page)).toBe("disc:1:1:0.5_line:2.5:2.5:2.5:3:0.2");
});

test("on a phone a finger draws a line, and every tool fits", async () => {
  const page = await lab.open("#workers=0&s2=280", { viewport: PHONE, hasTouch: true });
  for (const tool of ["Touch", "Pace", "Probe", "Scar"]) {
    await press(page, tool);
    await expectAccessible(page, tool);
  }
  await press(page, "Line");
  await page.getByTestId("tissue").scrollIntoViewIfNeeded();
  const at = await onScreen(page);
  const session = await page.context().newCDPSession(page);
  const touch = (type, [x, y] = []) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: x === undefined ? [] : [{ x, y }] });
  await touch("touchStart", at(1, 4));
  await touch("touchMove", at(1.5, 3));
  await touch("touchMove", at(2, 1));
  await touch("touchEnd");
  await expect.poll(() => scars(page)).toBe("line:1:4:2:1:0.2");
});

test("what was done by hand replays from the link, here and natively", async () => {
  const page = await lab.open("#scars=disc:1:1:0.5&fibrosis=0.1&trial=2&shock=0.15&workers=0");
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
  await page.getByTestId("tissue").click();
  await press(page, "Shock 15%");
  await expect.poll(() => settingOf(page, "touches")).toMatch(/^\d+:2.5:2.5_\d+:shock:0.15$/);
  const touchedMs = Number.parseInt(settingOf(page, "touches").split("_")[1], 10);
  await expect.poll(() => timeMs(page)).toBeGreaterThan(touchedMs + 5);
  await press(page, "Pause");
  await page.getByText("paused").waitFor();
  const hash = await stateHash(page);
  await press(page, "Share");
  await page.getByLabel("What the link gives").selectOption("moment");
  const url = await page.getByLabel("Link", { exact: true }).inputValue();
  expect(lab.native(`hash ${url}`).trim()).toBe(hash);

  const other = await lab.newPage();
  await other.goto(url);
  await other.getByText("paused").waitFor();
  expect(await stateHash(other)).toBe(hash);
});

test("a shock plays through, and the quiet sheet waits for the visitor", async () => {
  const page = await lab.open("#t=20&workers=0");
  await expect.poll(() => timeMs(page)).toBe(20);
  const stories = await noteStories(page);
  await press(page, "Shock");
  await page.getByTestId("story").getByText("excites all the cells").waitFor();
  await press(page, "Play");
  await page.getByTestId("story").getByText("the sheet is quiet").waitFor();
  expect(await stories()).toContain("The cells recover");
  await page.getByLabel("Speed").selectOption("max");
  await expect.poll(() => timeMs(page)).toBeGreaterThan(3000);
  expect(await textOf(page, "tip-count")).toBe("0");
  await page.getByLabel("Speed").selectOption("auto");
  await press(page, "Next trial");
  await page.getByText(/trial 1,/).waitFor();
  expect(settingOf(page, "touches")).toBe(null);
  await page.goBack();
  await expect.poll(() => settingOf(page, "touches")).toBe("20:shock");
});

test("a weak shock is said to have failed", async () => {
  const page = await lab.open("#touches=20:shock:0.1&t=450&workers=0");
  await page.getByTestId("story").getByText("The shock has failed").waitFor();
});

test.each([
  ["model=lr&size=3.5&edges=no-flux", /The last tip is gone.*The sheet is quiet/],
  ["size=4&edges=no-flux&pattern=spiral&scars=disc:2:2:1", /circling a scar.*Re-entry/],
])("%s shows how its trial comes out, and goes on by itself", async (link, said) => {
  const page = await lab.open(`#${link}&speed=1&t=1&workers=0`);
  await expect.poll(() => timeMs(page)).toBe(1);
  const stories = await noteStories(page);
  await press(page, "Play");
  await page.getByText(/trial [1-9]\d*,/).waitFor();
  expect(await stories()).toMatch(said);
});

test("the pool counts re-entries, and tau says what it covers", async () => {
  const page = await lab.open("#size=3.5&edges=no-flux&scars=disc:1.75:1.75:0.7&view=termination&workers=1&start=rest");
  await page.getByText("Re-entries", { exact: true }).waitFor();
  await page.getByText("Measured τ (re-entry is no end)").waitFor();
});

test("the probe measures paced beats, and its files are those of the command line", async () => {
  const link = "#start=rest&edges=no-flux&size=2&height=1&pace=400&t=1500&workers=0";
  const page = await lab.open(link);
  await expect.poll(() => timeMs(page)).toBe(1500);
  await press(page, "Probe");
  expect(await textOf(page, "cycle-length")).toBe("400 ms");
  expect(await textOf(page, "apd")).toMatch(/^1[6-8]\d ms$/);
  const cells = (csv) =>
    csv
      .trim()
      .split(/\r?\n/)
      .map((row, index) => (index === 0 ? row : row.split(",").map((cell) => Number(cell) + 0)));
  for (const [button, flag] of [
    ["Save traces", ""],
    ["Save beats", " --beats"],
  ]) {
    const saved = await downloaded(page, () => press(page, button));
    expect(cells(saved.toString())).toEqual(cells(lab.native(`trace ${link}${flag}`)));
  }
});

test("the pacing's controls go into the link", async () => {
  const page = await lab.open("#workers=0&speed=0.5");
  await press(page, "Pace");
  await press(page, "S1-S2");
  await page.getByLabel("Interval").fill("280");
  await expect.poll(() => fragment(page)).toContain("edges=no-flux&s2=280");
  await expect.poll(async () => (await timeMs(page)) > 300 && (await textOf(page, "tip-count")) !== "0").toBe(true);
  await press(page, "Beats");
  await page.getByTestId("tissue").click();
  await expect.poll(() => fragment(page)).toContain("pace=500&pace_site=2.5:2.5");
  await press(page, "Off");
  await expect.poll(() => settingOf(page, "edges")).toBe(null);
});

test("a link too long for a QR code goes as a file", async () => {
  const touches = Array.from({ length: 150 }, (_, ms) => `${ms}:1.25:2.25`).join("_");
  const page = await lab.open(`#touches=${touches}&workers=0`);
  await press(page, "Share");
  const file = await downloaded(page, () => press(page, "Save as a file"));
  expect(await page.getByRole("img", { name: "QR code of the link" }).count()).toBe(0);
  writeFileSync(lab.path("link.txt"), file);
  const other = await lab.open("#view=data&workers=0");
  await other.locator("input[type=file]").first().setInputFiles(lab.path("link.txt"));
  await expect.poll(() => settingOf(other, "touches")).toBe(touches);
});

test("a bad shape or touch is named, and the rest of the link runs", async () => {
  const page = await lab.open("#scars=disc:1:1:0.5_blob:2&touches=5:9:9_6:1:1&workers=0");
  expect(await textOf(page, "notice")).toMatch(/"blob:2".*"5:9:9"/);
  expect([scars(page), settingOf(page, "touches")]).toEqual(["disc:1:1:0.5", "6:1:1"]);
  await expect.poll(() => timeMs(page)).toBeGreaterThan(6);
});

test("a link from a lesson replays its stimuli", async () => {
  const link = "#edges=no-flux&start=rest&s2=280&touches=400:4:4&view=lessons&lesson=heartbeat&step=2&t=450&workers=0";
  const page = await lab.open(link);
  await expect.poll(() => timeMs(page)).toBe(450);
  expect(Number(await textOf(page, "tip-count"))).toBe(JSON.parse(lab.native(`hash ${link} --json`)).tips);
  expect(fragment(page)).toContain("touches=400:4:4&s2=280");
});

test("the Termination view predicts tau between walls, and leaves out the paper's tori", async () => {
  lab.native("run size=4 height=3 edges=no-flux --trials 0..16 --out walled.json");
  const page = await lab.open("#view=termination&workers=0&start=rest");
  await page.locator("input[type=file]").first().setInputFiles(lab.path("walled.json"));
  const tile = page.locator(".tile", { hasText: "Predicted τ" });
  await expect.poll(() => tile.textContent()).toMatch(/\d m?s.* to /);
  await page.getByText("How the rates lead to a prediction").click();
  await page.locator("[data-figure=wall-rates]").waitFor();
  await page.locator("[data-figure=tau-by-area] .keys", { hasText: "If well mixed" }).waitFor();
  expect(await page.locator("main").textContent()).not.toContain("paper's laws");
});
