import { expect, test } from "vitest";
import { fragment, press, textOf, useLab } from "./harness";

const lab = useLab();

/** For each step: what to press, if anything, and what the explanation must then say. */
const LESSONS = {
  wave: [
    [["Send a wave", /which is 2\d cm\/s/]],
    [
      ["After 100 ms", /still refractory/],
      ["After 50 ms", /still refractory/],
      ["After 300 ms", /a second wave set off/],
    ],
    [
      ["After 50 ms", /got 0 tips. The first wave had no tail/],
      ["After 500 ms", /got 0 tips. The sheet had/],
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
    [[null, /and by −[\d.]+ cm\/s at/]],
    [[null, /a \+ 2D = [\d.]+/]],
  ],
  particles: [
    [[null, /: [34](\.\d)? times as often/]],
    [[null, /With your a = 1.55/]],
    [["Use my tissue's values", /With κ = [\d.]+ \(/]],
  ],
  ending: [
    [[null, /that ended took [\d.]+ \(/]],
    [[null, /at 25 cm², and .+ at 100 cm²/]],
    [[null, /at a = 0.5 cm²\/s, and [\d.]+ m?s at a = 5/]],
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
  const page = await lab.open("#view=lessons&speed=max");
  for (const [index, [name, steps]] of Object.entries(LESSONS).entries()) {
    await page.getByRole("button", { name: new RegExp(`^${index + 1}\\.`) }).click();
    for (const [number, tries] of steps.entries()) {
      await page.getByText(`step ${number + 1} of ${steps.length}`).waitFor();
      await expect.poll(() => fragment(page)).toContain(`lesson=${name}${number > 0 ? `&step=${number + 1}` : ""}`);
      expect(await page.getByTestId("explanation").count()).toBe(0);
      await page.getByRole("radio").first().check();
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
