import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { LAPTOP, launchChromium, serveSite } from "../../tools/browsers.mjs";
import { nativeProgram } from "../../tools/shell.mjs";
import { PATIENCE_MS } from "../patience.mjs";

/** A browser on the built site. Every test fails on a console error, or on a request to another origin. */
export function useLab() {
  const lab = { site: undefined, browser: undefined, folder: "", contexts: [], problems: [] };
  beforeAll(async () => {
    lab.site = await serveSite();
    lab.browser = await launchChromium();
    lab.folder = mkdtempSync(join(tmpdir(), "spiral-lab-"));
  });
  afterEach(async () => {
    const problems = lab.problems.splice(0);
    await Promise.all(lab.contexts.splice(0).map((context) => context.close()));
    expect(problems).toEqual([]);
  });
  afterAll(async () => {
    await lab.browser.close();
    lab.site.server.close();
    rmSync(lab.folder, { recursive: true });
  });

  async function newContext(options = {}) {
    const context = await lab.browser.newContext({ viewport: LAPTOP, serviceWorkers: "block", ...options });
    lab.contexts.push(context);
    context.setDefaultTimeout(PATIENCE_MS);
    return context;
  }

  async function newPage(options = {}) {
    const context = await newContext(options);
    context.on("console", (message) => message.type() === "error" && lab.problems.push(message.text()));
    context.on("weberror", (error) => lab.problems.push(error.error().stack));
    context.on(
      "request",
      (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && lab.problems.push(request.url()),
    );
    return context.newPage();
  }

  return {
    newPage,
    /** For a load that is meant to fail, which the browser reports on the console. */
    newFailingPage: async () => (await newContext()).newPage(),
    url: () => lab.site.url,
    path: (name) => join(lab.folder, name),
    /** A page whose browser has stored these texts, each under its key. */
    async pageWithRecords(records) {
      const page = await newPage();
      await page.route("**/blank", (route) =>
        route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }),
      );
      await page.goto(`${lab.site.url}blank`);
      await page.evaluate(async (records) => {
        const request = indexedDB.open("spiral-lab");
        request.onupgradeneeded = () => {
          const store = request.result.createObjectStore("results");
          for (const [key, text] of Object.entries(records)) store.put(text, key);
        };
        await new Promise((resolve) => request.addEventListener("success", resolve));
      }, records);
      return page;
    },
    async open(ending, options) {
      const page = await newPage(options);
      await page.goto(lab.site.url + ending);
      return page;
    },
    native: (words) =>
      execFileSync(nativeProgram, words.split(" "), { cwd: lab.folder, encoding: "utf8", stdio: "pipe" }),
  };
}

/** What no visitor should have to read. */
export const CODE = /\w=\w|--[a-z]|\w\^[\d.]|[a-z]_[a-z]|trial \d{7}|NaN|undefined/;

export const textOf = (page, id) => page.getByTestId(id).textContent();
export const timeMs = async (page) => Number.parseInt(await textOf(page, "tissue-time"), 10);
export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
export const fragment = (page) => new URL(page.url()).hash;
export const pairs = async (page) =>
  Number(/([\d,]+) pairs?\./.exec(await textOf(page, "data-status"))?.[1].replaceAll(",", "") ?? 0);

/** Chromium puts off `update()` until it is idle, which on a busy machine is never. A changed registration goes at once. */
export const checkForUpdate = (page) =>
  page.evaluate(() => navigator.serviceWorker.register("sw.js", { updateViaCache: "none" }));

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path());
}

/** Opens every fold, and those that they hold. */
export async function openFolds(page) {
  const closed = page.locator("main details:not([open])");
  while ((await closed.count()) > 0) {
    await page.evaluate(async () => {
      for (const details of document.querySelectorAll("main details")) details.open = true;
      // A fold draws its content only after the toggle event.
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  }
}

export async function stateHash(page) {
  await page.getByText("Save, describe and help").click();
  await press(page, "State hash");
  return (await page.getByText(/State hash \w{16}/).textContent()).slice(-16);
}

export async function expectAccessible(page, name) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    name,
  ).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth),
    name,
  ).toBe(0);
}
