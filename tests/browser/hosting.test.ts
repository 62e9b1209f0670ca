import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { checkForUpdate, press, textOf, timeMs, useLab } from "./harness";
import { HABITS, NOT_FOUND, startHost } from "./hosts";

const lab = useLab();

/** The page is then cached whole. */
const ownWorkerTakesOver = (page, url) =>
  expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.scriptURL)).toBe(`${url}sw.js`);

/** The tissue needs the starter, and its statistics the full core. */
async function expectRunning(page) {
  await expect.poll(() => timeMs(page)).toBeGreaterThan(0);
  await page.getByText(/from (0\.\d*[1-9]|[1-9])[\d.]* s of tissue/).waitFor();
  expect(await page.getByTestId("notice").count()).toBe(0);
}

test.each(Object.keys(HABITS))("the page runs, and then runs offline, from a host that %s", async (habit) => {
  const host = await startHost("dist", HABITS[habit]);
  const page = await lab.newPage({ serviceWorkers: "allow" });
  await page.goto(`${host.url}#workers=0`);
  await expectRunning(page);
  await ownWorkerTakesOver(page, host.url);
  host.stop();
  await page.reload();
  await expectRunning(page);
});

test("the first frame needs under 300 kB from a host that does not compress", async () => {
  const served = new Map();
  const host = await startHost("dist", (reply, path) => {
    served.set(path, reply.body.length);
    return reply;
  });
  const page = await lab.newPage();
  // The rest is fetched after the first frame, which a worker that hears nothing never sends.
  await page.addInitScript(() => {
    Worker.prototype.postMessage = () => {};
  });
  await page.goto(host.url, { waitUntil: "networkidle" });
  await page.getByTestId("tissue").waitFor();
  await expect.poll(() => [...served.keys()].join()).toContain("/entry-");
  expect([...served.values()].reduce((sum, bytes) => sum + bytes)).toBeLessThan(300_000);
});

test("the site holds no core but those that the page loads", async () => {
  const page = await lab.newPage();
  const loaded = [];
  page.on("request", (request) => loaded.push(request.url().split("/").at(-1)));
  await page.goto(`${lab.url()}#workers=0`);
  await expectRunning(page);
  const cores = readdirSync("dist/assets").filter((name) => !/\.(js|css|json)$/.test(name));
  // The readers wait for a recording.
  expect(cores.filter((name) => !loaded.includes(name))).toEqual([expect.stringMatching(/^readers-gzip/)]);
});

const cutShort = (reply) => ({ ...reply, body: reply.body.subarray(0, 9000) });
const frontPage = () => ({ status: 200, type: "text/html", body: readFileSync("dist/index.html") });

test.each([
  ["a missing starter", /starter-gzip.*png/, () => NOT_FOUND, "status 404"],
  ["a lost connection", /starter-gzip.*png/, () => undefined, "the connection failed"],
  ["a starter that is cut short", /starter-gzip.*png/, cutShort, "is damaged"],
  ["the front page in place of the starter", /starter-gzip.*png/, frontPage, "sent something else"],
  ["a forbidden core", /core-gzip.*png/, () => ({ ...NOT_FOUND, status: 403 }), "status 403"],
  ["a missing script", /index-.*js/, () => NOT_FOUND, "could not load"],
  ["a script served as text", /index-.*js/, (reply) => ({ ...reply, type: "text/plain" }), "gives its type"],
  ["a missing style sheet", /index-.*css/, () => NOT_FOUND, "could not load"],
])("%s is named", async (_, file, spoil, cause) => {
  const host = await startHost("dist", (reply, path) => (file.test(path) ? spoil(reply) : reply));
  const page = await lab.newFailingPage();
  await page.goto(`${host.url}#workers=0`);
  const notice = await page.getByTestId("notice").first().textContent();
  expect(notice).toMatch(file);
  expect(notice).toContain(cause);
});

test("opened as a file, the page asks for a server", async () => {
  const page = await lab.newFailingPage();
  await page.goto(pathToFileURL(resolve("dist/index.html")).href);
  expect(await page.getByTestId("notice").first().textContent()).toContain("web server");
});

test("an update drops its own old files, and leaves alone a copy in a subfolder", async () => {
  for (const folder of ["site", "site/inner"]) cpSync("dist", lab.path(folder), { recursive: true });
  const worker = readFileSync("dist/sw.js", "utf8");
  writeFileSync(lab.path("site/old.json"), "{}");
  writeFileSync(lab.path("site/sw.js"), worker.replace("[{url:", '[{url:"old.json",revision:null},{url:'));
  const host = await startHost(lab.path("site"));
  const outer = await lab.newPage({ serviceWorkers: "allow" });
  await outer.goto(`${host.url}#workers=0&start=rest`);
  await ownWorkerTakesOver(outer, host.url);

  const inner = await outer.context().newPage();
  const loads = [];
  inner.on("request", (request) => request.isNavigationRequest() && loads.push(request.url()));
  await inner.goto(`${host.url}inner/#workers=0`);
  await ownWorkerTakesOver(inner, `${host.url}inner/`);
  await expect.poll(() => timeMs(inner)).toBeGreaterThan(0);
  expect(loads.length).toBe(1);
  await inner.goto("about:blank");
  const hasOldFile = () => outer.evaluate(async () => (await caches.match("old.json")) !== undefined);
  expect(await hasOldFile()).toBe(true);

  writeFileSync(lab.path("site/sw.js"), worker);
  await checkForUpdate(outer);
  expect(await textOf(outer, "notice")).toContain("A new version");
  await Promise.all([outer.waitForEvent("load"), press(outer, "Use it")]);
  await expect.poll(hasOldFile).toBe(false);

  host.stop();
  await inner.goto(`${host.url}inner/#workers=0`);
  await expect.poll(() => timeMs(inner)).toBeGreaterThan(0);
});
