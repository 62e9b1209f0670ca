// Measures the built page as a user meets it.
import { LAPTOP } from "../browsers.mjs";

/** @typedef {import("playwright-core").Browser} Browser */
/** @typedef {import("playwright-core").Page} Page */

/** @template Value
 * @param {Browser} browser
 * @param {(page: Page) => Promise<Value>} measure */
async function inFreshPage(browser, measure) {
  const page = await browser.newPage({ viewport: LAPTOP, serviceWorkers: "block" });
  return measure(page).finally(() => page.close());
}

/** Tissue ms a second at speed=max with no pool, from the clock on the page. A trial's settling counts as lost time.
 * @param {Browser} browser
 * @param {string} url
 * @param {string} words */
export function flatOutRate(browser, url, words) {
  return inFreshPage(browser, async (page) => {
    await page.goto(`${url}#${words.replaceAll(" ", "&")}&speed=max&workers=0`);
    await page.getByText(/from [\d.]+ s of tissue/).waitFor();
    await page.waitForTimeout(1500);
    return page.evaluate(async () => {
      const clock = /** @type {Element} */ (document.querySelector("[data-testid=tissue-time]"));
      /** @type {{ wallMs: number, tissueMs: number }[]} */
      const ticks = [];
      const noteTick = () =>
        ticks.push({ wallMs: performance.now(), tissueMs: Number.parseInt(clock.textContent ?? "", 10) });
      new MutationObserver(noteTick).observe(clock, { characterData: true, subtree: true });
      await new Promise((resolve) => setTimeout(resolve, 3000));
      const gains = ticks.slice(1).map(({ tissueMs }, index) => {
        const beforeMs = ticks[index]?.tissueMs ?? 0;
        return tissueMs < beforeMs ? tissueMs : tissueMs - beforeMs;
      });
      const elapsedMs = (ticks.at(-1)?.wallMs ?? 0) - (ticks[0]?.wallMs ?? 0);
      return (1000 * gains.reduce((sum, gain) => sum + gain, 0)) / elapsedMs;
    });
  });
}

/** From a cold start at 10 Mbit/s and 20 ms of latency to the first frame after 0 ms, and the bytes served by the first.
 * @param {Browser} browser
 * @param {{ url: string, server: import("node:http").Server }} site */
export function firstFrame(browser, { url, server }) {
  return inFreshPage(browser, async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", {
      offline: false,
      latency: 20,
      downloadThroughput: 1.25e6,
      uploadThroughput: 1.25e6,
    });
    /** @type {{ at: number, bytes: number }[]} */
    const served = [];
    /** @type {import("node:http").RequestListener} */
    const count = ({ socket }, response) => {
      const at = Date.now();
      const before = socket.bytesWritten;
      response.on("finish", () => served.push({ at, bytes: socket.bytesWritten - before }));
    };
    server.on("request", count);
    await page.addInitScript(() => {
      const draw = CanvasRenderingContext2D.prototype.drawImage;
      CanvasRenderingContext2D.prototype.drawImage = function (/** @type {unknown[]} */ ...parameters) {
        if (performance.getEntriesByName("drawn").length < 2) performance.mark("drawn");
        return Reflect.apply(draw, this, parameters);
      };
    });
    await page.goto(url);
    await page.getByText(/from [\d.]+ s of tissue/).waitFor();
    await page.waitForTimeout(300);
    const { origin, firstMs, movingMs } = await page.evaluate(() => {
      const marks = performance.getEntriesByName("drawn");
      return {
        origin: performance.timeOrigin,
        firstMs: marks[0]?.startTime ?? 0,
        movingMs: marks[1]?.startTime ?? Number.NaN,
      };
    });
    server.off("request", count);
    return { movingMs, bytes: served.reduce((sum, { at, bytes }) => sum + (at < origin + firstMs ? bytes : 0), 0) };
  });
}

/** The longest task on the main thread in 8 s of a view, with the pool running. Browsers report none under 50 ms.
 * @param {Browser} browser
 * @param {string} url
 * @param {string} view */
export function longestTaskMs(browser, url, view) {
  return inFreshPage(browser, async (page) => {
    await page.goto(`${url}#view=${view}`);
    await page.waitForTimeout(4000);
    return page.evaluate(async () => {
      let longestMs = 0;
      new PerformanceObserver((list) => {
        longestMs = Math.max(longestMs, ...list.getEntries().map((task) => task.duration));
      }).observe({ type: "longtask" });
      await new Promise((resolve) => setTimeout(resolve, 8000));
      return longestMs;
    });
  });
}

/** From moving a slider until the rate curve has been redrawn from new trials.
 * @param {Browser} browser
 * @param {string} url */
export function sliderResponseMs(browser, url) {
  return inFreshPage(browser, async (page) => {
    await page.goto(`${url}#view=particles`);
    const legend = page.locator("[data-figure=particle-rates] .keys li", { hasText: /Particles, 25 cm²: density/ });
    await legend.waitFor();
    await page.waitForTimeout(3000);
    const startedAt = performance.now();
    await page.getByLabel("Reaction rate κ").fill("150");
    // The count of trials falls to those of the first round.
    await page.locator("[data-figure=particle-rates] .foot", { hasText: /; \d{1,3} particle trials/ }).waitFor();
    return performance.now() - startedAt;
  });
}
