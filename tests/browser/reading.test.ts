// What helps a reader: definitions, a figure's values, the projector, and sharing.
import { expect, test } from "vitest";
import { PHONE } from "../../tools/browsers.mjs";
import { CODE, fragment, openFolds, press, textOf, useLab } from "./harness";

const lab = useLab();
const STILL = "workers=0&start=rest&speed=0.02";

test.each(["fk", "lr"])("each view of %s answers over two or three figures, and shows no code", async (model) => {
  const page = await lab.newPage();
  for (const view of ["statistics", "particles", "termination"]) {
    await page.goto(`${lab.url()}#model=${model}&view=${view}&data=stored&class=yes&${STILL}`);
    await expect.poll(() => textOf(page, "answer")).toMatch(/\d \(.* to |times as often/);
    expect(await page.locator("figure, .twins").count()).toBe(2);
    await openFolds(page);
    expect(await page.locator("main").innerText()).not.toMatch(CODE);
  }
  for (const view of ["tissue", "model"]) {
    await page.goto(`${lab.url()}#model=${model}&view=${view}&class=yes&${STILL}`);
    await page.locator("main :is(.tiles, article)").waitFor();
    await openFolds(page);
    expect(await page.locator("main").innerText()).not.toMatch(CODE);
  }
});

test("the first screen has numbers at once, and leads to the first lesson", async () => {
  const page = await lab.open("#workers=0", { reducedMotion: "reduce" });
  await page.locator(".tiles").waitFor();
  expect(await page.locator(".tiles").innerText()).not.toMatch(/needs|waiting|…/);
  await press(page, "Start the first lesson");
  await page.getByRole("heading", { name: "One wave" }).waitFor();
});

test("a symbol and a point answer to the mouse and the keyboard, and a figure enlarges", async () => {
  const page = await lab.open(`#view=termination&data=stored&${STILL}`);
  const tau = page.getByTestId("answer").getByRole("button", { name: "τ" });
  await page.getByTestId("answer").getByText("predict").waitFor();
  await tau.hover();
  expect(await page.getByRole("tooltip").textContent()).toContain("mean time until the last tip");
  await page.keyboard.press("Escape");
  await page.getByRole("tooltip").waitFor({ state: "detached" });

  const figure = page.locator("[data-figure=tau-by-area]");
  await figure.locator(".plot").focus();
  await expect
    .poll(() => textOf(page, "values"))
    .toMatch(/Measured Area, cm²: 25 Time to the end: \d+ \(\d+ to \d+\) s/);
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => textOf(page, "values")).toContain("cm²: 16 ");
  const { width } = await figure.locator(".plot").boundingBox();
  await press(figure, "Enlarge");
  const large = page.getByRole("dialog").locator(".plot");
  await expect.poll(async () => (await large.locator("svg").boundingBox()).width).toBeGreaterThan(1.8 * width);
  await large.hover();
  await large.getByTestId("values").waitFor();
});

test("on a phone, a tap gives a definition and a point's values, inside the screen", async () => {
  const page = await lab.open(`#view=termination&data=stored&${STILL}`, { viewport: PHONE, hasTouch: true });
  await page.getByTestId("answer").getByText("predict").waitFor();
  await page.getByTestId("answer").getByRole("button", { name: "τ" }).tap();
  const { x, width } = await page.getByRole("tooltip").boundingBox();
  expect(x >= 0 && x + width <= PHONE.width).toBe(true);
  await page.locator(".plot").first().tap();
  // An observer sees what an ancestor clips, which counts as visible to Playwright.
  const shareInSight = (element) =>
    new Promise((resolve) => new IntersectionObserver(([seen]) => resolve(seen.intersectionRatio)).observe(element));
  expect(await page.getByTestId("values").evaluate(shareInSight)).toBeGreaterThan(0.99);
  expect(await page.getByRole("tooltip").count()).toBe(0);
});

test("for a projector no text is under 20 px, and a shared link leaves that out", async () => {
  const page = await lab.open(`#view=statistics&data=stored&${STILL}`);
  await page.getByText("It ships with the page").waitFor();
  await press(page, "Projector");
  expect(fragment(page)).toContain("projector=yes");
  const smallestPx = () =>
    page.evaluate(() => {
      const texts = [...document.querySelectorAll("main *")].filter((it) => it.children.length === 0 && it.textContent);
      return Math.min(...texts.map((it) => Number.parseFloat(getComputedStyle(it).fontSize)));
    });
  await expect.poll(smallestPx).toBeGreaterThanOrEqual(20);
  await press(page, "Share");
  expect(await page.getByLabel("Link", { exact: true }).inputValue()).not.toContain("projector");
});

test("no axis label is cut, even in large type on a phone", async () => {
  const page = await lab.newPage({ viewport: PHONE });
  for (const view of ["statistics", "particles", "termination"]) {
    await page.goto(`${lab.url()}#view=${view}&data=stored&projector=yes&${STILL}`);
    await expect.poll(() => textOf(page, "answer")).toMatch(/\d \(.* to |times as often/);
    await openFolds(page);
    const cutLabels = () =>
      page.locator("svg.chart > text").evaluateAll((texts) => {
        const isCut = (text) => {
          const [own, chart] = [text, text.parentElement].map((it) => it.getBoundingClientRect());
          return own.left < chart.left - 1 || own.right > chart.right + 1 || own.bottom > chart.bottom + 1;
        };
        return texts.filter(isCut).map((text) => text.textContent);
      });
    expect(await page.locator("svg.chart > text").count()).toBeGreaterThan(5);
    await expect.poll(cutLabels).toEqual([]);
  }
});

test("the dialog says itself when copying fails, and that no phone can open this machine's address", async () => {
  const page = await lab.newPage();
  await page.addInitScript(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error("denied"));
  });
  await page.goto(`${lab.url()}#${STILL}`);
  await press(page, "Share");
  const dialog = page.getByRole("dialog");
  await dialog.getByText("No phone can open this").waitFor();
  await press(dialog, "Copy link");
  await dialog.getByRole("alert").getByText("does not let the page copy").waitFor();
  expect(await page.evaluate(() => document.activeElement.selectionEnd)).toBeGreaterThan(20);
  expect(await page.getByTestId("offline").count()).toBe(0);
});
