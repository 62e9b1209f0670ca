import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PHONE } from "../../tools/browsers.mjs";
import { downloaded, expectAccessible, pairs, press, textOf, useLab } from "./harness";

const lab = useLab();
const LOG = readFileSync("tests/fixtures/tips-v1.csv", "utf8");
const choose = (page, name) => page.locator("input[type=file]").setInputFiles(lab.path(name));
const saved = async (page, button) => (await downloaded(page, () => press(page, button))).toString();

/** The log's rows, with their cells changed. */
const rewritten = (change) =>
  LOG.trim()
    .split("\n")
    .slice(1)
    .map((row) => change(row.split(",")));

async function type(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).press("Enter");
}

async function expectToMove(page, id) {
  const picture = () => page.getByTestId(id).evaluate((canvas) => canvas.toDataURL());
  await expect.poll(picture).not.toBe(await picture());
}

test("a table in the wrong unit is refused, corrected and played back, and the readers load only then", async () => {
  const inMm = rewritten((cells) =>
    cells.map((cell, column) => (column === 4 || column === 5 ? 10 * cell : cell)).join(";"),
  );
  writeFileSync(lab.path("log.csv"), ["trial;frame;t;particle;x;y;chirality;terminal", ...inMm].join("\r\n"));
  const page = await lab.newPage();
  const requests = [];
  page.context().on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await page.goto(`${lab.url()}#view=data&workers=0&model=lr&size=3.5`);
  await page.getByText("never leaves it").waitFor();
  expect(requests.filter((request) => request.includes("readers"))).toEqual([]);

  await choose(page, "log.csv");
  expect(await textOf(page, "notice")).toMatch(/log.csv: line 2: .* outside the box .* fit in mm, so give the unit mm/);
  expect(await page.getByLabel("Role of particle").inputValue()).toBe("particle");
  await page.getByLabel("Unit of x", { exact: true }).selectOption("mm");
  await page.getByText("438 frames 1 ms apart, with 1,740 tips linked by the particle column").waitFor();
  await expect.poll(() => pairs(page)).toBe(4);
  expect(await textOf(page, "warnings")).toContain("times have no unit");
  await expectToMove(page, "tracks");
  expect(requests.filter((request) => !request.startsWith("GET "))).toEqual([]);
});

test("a table with no header is shown, takes its roles and box from the visitor, and exports as the command line does", async () => {
  const rows = rewritten(([, , t, , x, y]) => `${t},${x - 10},${y}`).filter(
    (_, index) => index < 600 && index % 40 !== 39,
  );
  writeFileSync(lab.path("bare.csv"), rows.join("\n"));
  const page = await lab.open("#view=statistics&workers=0&model=lr&size=3.5", { viewport: PHONE });
  await choose(page, "bare.csv");
  expect(await textOf(page, "notice")).toContain("there is no header");
  for (const [column, role, notice] of [
    [1, "t", "no column for x"],
    [2, "x", "no column for y"],
    [3, "y", "outside the box"],
  ]) {
    await page.getByLabel(`Role of ${column}`).selectOption(role);
    await page.getByTestId("notice").getByText(notice).waitFor();
  }
  await type(page, "Smallest x, cm", "-10");
  await page.getByTestId("quality").waitFor();

  const words = "model=lr --box-cm -10,0,-6.5,3.5 --column t=1 --column x=2 --column y=3";
  const { reading, plain } = JSON.parse(lab.native(`analyze bare.csv ${words} --json --tips tips.csv --out bare.json`));
  expect(reading.tracking.quality.gaps_bridged).toBeGreaterThan(5);
  expect(await textOf(page, "quality")).toContain(`Gaps bridged${reading.tracking.quality.gaps_bridged} `);
  expect(await textOf(page, "headlines")).toContain(`${Number(plain.mean_tips.toPrecision(3))} plain mean`);
  expect(await saved(page, "Save tips")).toBe(readFileSync(lab.path("tips.csv"), "utf8"));
  expect(JSON.parse(await saved(page, "Save results")).statistics).toEqual(
    JSON.parse(readFileSync(lab.path("bare.json"))).statistics,
  );
  await expectAccessible(page, "a table");
});

