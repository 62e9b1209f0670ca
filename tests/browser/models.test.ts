import { expect, test } from "vitest";
import { fragment, openFolds, pairs, textOf, timeMs, useLab } from "./harness";

const lab = useLab();

test("every view works for a model that the paper does not have, with no paper curve behind", async () => {
  lab.native("run model=ap size=6 --trials 0..4 --max-trial-seconds 15 --out ap.json");
  const page = await lab.open("#model=ap&view=statistics&data=stored&workers=0");
  await page.getByText("There is no stored run of Aliev-Panfilov cells").waitFor();
  await page.locator("input[type=file]").setInputFiles(lab.path("ap.json"));
  await page.getByText("1 opened file").waitFor();
  for (const [view, figure] of [
    ["Statistics", "msr"],
    ["Particles", "ensembles"],
    ["Termination", "tau-by-area"],
  ]) {
    await page.getByRole("link", { name: view }).click();
    await expect.poll(() => openFolds(page).then(() => page.locator(`[data-figure=${figure}]`).count())).toBe(1);
    await page.locator(`[data-figure=${figure}] .keys li`).nth(1).waitFor();
    expect(await page.locator(".keys .tone-paper").count(), view).toBe(0);
    expect(await page.getByRole("columnheader", { name: /Paper|Stored/ }).count(), view).toBe(0);
  }
  await page.getByRole("link", { name: "Model" }).click();
  await page.getByRole("heading", { name: "Aliev-Panfilov cells" }).waitFor();
  expect(await page.locator("h3:text('Aliev-Panfilov') ~ section math").count()).toBeGreaterThan(1);
  expect(await page.getByTestId("notice").count()).toBe(0);
});

test("a preset sets the whole tissue, and another model brings its own sheet", async () => {
  const page = await lab.open("#size=4&workers=0");
  await page.getByLabel("Preset").selectOption("fk-set-1");
  await page.getByText("A steady rotor").waitFor();
  await expect.poll(() => textOf(page, "tip-count")).toBe("1");
  await page.getByLabel("Preset").selectOption("paper-lr");
  expect(fragment(page)).toBe("#v=1&model=lr&seed=1&workers=0");
  await page.goto(`${lab.url()}#model=lr&size=4&edges=no-flux&g_k=0.4&workers=0`);
  await page.getByLabel("Model", { exact: true }).selectOption("ap");
  expect(fragment(page)).toBe("#v=1&model=ap&seed=1&edges=no-flux&workers=0");
});

test.each([
  [6, 2],
  [2, 6],
])("a sheet of %i x %i cm is drawn in its shape, and fires where it is touched", async (width, height) => {
  const page = await lab.open(`#size=${width}&height=${height}&edges=no-flux&start=rest&speed=0.02&workers=0`);
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
  const canvas = page.getByTestId("tissue");
  const box = await canvas.boundingBox();
  expect(box.width / box.height).toBeCloseTo(width / height, 1);
  const blueAt = (x, y) =>
    canvas.evaluate((it, { x, y }) => it.getContext("2d").getImageData(x * it.width, y * it.height, 1, 1).data[2], {
      x,
      y,
    });
  await page.getByRole("button", { name: "Pause" }).click();
  await canvas.click({ position: { x: 0.8 * box.width, y: 0.3 * box.height } });
  await expect.poll(() => blueAt(0.8, 0.3)).toBeGreaterThan(200);
  expect(await blueAt(0.3, 0.8)).toBeLessThan(60);
});

test("results of version 1 and 2 pool in the page", async () => {
  const page = await lab.open("#view=statistics&workers=0");
  const names = ["result-v1.json", "result-v2.json"];
  await page.locator("input[type=file]").setInputFiles(names.map((name) => `tests/fixtures/${name}`));
  await page.getByText("2 opened files").waitFor();
  const paths = names.map((name) => `${process.cwd()}/tests/fixtures/${name}`);
  expect(await pairs(page)).toBe(JSON.parse(lab.native(`merge ${paths.join(" ")} --json`)).pairs);
});
