import { expect, test } from "vitest";
import { LAPTOP, PHONE, VIEWS } from "../../tools/browsers.mjs";
import { expectAccessible, openFolds, press, textOf, timeMs, useLab } from "./harness";

const lab = useLab();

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
      `${lab.url()}#model=${model}&workers=0&t=20&data=${viewport === PHONE ? "stored" : "live"}&view=${view}`,
    );
    await page.locator("main :is(.tiles, .answer, article, .lessons, fieldset, table)").first().waitFor();
    await expect.poll(() => page.getByText("Loading…").count()).toBe(0);
    for (const opener of await page.locator("summary, [type=radio], button:text-is('Table') >> nth=0").all())
      await opener.click();
    await openFolds(page);
    await expectAccessible(page, view);
  }
  await press(page, "Share");
  await page.getByRole("dialog").waitFor();
  await expectAccessible(page, "share");
});

test("the first screen of a laptop needs no scrolling", async () => {
  const page = await lab.open("");
  await page.getByText(/from [\d.]+ s of tissue/).waitFor();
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
