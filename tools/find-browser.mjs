// Finds an installed browser. macOS and Windows keep theirs off the PATH.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { onPath } from "./shell.mjs";

/** @typedef {"chromium" | "firefox"} BrowserName */

const PLACES = {
  chromium: {
    programs: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"],
    macOs: [
      "Google Chrome.app/Contents/MacOS/Google Chrome",
      "Chromium.app/Contents/MacOS/Chromium",
      "Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    ],
    windows: [
      "Google/Chrome/Application/chrome.exe",
      "Chromium/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    ],
  },
  firefox: {
    programs: ["firefox-esr", "firefox"],
    macOs: ["Firefox.app/Contents/MacOS/firefox"],
    windows: ["Mozilla Firefox/firefox.exe"],
  },
};

/** @param {(string | undefined)[]} folders
 * @param {string[]} files */
const inEach = (folders, files) =>
  files.flatMap((file) => folders.flatMap((folder) => (folder ? [join(folder, file)] : [])));

/** Where the browser's own installer puts it, for all users or for one.
 * @param {BrowserName} name */
function usualPaths(name) {
  const { env, platform } = process;
  const { macOs, windows } = PLACES[name];
  if (platform === "darwin") return inEach(["/Applications", join(homedir(), "Applications")], macOs);
  if (platform === "win32") return inEach([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], windows);
  return [];
}

/** From the environment variable CHROMIUM or FIREFOX, from the PATH, or from its usual place.
 * @param {BrowserName} name */
export function findBrowser(name) {
  return process.env[name.toUpperCase()] || onPath(...PLACES[name].programs) || usualPaths(name).find(existsSync);
}
