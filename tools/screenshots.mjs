// `npm run screenshots [SETTINGS] [SECONDS]`: every view of the built site at laptop and phone size, in screenshots/.
import { LAPTOP, launchChromium, PHONE, serveSite, VIEWS } from "./browsers.mjs";

const [settings = "", seconds = "6"] = process.argv.slice(2);
const [{ url, server }, browser] = await Promise.all([serveSite(), launchChromium()]);
const page = await browser.newPage();
page.on("console", (message) => console.log(message.text())).on("pageerror", (error) => console.log(error));
for (const view of VIEWS) {
  await page.setViewportSize(LAPTOP);
  await page.goto(`${url}#view=${view}&${settings}`);
  await page.waitForTimeout(1000 * Number(seconds));
  for (const [name, size] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
    await page.setViewportSize(size);
    await page.waitForTimeout(300);
    await page.screenshot({ path: `screenshots/${view}-${name}.png`, fullPage: true });
  }
}
await browser.close();
server.close();
