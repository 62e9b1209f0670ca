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
};

test("each lesson can be walked to its end", { timeout: 600_000 }, async () => {
  const page = await lab.open("#view=lessons&speed=max");
  for (const [index, [name, steps]] of Object.entries(LESSONS).entries()) {
    await page.getByRole("button", { name: new RegExp(`^${index + 1}\\.`) }).click();
    for (const [number, tries] of steps.entries()) {
      await page.getByText(`step ${number + 1} of 3`).waitFor();
      expect(fragment(page)).toContain(`lesson=${name}${number > 0 ? `&step=${number + 1}` : ""}`);
      expect(await page.getByTestId("explanation").count()).toBe(0);
      await page.getByRole("radio").first().check();
      for (const [button, explanation] of tries) {
        if (button === "Use my tissue's values")
          await page.getByText("waiting for you to press").waitFor({ timeout: 300_000 });
        if (button) await press(page, button);
        await expect
          .poll(() => page.locator("main").textContent(), { message: `${name} ${number + 1}` })
          .toMatch(explanation);
      }
      await press(page, number < steps.length - 1 ? "Next" : "Finish");
    }
  }
  await page.getByText("Five short lessons").waitFor();
});

test("a link that names only a step sets that step up", async () => {
  const page = await lab.open("#view=lessons&lesson=wave&step=3&workers=0");
  await page.getByRole("heading", { name: "Make a spiral" }).waitFor();
  await expect.poll(() => fragment(page)).toContain("edges=no-flux");
  await expect.poll(() => textOf(page, "tip-count")).toBe("0");
});
