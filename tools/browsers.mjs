// Starts real browsers on the built site, for the tests, the benchmark and the screenshots.
import { join } from "node:path";
import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";
import { installBrowser } from "./install.mjs";
import { root } from "./shell.mjs";
import { serve } from "./static-server.mjs";

export const VIEWS = ["tissue", "statistics", "particles", "termination", "data", "lessons", "model"];
export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 360, height: 740 };

/** From a sub-path and with no compression, as the plainest host would. */
export const serveSite = (folder = join(root, "dist")) => serve(folder, 0, "/some/course/");

// A busy machine may need any time to start a browser, so neither has a deadline of its own.
export const launchChromium = () =>
  chromium.launch({ executablePath: installBrowser("chromium"), args: ["--disable-quic"], timeout: 0 });

export const launchFirefox = () =>
  puppeteer.launch({ browser: "firefox", executablePath: installBrowser("firefox"), timeout: 0 });
