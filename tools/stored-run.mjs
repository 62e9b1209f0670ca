// `npm run stored-run [FOLDER]`: makes a full study the page's stored run and docs/reproduction.md, with its figures.
import { copyFileSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { root, say } from "./shell.mjs";

const study = resolve(process.argv[2] ?? "study/full");
const report = readFileSync(join(study, "reproduction.md"), "utf8");
copyFileSync(join(study, "reproduction.md"), join(root, "docs/reproduction.md"));
for (const model of ["fk", "lr"]) copyFileSync(join(study, `${model}.json`), join(root, `www/stored/${model}.json`));
await import("./build.mjs");

const { LAPTOP, launchChromium, serveSite } = await import("./browsers.mjs");
const [{ url, server }, browser] = await Promise.all([serveSite(), launchChromium()]);
const page = await browser.newPage({ viewport: LAPTOP });
for (const model of ["fk", "lr"]) {
  const ids = [...report.matchAll(new RegExp(`figures/${model}-([\\w-]+)\\.svg`, "g"))].map((match) => match[1]);
  for (const view of ["statistics", "particles", "termination"]) {
    await page.goto(`${url}#model=${model}&view=${view}&data=stored&workers=0`);
    await page.getByText("It ships with the page").waitFor();
    await page.locator(".fold").evaluateAll((folds) => folds.map((fold) => fold.toggleAttribute("open", true)));
    await page.waitForTimeout(3000);
    for (const id of ids) {
      const figure = page.locator(`[data-figure="${id}"]`);
      if ((await figure.count()) === 0) continue;
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        figure.getByRole("button", { name: "SVG" }).click(),
      ]);
      await download.saveAs(join(root, `docs/figures/${model}-${id}.svg`));
      say(`docs/figures/${model}-${id}.svg`);
      // Chromium drops downloads that come faster than ten a second.
      await page.waitForTimeout(150);
    }
  }
}
await browser.close();
server.close();
