import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { downloaded, openFolds, pairs, press, textOf, useLab } from "./harness";

const lab = useLab();
const SMALL = "model=lr size=3.5";
const choose = (page, ...names) => page.locator("input[type=file]").setInputFiles(names.map(lab.path));
const saved = async (page) => (await downloaded(page, () => press(page, "Save results"))).toString();

test("dropped halves merge into the command line's whole, and the rest are named", async () => {
  for (const [name, trials] of [
    ["whole", "0..8"],
    ["first", "0..4"],
    ["second", "4..8"],
    ["again", "3..5"],
  ]) {
    lab.native(`run ${SMALL} --trials ${trials} --out ${name}.json`);
  }
  lab.native("run model=lr size=3 --trials 9..10 --out other.json");
  writeFileSync(lab.path("<b>cut.json"), readFileSync(lab.path("whole.json")).subarray(0, 900));
  const page = await lab.open("#workers=0");
  await page.getByText(/from [\d.]+ s of tissue/).waitFor();
  const files = ["other.json", "first.json", "<b>cut.json", "second.json", "again.json"].map((name) => [
    name,
    readFileSync(lab.path(name), "utf8"),
  ]);
  await page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
  const notice = await textOf(page, "notice");
  expect(notice).toContain("other.json was left out: its settings differ: size 3 cm against size 3.5 cm");
  expect(notice).toContain("<b>cut.json was left out: it is cut short");
  expect(notice).toContain("again.json was left out: it is a duplicate");
  expect(await saved(page)).toBe(readFileSync(lab.path("whole.json"), "utf8"));
});

test("three students of a class link get different trials, which pool", async () => {
  const names = ["ada.json", "ben.json", "cleo.json"];
  for (const name of names) {
    const student = await lab.open("#model=lr&size=3.5&class=yes&view=statistics&workers=1");
    await expect.poll(() => pairs(student)).toBeGreaterThan(0);
    writeFileSync(lab.path(name), await saved(student));
    await student.close();
  }
  const teacher = await lab.open("#view=statistics&workers=0");
  await choose(teacher, ...names);
  await teacher.getByText("3 opened files").waitFor();
  expect(await teacher.getByTestId("notice").count()).toBe(0);
  expect(await pairs(teacher)).toBe(JSON.parse(lab.native(`merge ${names.join(" ")} --json`)).pairs);
});

test("trials run in the browser sum to the command line's bits", async () => {
  const page = await lab.open("#model=lr&size=3.5&view=statistics&workers=0&speed=max&dt=0.05");
  await page.getByText(/, ([4-9]|\d\d+) trials/).waitFor();
  // A pause in the middle of a trial leaves it cut at a known frame.
  await page.getByRole("link", { name: "Tissue" }).click();
  await press(page, "Pause");
  await page.getByRole("link", { name: "Statistics" }).click();
  writeFileSync(lab.path("page.json"), await saved(page));
  const { trials, frames } = JSON.parse(lab.native("merge page.json --json"));
  const whole = JSON.parse(lab.native(`run ${SMALL} dt=0.05 --trials 0..${trials - 1} --out ended.json --json`)).frames;
  const ended = JSON.parse(lab.native("merge page.json --json")).terminations.censored === 0;
  lab.native(
    `run ${SMALL} dt=0.05 --trials ${trials - 1}..${trials} --max-trial-seconds ${(frames - whole + Number(ended)) / 1000} --out last.json`,
  );
  lab.native("merge ended.json last.json --out native.json");
  expect(readFileSync(lab.path("page.json"), "utf8")).toBe(readFileSync(lab.path("native.json"), "utf8"));
});

test("the stored run is labelled, and every figure of it exports", async () => {
  const page = await lab.newPage();
  for (const view of ["statistics", "particles", "termination"]) {
    await page.goto(`${lab.url()}#view=${view}&data=stored&workers=0&t=1`);
    await page.getByText("It ships with the page.").waitFor();
    expect(await textOf(page, "answer-source")).toBe("Stored run");
    await page
      .getByTestId("answer")
      .getByText(/\d \(.* to |times as often/)
      .waitFor();
    await openFolds(page);
    const ofData = page.locator("figure:not([data-figure=replay-range])");
    await expect.poll(() => ofData.locator(".waiting").count()).toBe(0);
    const figures = await ofData.all();
    expect(figures.length).toBeGreaterThan(4);
    for (const figure of figures) {
      const csv = (await downloaded(page, () => press(figure, "CSV"))).toString();
      expect(csv.split("\n").length).toBeGreaterThan(3);
      expect(csv).not.toMatch(/NaN|undefined|This device/);
      const svg = (await downloaded(page, () => press(figure, "SVG"))).toString();
      expect(svg).toContain(await figure.locator("figcaption").textContent());
      expect(svg).not.toContain("NaN");
      // Chromium drops downloads that come faster than ten a second.
      await page.waitForTimeout(200);
    }
    expect((await downloaded(page, () => press(figures[0], "PNG"))).subarray(1, 4).toString()).toBe("PNG");
  }
});
