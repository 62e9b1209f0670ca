// Installs what is missing, and says so. Without the right to, it prints the one command to run.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { findBrowser } from "./find-browser.mjs";
import { onPath, outputOf, root, run, say, stop, succeeds } from "./shell.mjs";
import { debianVersion } from "./system.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22", "gcc", "libc6-dev"];

/** The one release whose package names are those above. */
const DEBIAN_WITH_RUST = "12";

/** @param {string[]} packages */
function missingDebianPackages(packages) {
  return packages.filter((name) => !outputOf(["dpkg-query", "--status", name])?.includes("install ok installed"));
}

/** @param {string} purpose
 * @param {string[]} packages
 * @param {string} elsewhere What to do off Debian. Others that have apt, such as Ubuntu, name their packages otherwise. */
export function installDebianPackages(purpose, packages, elsewhere) {
  if (debianVersion() === undefined) stop(`${purpose} is missing. ${elsewhere}`);
  const missing = missingDebianPackages(packages);
  if (missing.length === 0) return;
  const install = ["apt-get", "install", "-y", "--no-install-recommends", ...missing];
  if (process.getuid?.() !== 0) {
    stop(`${purpose} is missing. Run this, then try again:\n\n  sudo sh -c 'apt-get update && ${install.join(" ")}'\n`);
  }
  say(`Installing ${purpose}: ${missing.join(", ")}`);
  run(["apt-get", "update", "-qq"]);
  run([...install, "-qq"], { DEBIAN_FRONTEND: "noninteractive" });
}

/** @param {string} purpose
 * @param {string[]} packages
 * @param {string} elsewhere What to do on any other system. */
function installDebianRust(purpose, packages, elsewhere) {
  if (debianVersion() !== DEBIAN_WITH_RUST) stop(`${purpose} is missing. ${elsewhere}`);
  installDebianPackages(purpose, packages, elsewhere);
}

export function installNodePackages() {
  const stamp = join(root, "node_modules", ".package-lock.json");
  const lock = join(root, "package-lock.json");
  if (existsSync(stamp) && (!existsSync(lock) || statSync(stamp).mtimeMs >= statSync(lock).mtimeMs)) return;
  say("Installing the npm packages");
  run(["npm", "ci", "--include=dev", "--ignore-scripts"]);
}

function hasWasmTarget() {
  const folder = outputOf(["rustc", "--print", "target-libdir", "--target", WASM_TARGET]);
  return folder !== undefined && existsSync(folder);
}

function addWasmTarget() {
  if (!onPath("rustup")) return false;
  say(`Installing rustup's ${WASM_TARGET} target`);
  return succeeds(["rustup", "target", "add", WASM_TARGET], { RUSTUP_MAX_RETRIES: "0" });
}

/** How to run a cargo command for wasm: with rustup's target, or else with Debian's Rust, which builds std from source.
 * @returns {{ cargo: (command: string) => string[], variables: Record<string, string> }} */
export function installWasmToolchain() {
  const simd = "-C target-feature=+simd128";
  const hasDebianRust = debianVersion() === DEBIAN_WITH_RUST && missingDebianPackages(DEBIAN_RUST).length === 0;
  if (hasWasmTarget() || (!hasDebianRust && addWasmTarget())) {
    return { cargo: (command) => ["cargo", command, "--target", WASM_TARGET], variables: { RUSTFLAGS: simd } };
  }
  const first = onPath("rustup") ? "Check the connection" : "Install rustup from https://rustup.rs";
  installDebianRust("Rust for WebAssembly", DEBIAN_RUST, `${first}, then run: rustup target add ${WASM_TARGET}`);
  return {
    cargo: (command) => ["/usr/bin/cargo", command, "--target", WASM_TARGET, "-Zbuild-std=std,panic_abort"],
    variables: {
      // rustup's programs come first on the PATH.
      PATH: `/usr/bin:${process.env.PATH}`,
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      RUSTFLAGS: `${simd} -C linker=wasm-ld-22`,
    },
  };
}

export function installRustLinters() {
  if (outputOf(["cargo", "clippy", "--version"]) && outputOf(["cargo", "fmt", "--version"])) return;
  if (onPath("rustup")) {
    say("Installing clippy and rustfmt");
    return run(["rustup", "component", "add", "clippy", "rustfmt"]);
  }
  installDebianRust("clippy or rustfmt", ["rust-web-clippy", "rustfmt-web"], "Install them with your Rust.");
}

/** The path of a browser, which is installed if there is none.
 * @param {import("./find-browser.mjs").BrowserName} name */
export function installBrowser(name) {
  const { debianPackage, choices } = {
    chromium: { debianPackage: "chromium", choices: "Chrome, Chromium or Edge" },
    firefox: { debianPackage: "firefox-esr", choices: "Firefox" },
  }[name];
  const advice = `Install ${choices}, or set ${name.toUpperCase()} to its path.`;
  if (!findBrowser(name)) installDebianPackages(name, [debianPackage, "fonts-liberation"], advice);
  return findBrowser(name) ?? stop(`${name} was not found. ${advice}`);
}

/** The tests open some 200 windows. Chromium without its own interface opens one in half the time, so they take that
 * where it is there, or can be had without asking. */
export function installTestChromium() {
  const SHELL = "chromium-headless-shell";
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  if (!onPath(SHELL) && Number(debianVersion()) >= 12 && process.getuid?.() === 0)
    installDebianPackages("chromium", [SHELL, "fonts-liberation"], "");
  return onPath(SHELL) ?? installBrowser("chromium");
}