test("short runs are charted with no intervals, and end where the visitor says", async () => {
  const run = (frames, trial) =>
    Array.from({ length: frames }, (_, at) => `${trial},${5 * at},1,1\n${trial},${5 * at},3,3`);
  writeFileSync(lab.path("runs.csv"), ["trial,t_ms,x_cm,y_cm", ...[40, 60].flatMap(run)].join("\n"));
  const page = await lab.open("#view=data&workers=0");
  await choose(page, "runs.csv");
  const chart = page.locator("figure[data-figure=tip-distribution]");
  await chart.getByText("An interval needs").waitFor();
  expect((await downloaded(page, () => press(chart, "CSV"))).toString()).toMatch(/no interval yet",2,1,/);

  await page.getByText("(“Runs that ended”: all)").waitFor();
  await page.getByText("Runs and linking").click();
  await page.getByLabel("Runs that ended", { exact: true }).selectOption("all");
  await page.getByText("(“Runs that ended”: all)").waitFor({ state: "detached" });
  lab.native("analyze runs.csv --ended-runs all --out runs.json");
  expect(JSON.parse(await saved(page, "Save results")).statistics).toEqual(
    JSON.parse(readFileSync(lab.path("runs.json"))).statistics,
  );
});

test("an assumed box is doubted until the visitor gives its size and its edges, which may be a dish's rim", async () => {
  const rows = Array.from({ length: 40 }, (_, at) => `${5 * at},2,2\n${5 * at},3,3`);
  writeFileSync(lab.path("dish.csv"), ["t_ms,x_cm,y_cm", ...rows].join("\n"));
  const page = await lab.open("#view=data&workers=0");
  await choose(page, "dish.csv");
  await page.getByText("No edges were given").waitFor();
  await page.getByLabel("Edges of the box").selectOption("round dish");
  await page.getByText("round dish that fills a box of 5 × 5 cm").waitFor();
  expect(await textOf(page, "warnings")).toContain("No box was given");
  expect(await textOf(page, "warnings")).not.toContain("No edges were given");

  await type(page, "Width of the box, cm", "5");
  await page.getByText("No box was given").waitFor({ state: "detached" });
  lab.native("analyze dish.csv size=5 --dish --out dish.json");
  expect(JSON.parse(await saved(page, "Save results")).statistics).toEqual(
    JSON.parse(readFileSync(lab.path("dish.json"))).statistics,
  );
});

test("a width alone gives a square, and a comma that may mark thousands is refused in view", async () => {
  const rows = Array.from({ length: 40 }, (_, at) => `${5 * at},2,2\n${5 * at},3,3`);
  writeFileSync(lab.path("square.csv"), ["t_ms,x_cm,y_cm", ...rows].join("\n"));
  const page = await lab.open("#view=data&workers=0", { viewport: PHONE });
  await choose(page, "square.csv");
  for (const [side, cm, box] of [
    ["Width", "4.6", "4.6 × 4.6 cm"],
    ["Height", "4", "4.6 × 4 cm"],
    ["Width", "3,5", "3.5 × 4 cm"],
  ]) {
    await type(page, `${side} of the box, cm`, cm);
    await page.getByTestId("reading").getByText(box).waitFor();
  }
  await type(page, "Frame interval, ms", "1,000");
  expect(await textOf(page, "notice")).toContain("thousands");
  expect((await page.getByTestId("notice").boundingBox()).y).toBeGreaterThanOrEqual(0);
});

test("several recordings at once, or an empty file, get advice that suits them", async () => {
  for (const name of ["first.csv", "second.csv"]) writeFileSync(lab.path(name), LOG);
  writeFileSync(lab.path("empty.csv"), "");
  const page = await lab.open("#view=data&workers=0");
  await page.locator("input[type=file]").setInputFiles([lab.path("first.csv"), lab.path("second.csv")]);
  expect(await textOf(page, "notice")).toContain("one at a time");
  await page.locator("nav").getByText("Your data").click();
  await choose(page, "empty.csv");
  expect(await textOf(page, "reading")).toBe("It could not be read.");
});

test("columns of points are given both axes from their menus", async () => {
  const rows = Array.from({ length: 50 }, (_, frame) => `${5 * frame},7,"[(${10 + frame / 10}, 20), (40, 30)]",(5, 5)`);
  writeFileSync(lab.path("points.csv"), ["t_ms,x,where,third", ...rows].join("\n"));
  const page = await lab.open("#view=data&workers=0");
  await choose(page, "points.csv");
  await page.getByLabel("Role of where").selectOption({ label: "x and y" });
  await page.getByLabel("Unit of where").selectOption("mm");
  await page.getByText("50 frames 5 ms apart, with 100 tips").waitFor();
  expect(await page.getByLabel("Role of where").inputValue()).toBe("xy");
  expect(await page.getByLabel("Role of x").inputValue()).toBe("");
  await page.getByLabel("Role of third").selectOption({ label: "x and y" });
  await page.getByText("50 frames 5 ms apart, with 150 tips").waitFor();
});

test("a wide table with no header and no blanks offers both orders of its columns", async () => {
  const places = (frame) => [1 + 0.2 * Math.cos(frame), 3 + 0.2 * Math.sin(frame), 4 + 0.2 * Math.sin(frame), 2.5];
  const rows = Array.from({ length: 100 }, (_, frame) => [5 * frame, ...places(frame)].join(","));
  writeFileSync(lab.path("x-first.csv"), rows.join("\n"));
  const page = await lab.open("#view=statistics&workers=0", { viewport: PHONE });
  await choose(page, "x-first.csv");
  await page.getByRole("button", { name: "Read as x, y, x, y" }).waitFor();
  await page.getByRole("button", { name: "Read as x, x, y, y" }).click();
  await page.getByTestId("quality").waitFor();
  lab.native("analyze x-first.csv --column t=1 --column x=2,3 --column y=4,5 --tips x-first-tips.csv");
  expect(await saved(page, "Save tips")).toBe(readFileSync(lab.path("x-first-tips.csv"), "utf8"));
});

test("a workbook opens at its table, and another sheet can be chosen", async () => {
  writeFileSync(lab.path("tips.xlsx"), readFileSync("tests/fixtures/tips.xlsx"));
  const page = await lab.open("#view=data&workers=0&t=1");
  await choose(page, "tips.xlsx");
  await page.getByText("10 frames 5 ms apart, with 28 tips").waitFor();
  await page.getByLabel("Sheet").selectOption("Control");
  await page.getByText("3 frames 1 ms apart, with 3 tips").waitFor();
});

test("the example film plays raw and cleaned, gives the command line's result, and follows a slider", async () => {
  const page = await lab.open("#view=data&workers=0&t=1");
  await page.evaluate(() => {
    window.File = class extends File {
      constructor(...parameters) {
        super(...parameters);
        window.madeFilm = this;
      }
    };
  });
  await press(page, "Example film");
  await page.getByTestId("quality").waitFor();
  expect(await pairs(page)).toBeGreaterThan(5);
  await expectToMove(page, "film");
  await press(page, "Pause");
  await press(page, "Raw");
  const isGrey = (canvas) => {
    const [red, green, blue] = canvas.getContext("2d").getImageData(0.4 * canvas.width, 0.1 * canvas.height, 1, 1).data;
    return red === green && green === blue;
  };
  await expect.poll(() => page.getByTestId("film").evaluate(isGrey)).toBe(true);
  await expectAccessible(page, "a film");

  const saveFilm = () =>
    Object.assign(document.createElement("a"), {
      href: URL.createObjectURL(window.madeFilm),
      download: "film.tif",
    }).click();
  writeFileSync(lab.path("film.tif"), await downloaded(page, () => page.evaluate(saveFilm)));
  lab.native("analyze film.tif --out film.json --tips film.csv");
  expect(await saved(page, "Save results")).toBe(readFileSync(lab.path("film.json"), "utf8"));
  expect(await saved(page, "Save tips")).toBe(readFileSync(lab.path("film.csv"), "utf8"));

  const { log10_tau } = JSON.parse(lab.native("theory --rates film.json --json"));
  expect(await textOf(page, "predicted-end")).toContain(`about ${Number((10 ** log10_tau).toPrecision(2))} s.`);

  const smoother = JSON.parse(lab.native("analyze film.tif --smooth-px 4 --json"));
  expect(smoother.pairs).not.toBe(await pairs(page));
  await page.getByRole("slider", { name: "Smoothing in space" }).fill("4");
  await expect.poll(() => pairs(page)).toBe(smoother.pairs);

  writeFileSync(lab.path("cut.tif"), readFileSync(lab.path("film.tif")).subarray(0, 1e6));
  await choose(page, "cut.tif");
  expect(await textOf(page, "notice")).toMatch(/cut.tif: .*cut/);
  expect(await page.getByRole("button", { name: "Save results" }).isDisabled()).toBe(true);
  expect(await page.getByTestId("headlines").count()).toBe(0);
  await press(page, "Close");
  await expectToMove(page, "film");
});
