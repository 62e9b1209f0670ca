// `npm test`: installs what is missing, builds, and runs every check.
import "./build.mjs";
import { installBrowser, installRustLinters, installWasmToolchain } from "./install.mjs";
import { nativeProgram, packageScript, run, say } from "./shell.mjs";

installRustLinters();
const browsers = { CHROMIUM: installBrowser("chromium"), FIREFOX: installBrowser("firefox") };
const wasm = installWasmToolchain();
const DENY = ["--", "-D", "warnings"];

/** @type {[title: string, command: string[], variables?: Record<string, string>][]} */
const checks = [
  ["Rust format", ["cargo", "fmt", "--all", "--check"]],
  ["Biome", packageScript("@biomejs/biome/bin/biome", "ci", "--error-on-warnings")],
  ["Types", packageScript("typescript/bin/tsc")],
  ["Clippy", ["cargo", "clippy", "--locked", "--workspace", "--all-targets", ...DENY]],
  ["Clippy for wasm", [...wasm.cargo("clippy"), "--locked", "--lib", ...DENY], wasm.variables],
  ["The command line", ["cargo", "build", "--locked", "--release"]],
  ["Rust tests", ["cargo", "test", "--locked", "--release"]],
  ["Conformance, short", [nativeProgram, "conformance", "--short"]],
  ["Browser and docs tests", packageScript("vitest/vitest.mjs", "run", "--exclude", "tests/slow/**"), browsers],
];
for (const [title, command, variables] of checks) {
  say(`\n== ${title}`);
  run(command, variables);
}
say("\nAll checks passed.");
