import { expect, test } from "vitest";
import { pairs, textOf, useLab } from "./harness";

const lab = useLab();
const LINK = "#model=lr&size=3.5&view=statistics&workers=1&start=rest";

/** While `window.crashesLeft` lasts, a worker that is asked for `method` crashes. */
async function openCrashingAt(method, crashes) {
  const page = await lab.newPage();
  await page.addInitScript(
    ({ method, crashes }) => {
      window.crashesLeft = crashes;
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (request) {
        if (request.method !== method || window.crashesLeft === 0) return postMessage.call(this, request);
        window.crashesLeft--;
        setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data: { crash: "out of memory" } })));
      };
    },
    { method, crashes },
  );
  return page;
}

const crashesLeft = (page) => page.evaluate(() => window.crashesLeft);

test.each([
  ["a pool worker", "continueTrial"],
  ["the analyst", "record"],
])("%s that crashes is replaced, five times at most", async (_, method) => {
  const page = await openCrashingAt(method, 2);
  await page.goto(lab.url() + LINK);
  await expect.poll(() => pairs(page)).toBeGreaterThan(0);
  expect(await page.getByTestId("notice").count()).toBe(0);

  const gathered = await pairs(page);
  await page.evaluate(() => {
    window.crashesLeft = 100;
  });
  expect(await textOf(page, "notice")).toContain("worker stopped: out of memory");
  expect(await crashesLeft(page)).toBe(96);
  await expect.poll(() => pairs(page)).toBeGreaterThanOrEqual(gathered);
});

test("what could not be stored outlives the analyst", async () => {
  const page = await openCrashingAt("statement", 0);
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await page.goto(lab.url() + LINK);
  await expect.poll(() => pairs(page)).toBeGreaterThan(0);
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    // With the pool stalled, no new trial can make up for one that was lost.
    Worker.prototype.postMessage = function (request) {
      if (request.method === "openBook") window.hasReopened = true;
      if (!(window.hasReopened && request.method === "continueTrial")) postMessage.call(this, request);
    };
    window.crashesLeft = 1;
  });
  await expect.poll(() => page.evaluate(() => window.hasReopened)).toBe(true);
  await expect.poll(() => pairs(page)).toBeGreaterThan(0);
  expect(await textOf(page, "data-status")).toContain("not storing them");
});
