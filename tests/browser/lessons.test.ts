import { expect, test } from "vitest";
import { PHONE } from "../../tools/browsers.mjs";
import { simulated } from "../simulated";
import { downloaded, fragment, press, textOf, useLab } from "./harness";

const lab = useLab();

/** For each step: what to press, if anything, and what the explanation must then say. */
const LESSONS = {
  wave: [
    [["Send a wave", /which is 2\d cm\/s/]],
    [
      ["After 100 ms", /still refractory/],
      ["After 50 ms", /still refractory/],
      ["After 300 ms", /Your prediction was for 100 ms.*a second wave set off/],
    ],
    [
      ["After 50 ms", /got 0 tips. The first wave had no tail/],
      ["After 500 ms", /No spiral this time.*got 0 tips. The sheet had/],
      ["After 280 ms", /you have [1-9] spiral tip/],
    ],
  ],
  chaos: [
    [["Make a spiral and wait", /as many as ([3-9]|\d\d) tips/]],
    [["Count the tips", /counts (\d*[02468], )+and now there are (\d+) clockwise and \2 anticlockwise/]],
    [["Count with walls", /counts (\d+, )*\d*[13579],/]],
  ],
  attraction: [
    [[null, /the range went from [\d.]+ to [\d.]+ cm/]],
    [[null, /closed in at [\d.]+ \(.*\) cm\/s when 0.7 cm apart/]],
    [[null, /a \+ 2D = [\d.]+/]],
    [[null, /A straight line through their curve gives/]],
    [[null, /Over all pairs that turn opposite ways and start about 1 cm apart, the true attraction a is/]],
  ],
  particles: [
    [[null, /: [34](\.\d+)? \(.*\) times as often/]],
    [[null, /With your a = 1.55/]],
    [["Use my tissue's values", /reaction rate κ = [\d.]+ \(/]],
  ],
  ending: [
    [[null, /that ended took [\d.]+ \(/]],
    [[null, /\) (s|min) at 25 cm², and .+\) .* at 37.5 cm²/]],
    [[null, /attraction a of 0.5 cm²\/s, and [\d.]+ \(.*\) m?s with 5/]],
  ],
  heartbeat: [
    [["Pace it", /every 500 ms, which is 120 beats/]],
    [["After 280 ms", /you have [1-9] spiral tip/]],
    [["Make the spiral", /circled the scar for \d+ ms with no tip, once every 2\d\d ms/]],
    [["Make the spiral and wait", /up to ([3-9]|\d\d) tips/]],
    [
      ["A weak shock", /This shock failed/],
      ["A full shock", /the ECG went flat.*left 0 tips/],
    ],
  ],
};

test("each lesson can be walked to its end", async () => {
  // As after some minutes of gathering, which the page would take three times as long over as the command line.
  const page = await lab.pageWithRecords({
    "1|model=fk seed=1|0|0": simulated("model=fk --trials 0..6 --max-trial-seconds 20"),
    "1|model=lr seed=1|0|0": simulated("model=lr --trials 0..24"),
  });
  await page.goto(`${lab.url()}#view=lessons&speed=max&workers=0`);
  for (const [index, [name, steps]] of Object.entries(LESSONS).entries()) {
    await page.getByRole("button", { name: new RegExp(`^${index + 1}\\.`) }).click();
    for (const [number, tries] of steps.entries()) {
      await page.getByText(`step ${number + 1} of ${steps.length}`).waitFor();
      await expect.poll(() => fragment(page)).toContain(`lesson=${name}${number > 0 ? `&step=${number + 1}` : ""}`);
      expect(await page.getByTestId("explanation").count()).toBe(0);
      await page.getByRole("radio").first().check();
      if (tries[0][0] === null || tries[0][0] === "Use my tissue's values") {
        expect(await page.locator("figure").count()).toBe(0);
        await press(page, "Lock it in, and look");
      }
      for (const [button, explanation] of tries) {
        if (button === "Use my tissue's values") await page.getByText("waiting for you to press").waitFor();
        if (button) await press(page, button);
        await expect
          .poll(() => page.locator("main").textContent(), { message: `${name} ${number + 1}` })
          .toMatch(explanation);
      }
      await press(page, number < steps.length - 1 ? "Next" : "Finish");
    }
  }
  await page.getByText("Six short lessons").waitFor();
});

