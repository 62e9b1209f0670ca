import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { serveSite } from "../../tools/browsers.mjs";
import { checkForUpdate, fragment, pairs, press, textOf, timeMs, useLab } from "./harness";

const lab = useLab();
const LINK = "#model=lr&size=4&view=statistics";

/** Goes to other settings and back, which stores all that is running. */
async function settle(page) {
  await page.goto(`${lab.url()}${LINK}&workers=0&seed=2&start=rest`);
  await page.getByText(" 0 trials, 0 pairs.").waitFor();
  await page.goto(`${lab.url()}${LINK}&workers=0&start=rest`);
  await expect.poll(() => pairs(page)).toBeGreaterThan(0);
  return pairs(page);
}

test("statistics survive a reload and a second tab, and never mix with other settings", async () => {
  const first = await lab.open(`${LINK}&workers=1`);
  const second = await first.context().newPage();
  await expect.poll(() => pairs(first)).toBeGreaterThan(10);
  await second.goto(`${lab.url()}${LINK}&workers=1`);
  const fromFirst = await settle(first);
  await expect.poll(() => pairs(second)).toBeGreaterThan(fromFirst + 10);
  const fromBoth = await settle(second);
  expect(await second.getByTestId("notice").count()).toBe(0);
  await second.close();
  await first.reload();
  await expect.poll(() => pairs(first)).toBe(fromBoth);

  await press(first, "Clear");
  await press(first, "Delete");
  await first.getByText(" 0 trials, 0 pairs.").waitFor();
  await first.reload();
  await first.getByText(" 0 trials, 0 pairs.").waitFor();
});

test("storage of format version 1 opens, and new trials join it", async () => {
  const page = await lab.pageWithRecords({
    "1|model=lr size=3.5 seed=1|0|0": readFileSync("tests/fixtures/result-v1.json", "utf8"),
  });
  await page.goto(`${lab.url()}#model=lr&size=3.5&view=statistics&workers=0&start=rest`);
  await page.getByText("0.438 s of tissue, 4 trials, 4 pairs").waitFor();
  await page.getByLabel("Workers").selectOption("1");
  await expect.poll(() => pairs(page)).toBeGreaterThan(10);
  await page.getByLabel("Workers").selectOption("0");
  await page.reload();
  await expect.poll(() => pairs(page)).toBeGreaterThan(10);
  expect(await page.getByTestId("notice").count()).toBe(0);
});

test.each(["blocked", "full"])("with storage %s, statistics still gather, and the page says so", async (state) => {
  const page = await lab.newPage();
  await page.addInitScript((state) => {
    const refuse = () => {
      throw new DOMException("No.", state === "full" ? "QuotaExceededError" : "SecurityError");
    };
    IDBObjectStore.prototype.put = refuse;
    Storage.prototype.setItem = refuse;
    if (state === "blocked")
      for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get: refuse });
  }, state);
  await page.goto(`${lab.url()}${LINK}&class=yes`);
  await expect.poll(() => pairs(page)).toBeGreaterThan(10);
  expect(await textOf(page, "data-status")).toContain("not storing them");
});

test("the pool pauses, and goes on with no timers or animation frames, as in a hidden tab", async () => {
  const page = await lab.open(`${LINK}&workers=1&start=rest`);
  await expect.poll(() => pairs(page)).toBeGreaterThan(0);
  await press(page, "Pause workers");
  // Slices that were under way may come in at any time, but then the status must come to rest.
  const standsStill = async () => {
    const before = await textOf(page, "data-status");
    await page.waitForTimeout(2500);
    return (await textOf(page, "data-status")) === before;
  };
  await expect.poll(standsStill).toBe(true);
  const paused = await pairs(page);
  await page.evaluate(() => {
    window.setTimeout = () => 0;
    window.requestAnimationFrame = () => 0;
  });
  await press(page, "Resume workers");
  await expect.poll(() => pairs(page)).toBeGreaterThan(paused + 20);
});

test("an experiment lives in the link, fills its figures, and names an arm with no chaos", async () => {
  const page = await lab.open("#size=4&dt=0.2&view=termination&speed=0.001");
  await page.getByText("Experiment: change the tissue").click();
  await page.getByLabel("Setting to vary").selectOption("tau_d");
  await page.getByLabel("Values").fill("0.45 2");
  await page.keyboard.press("Enter");
  expect(fragment(page)).toContain("sweep=tau_d&values=0.45_2");
  await page.getByText("With upstroke time 2 ms: Stopped. These settings sustain no").waitFor();
  await page.locator("[data-figure=experiment-tips] .solid").last().waitFor();
  expect(await textOf(page, "conclusion")).toContain("Not yet known");
});

test("the site works offline after one visit, and a new version waits to be taken", async () => {
  cpSync("dist", lab.path("site"), { recursive: true });
  const { url, server } = await serveSite(lab.path("site"));
  const page = await lab.newPage({ serviceWorkers: "allow" });
  await page.goto(`${url}#workers=0`);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);
  await page.getByText("Works offline").waitFor();
  const session = await page.context().newCDPSession(page);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);

  const edit = (name, from, to) =>
    writeFileSync(lab.path(`site/${name}`), readFileSync(lab.path(`site/${name}`), "utf8").replace(from, to));
  edit("index.html", "<body>", '<body data-version="next">');
  edit("sw.js", /(?<=index\.html",revision:")\w+/, "next");
  const version = () => page.locator("body").getAttribute("data-version");
  await checkForUpdate(page);
  await page.getByText("A new version").waitFor();
  await page.reload();
  expect(await version()).toBe(null);
  await press(page, "Use it");
  await expect.poll(version).toBe("next");

  server.closeAllConnections();
  server.close();
  await page.goto(`${url}?model=lr&utm_source=mail`);
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
  await page.getByRole("link", { name: "Lessons" }).click();
  await page.getByText("Six short lessons").waitFor();
  await page.goto(`${url}#view=statistics&data=stored`);
  await page.getByText("It ships with the page").waitFor();
  const notCached = readdirSync("dist/assets").filter((name) => !readFileSync("dist/sw.js", "utf8").includes(name));
  expect(notCached).toEqual([expect.stringMatching(/^readers-gzip/)]);
});
