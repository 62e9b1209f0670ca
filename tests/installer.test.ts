// The installer on systems that are made up: their files are listed here, and no program runs.
import { homedir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { installBrowser, installRustLinters, installWasmToolchain } from "../tools/install.mjs";

const files = vi.hoisted(() => new Map());
vi.mock("node:fs", () => ({ existsSync: (path) => files.has(path), readFileSync: (path) => files.get(path) }));
vi.mock("node:child_process", () => ({ spawnSync: () => ({ status: 1 }) }));
vi.mock("../tools/shell.mjs", async (original) => ({
  ...(await original()),
  onPath: (...names) => names.find((name) => files.has(name)),
  say: () => {},
  stop: (message) => {
    throw new Error(message);
  },
}));
afterEach(() => {
  vi.unstubAllGlobals();
  files.clear();
});

function pretend(platform, env = {}) {
  vi.stubGlobal("process", { ...process, platform, env, getuid: () => 1000 });
}

function pretendLinuxWithApt(id, version) {
  pretend("linux");
  files.set("/etc/os-release", `ID=${id}\nID_LIKE=debian\nVERSION_ID="${version}"\n`);
  files.set("apt-get", "");
  files.set("dpkg-query", "");
}

test.each([
  ["debian", "12", /apt-get install .* rustc-web/, /apt-get install .* rustfmt-web/, /apt-get install .* firefox-esr/],
  ["debian", "13", /Install rustup from/, /with your Rust/, /apt-get install .* firefox-esr/],
  ["ubuntu", "24.04", /Install rustup from/, /with your Rust/, /Install Firefox, or set FIREFOX/],
])("on %s %s, the advice names only packages that it has", (id, version, rust, linters, firefox) => {
  pretendLinuxWithApt(id, version);
  expect(installWasmToolchain).toThrow(rust);
  expect(installRustLinters).toThrow(linters);
  expect(() => installBrowser("firefox")).toThrow(firefox);
});

test("whoever has rustup is not told to install it", () => {
  pretend("darwin");
  files.set("rustup", "");
  expect(installWasmToolchain).toThrow("Check the connection, then run: rustup target add");
});

test.each([
  ["darwin", "chromium", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  ["darwin", "firefox", `${homedir()}/Applications/Firefox.app/Contents/MacOS/firefox`],
  ["win32", "chromium", "C:/Users/ada/AppData/Local/Google/Chrome/Application/chrome.exe"],
  ["win32", "chromium", "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe"],
  ["win32", "firefox", "C:/Program Files/Mozilla Firefox/firefox.exe"],
])("on %s, %s is found at %s", (platform, name, path) => {
  pretend(platform, {
    PROGRAMFILES: "C:/Program Files",
    "PROGRAMFILES(X86)": "C:/Program Files (x86)",
    LOCALAPPDATA: "C:/Users/ada/AppData/Local",
  });
  expect(() => installBrowser(name)).toThrow(`set ${name.toUpperCase()} to its path`);
  files.set(join(path), "");
  expect(installBrowser(name)).toBe(join(path));
});