test("a prediction locks with its result, and goes into a report of one page", async () => {
  const page = await lab.open("#view=lessons&lesson=heartbeat&speed=max&workers=0", { viewport: PHONE });
  const buttons = ["Pace it", "After 280 ms", "Make the spiral", "Make the spiral and wait", "A full shock"];
  for (const [index, button] of buttons.entries()) {
    await page.getByText(`step ${index + 1} of 5`).waitFor();
    await page.getByRole("radio").first().check();
    await page.getByRole("radio").nth(1).check();
    await press(page, button);
    await page.getByTestId("explanation").waitFor();
    expect(await page.getByRole("radio", { disabled: false }).count()).toBe(0);
    if (index < 4) await press(page, "Next");
  }
  await page.getByRole("button", { name: "Finish" }).scrollIntoViewIfNeeded();
  for (const id of ["tissue", "tissue-time", "tip-count"])
    expect((await page.getByTestId(id).boundingBox()).y, id).toBeGreaterThanOrEqual(0);

  await page.reload();
  await page.getByText("Your prediction is locked").waitFor();
  expect(await textOf(page, "explanation")).toContain("from your earlier try");
  const report = await page.context().newPage();
  await report.setContent((await downloaded(page, () => press(page, "Save my report"))).toString());
  expect(await report.locator("body").innerText()).toMatch(
    /lesson=heartbeat.*My prediction: The same shape at each beat.*You predicted it.*120 beats.*The answer: It turns small/s,
  );
  expect(await report.locator("img").evaluateAll((all) => all.filter((it) => it.naturalWidth > 0).length)).toBe(5);
  expect((await report.pdf({ format: "Letter" })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
});

test("a report keeps the try that tested a prediction, and not a later aside", async () => {
  const page = await lab.open("#view=lessons&lesson=wave&step=2&speed=max&workers=0");
  await page.getByRole("radio").first().check();
  for (const [button, explanation] of LESSONS.wave[1]) {
    await press(page, button);
    await expect.poll(() => page.locator("main").textContent()).toMatch(explanation);
  }
  await press(page, "Next");
  const report = (await downloaded(page, () => press(page, "Save my report"))).toString();
  expect(report).toContain("still refractory");
  expect(report).not.toContain("a second wave set off");
});

test("a link that names only a step sets that step up", async () => {
  const page = await lab.open("#view=lessons&lesson=wave&step=3&workers=0");
  await page.getByRole("heading", { name: "Make a spiral" }).waitFor();
  await expect.poll(() => fragment(page)).toContain("edges=no-flux");
  await expect.poll(() => textOf(page, "tip-count")).toBe("0");
});

const OWN = "#v=1&model=lr&seed=7&size=4&g_na=15&a=3&view=lessons&workers=0";

test("every way out of a lesson restores the visitor's settings", async () => {
  const page = await lab.open(OWN);
  const list = page.getByText("Six short lessons");
  const enter = async (action) => {
    await list.waitFor();
    await action();
    await expect.poll(() => fragment(page)).toContain("edges=no-flux");
  };
  const pickFirst = () => page.getByRole("button", { name: /^1\./ }).click();

  await enter(pickFirst);
  await press(page, "Back");
  expect(fragment(page)).toBe(OWN);

  await enter(() => page.goto(`${lab.url()}#view=lessons&lesson=chaos&step=3&workers=0`));
  await page.reload();
  await press(page, "Finish");
  expect(fragment(page)).toBe(OWN);

  await enter(pickFirst);
  await press(page, "Pause");
  await page.getByRole("link", { name: "Tissue" }).click();
  expect(fragment(page)).toBe(OWN.replace("&view=lessons", ""));
  await page.getByRole("button", { name: "Pause", exact: true }).waitFor();
});

test("a tab that began in a lesson leaves it with the defaults", async () => {
  const page = await lab.open("#view=lessons&lesson=ending&workers=0");
  await expect.poll(() => fragment(page)).toContain("model=lr");
  await page.getByRole("link", { name: "Tissue" }).click();
  expect(fragment(page)).toBe("#v=1&model=fk&seed=1&workers=0");
});
