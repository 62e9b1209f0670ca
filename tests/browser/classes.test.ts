import { expect, test } from "vitest";
import { fragment, press, textOf, timeMs, useLab } from "./harness";

const lab = useLab();
const trialOnScreen = async (page) => Number(await page.locator("[data-trial]").getAttribute("data-trial"));

test("a tab stays in its class through other links and reloads, until it leaves", async () => {
  const page = await lab.open("#class=yes&workers=0");
  const badge = await textOf(page, "class");
  const student = Number(/student (\d+)/.exec(badge)[1]);
  for (const link of ["#view=lessons&lesson=wave&workers=0", "?embed=yes&workers=0", "?model=lr&workers=0"]) {
    await page.goto(lab.url() + link);
    await expect.poll(() => fragment(page)).toContain("class=yes");
    expect(await textOf(page, "class")).toBe(badge);
    await expect.poll(async () => Math.floor((await trialOnScreen(page)) / 1e9)).toBe(student);
  }

  const otherTab = await page.context().newPage();
  await otherTab.goto(`${lab.url()}#workers=0&start=rest`);
  await otherTab.getByTestId("tissue").waitFor();
  expect(await otherTab.getByTestId("class").count()).toBe(0);

  await press(page, "Leave the class");
  await page.goto(`${lab.url()}?workers=0`);
  await page.getByTestId("tissue").waitFor();
  expect(await page.getByTestId("class").count()).toBe(0);
});

test("in a class, a link to a moment shows that moment, and class=no leaves", async () => {
  const page = await lab.open("#class=yes&workers=0&start=rest");
  await page.getByTestId("class").waitFor();
  await page.goto(`${lab.url()}#workers=0&model=lr&t=20`);
  await expect.poll(async () => [await trialOnScreen(page), await timeMs(page)]).toEqual([0, 20]);
  expect(await page.getByTestId("class").count()).toBe(1);
  await page.goto(`${lab.url()}#workers=0&class=no`);
  await page.getByTestId("class").waitFor({ state: "detached" });
});
