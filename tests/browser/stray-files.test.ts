import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { press, textOf, useLab } from "./harness";

const lab = useLab();
const LOG = readFileSync("tests/fixtures/tips-v1.csv", "utf8");
const STRAY = ["notes.txt", "Bring the projector."];

async function openStatistics() {
  const page = await lab.open("#view=statistics&workers=0&model=lr&size=3.5&start=rest");
  await page.getByText(" 0 trials, 0 pairs.").waitFor();
  return page;
}

/** One drop for each file, with no pause between them. */
const drop = (page, ...files) =>
  page.evaluate((files) => {
    for (const [name, text] of files) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }
  }, files);

function resultOf(name, trials) {
  lab.native(`run model=lr size=3.5 --trials ${trials} --out ${name}`);
  return [name, readFileSync(lab.path(name), "utf8")];
}

test("neither a stray file nor a log closes the pooled files", async () => {
  const page = await openStatistics();
  await drop(page, resultOf("a.json", "0..1"), resultOf("b.json", "1..2"), STRAY);
  await page.getByTestId("notice").getByText("notes.txt").waitFor();
  expect(await textOf(page, "data-status")).toContain("2 opened files (a.json, b.json)");

  await drop(page, ["log.csv", LOG]);
  await page.getByText("1 opened file (log.csv)").waitFor();
  await press(page, "Close");
  await page.getByText("2 opened files").waitFor();

  await drop(page, STRAY, resultOf("c.json", "2..3"));
  await page.getByText("3 opened files").waitFor();
  expect(await page.getByRole("region", { name: "Recording" }).count()).toBe(0);
});

test("a stray file does not close a log", async () => {
  const page = await openStatistics();
  await drop(page, ["log.csv", LOG]);
  await page.getByText("1 opened file (log.csv)").waitFor();
  for (const stray of [["stray.json", "{}"], STRAY]) {
    await drop(page, stray);
    await page.getByTestId("notice").getByText(stray[0]).waitFor();
    expect(await textOf(page, "data-status")).toContain("(log.csv)");
  }
  await press(page, "Close");
  await page.getByRole("heading", { name: "log.csv" }).waitFor();
});

test("of two logs, the later is shown, though the earlier is the slower", async () => {
  const page = await openStatistics();
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request.parameters?.[0]?.name === "slow.csv") window.releaseSlowLog = () => postMessage.call(this, request);
      else postMessage.call(this, request);
    };
  });
  await drop(page, ["slow.csv", LOG]);
  await expect.poll(() => page.evaluate(() => "releaseSlowLog" in window)).toBe(true);
  await drop(page, ["between.csv", LOG], ["last.csv", LOG]);
  await page.getByText("1 opened file (last.csv)").waitFor();
  await page.evaluate(() => window.releaseSlowLog());
  // A refused file goes through the same queue, which gives a late answer its turn.
  await drop(page, ["stray.json", "{}"]);
  await page.getByTestId("notice").getByText("stray.json").waitFor();
  expect(await textOf(page, "data-status")).toContain("1 opened file (last.csv)");
  expect(await page.getByRole("heading", { name: "last.csv" }).count()).toBe(1);
});
