import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { serve } from "../../tools/static-server.mjs";
import { downloaded, pairs, press, useLab } from "./harness";

const lab = useLab();
const LINK = "#model=lr&size=3.5&view=statistics&workers=0";
const RESTING = `${LINK}&start=rest`;
const RELEASED = readFileSync("tests/fixtures/result-v1.json", "utf8").trim();
const keyOfLane = (lane) => `1|model=lr size=3.5 seed=1|0|${lane}`;
const showsNothing = (page) => page.getByText(" 0 trials, 0 pairs.").waitFor();

/** The released fixture, as if other numerics had made it in this lane. Its checksum is FNV-1a of its own text. */
function ofOtherNumerics(lane) {
  const text = RELEASED.replace('"numerics":1', '"numerics":0')
    .replace('"from":0,"to":4', `"from":${lane * 1e7},"to":${lane * 1e7 + 4}`)
    .replace(/"checksum":"\w+"/, '"checksum":""');
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return text.replace('"checksum":""', `"checksum":"${hash.toString(16).padStart(16, "0")}"`);
}

async function clear(scope) {
  await press(scope, "Clear");
  await press(scope, "Delete");
  await showsNothing(scope);
}

test("records of other numerics stay viewable and exportable, while new ones are stored", async () => {
  const page = await lab.pageWithRecords({
    [keyOfLane(0)]: ofOtherNumerics(0),
    [keyOfLane(3)]: ofOtherNumerics(3),
    [keyOfLane(4)]: "{ damaged",
  });
  await page.goto(`${lab.url()}${RESTING}&workers=1`);
  await expect.poll(() => pairs(page)).toBeGreaterThan(0);
  await page.getByLabel("Workers").selectOption("0");
  await page.reload();
  await expect.poll(() => pairs(page)).toBeGreaterThan(0);

  const earlier = page.getByTestId("earlier-results");
  expect(await earlier.first().textContent()).toMatch(/8 trials.*numerics version 0/);
  const save = (row) => downloaded(page, () => press(row, "Save earlier results"));
  writeFileSync(lab.path("earlier.json"), await save(earlier.first()));
  expect(JSON.parse(lab.native("merge earlier.json --json")).pairs).toBe(8);
  expect(String(await save(earlier.last()))).toBe("{ damaged");
  await press(page, "View earlier results");
  await page.getByText(/1 opened file.* 8 trials, 8 pairs/).waitFor();

  await press(page, "Live");
  await clear(page);
  await page.reload();
  await showsNothing(page);
  expect(await earlier.count()).toBe(0);
});

test.each(["hears of it", "hears nothing"])("Clear empties the lane of another open tab that %s", async (hearing) => {
  const other = await lab.pageWithRecords({ [keyOfLane(0)]: RELEASED });
  if (hearing === "hears nothing") {
    await other.addInitScript(() => {
      BroadcastChannel.prototype.addEventListener = () => {};
    });
  }
  await other.goto(lab.url() + RESTING);
  await expect.poll(() => pairs(other)).toBe(4);
  const page = await other.context().newPage();
  await page.goto(lab.url() + RESTING);
  await expect.poll(() => pairs(page)).toBe(4);
  await clear(page);
  if (hearing === "hears of it") await showsNothing(other);

  // Going to other settings stores what a tab holds.
  await other.goto(`${lab.url()}${RESTING}&seed=2`);
  await showsNothing(other);
  await other.goto(lab.url() + RESTING);
  await showsNothing(other);
  await page.reload();
  await showsNothing(page);
});

test("Clear asks first, and works in a sandboxed frame", async () => {
  const page = await lab.pageWithRecords({ [keyOfLane(0)]: RELEASED });
  const source = `${lab.url()}${RESTING}&embed=yes`;
  const frame = `<iframe sandbox="allow-scripts allow-same-origin" width="900" height="600" src="${source}"></iframe>`;
  writeFileSync(lab.path("index.html"), `<link rel="icon" href="data:,">${frame}`);
  const course = await serve(lab.path(""), 0);
  await page.goto(course.url);
  const embedded = page.frameLocator("iframe");
  await expect.poll(() => pairs(embedded)).toBe(4);
  await press(embedded, "Clear");
  await press(embedded, "Cancel");
  expect(await pairs(embedded)).toBe(4);
  await clear(embedded);
  course.server.close();
});
