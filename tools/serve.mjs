#!/usr/bin/env node
// `npx spiral-lab`: serves the built site, and opens it in a browser.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serve } from "./static-server.mjs";

const USAGE =
  "Usage: spiral-lab [--port PORT] [--no-open]\nServes Spiral Lab on this computer alone. PORT may also be set in the environment.";
const USUAL_PORT = 4173;

/** @param {string} url */
function openInBrowser(url) {
  const [program = "", ...parameters] = { darwin: ["open"], win32: ["cmd", "/c", "start", ""] }[
    String(process.platform)
  ] ?? ["xdg-open"];
  // With no desktop, the printed address is enough.
  spawn(program, [...parameters, url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

async function main() {
  const { values } = parseArgs({
    options: { port: { type: "string" }, "no-open": { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return console.log(USAGE);
  const asked = values.port ?? process.env.PORT;
  if (asked && !(/^\d+$/.test(asked) && Number(asked) < 65536))
    throw new Error(`the port must be a number from 0 to 65535, not "${asked}"`);
  const site = fileURLToPath(new URL("../dist", import.meta.url));
  if (!existsSync(site)) throw new Error("the site is not built; run npm run build");
  // The usual port keeps the browser's stored statistics. If it is taken and none was asked for, any will do.
  const { url } = await (asked ? serve(site, Number(asked)) : serve(site, USUAL_PORT).catch(() => serve(site, 0)));
  console.log(`Spiral Lab is at ${url}\nPress Ctrl-C to stop.`);
  if (!values["no-open"] && process.stdout.isTTY) openInBrowser(url);
}

main().catch((/** @type {Error} */ error) => {
  console.error(`spiral-lab: ${error.message}\n${USAGE}`);
  process.exit(2);
});
