// `npm test`: installs what is missing, builds, and runs every check.
import "./build.mjs";
import { installBrowser, installRustLinters, installTestChromium, installWasmToolchain } from "./install.mjs";
import { Kept } from "./kept.mjs";
import { rustfmtCommand } from "./rustfmt.mjs";
import { nativeProgram, packageScript, run, runWhenIdle, say, stop } from "./shell.mjs";

installRustLinters();
const browsers = { CHROMIUM: installTestChromium(), FIREFOX: installBrowser("firefox") };
const wasm = installWasmToolchain();
const BUILD = ["cargo", "build", "--locked", "--release"];
const CONFORMANCE = ["conformance", "--short"];
const DENY = ["--", "-D", "warnings"];
// The ignored tests are those that need the reference data.
const WITH_REFERENCE = process.env.SPIRAL_LAB_REFERENCE ? ["--", "--include-ignored"] : [];

/** @type {{ title: string, command: string[], variables?: Record<string, string> }[]} */
const checks = [
  { title: "Rust format", command: rustfmtCommand("--check") },
  { title: "Biome", command: packageScript("@biomejs/biome/bin/biome", "ci", "--error-on-warnings") },
  { title: "Types", command: packageScript("typescript/bin/tsc") },
  { title: "Imports", command: [process.execPath, "tools/check-imports.mjs", "src", "www"] },
  { title: "Clippy", command: ["cargo", "clippy", "--locked", "--workspace", "--all-targets", ...DENY] },
  {
    title: "Clippy for wasm",
    command: [...wasm.cargo("clippy"), "--locked", "--lib", ...DENY],
    variables: wasm.variables,
  },
  { title: "Rust tests", command: ["cargo", "test", "--locked", "--release", ...WITH_REFERENCE] },
  // `cargo test` leaves a program with the features that only tests need. Nothing that was kept is for that one.
  { title: "The program as users build it", command: BUILD },
  {
    title: "Browser and docs tests",
    command: packageScript("vitest/vitest.mjs", "run", "--exclude", "tests/slow/**"),
    variables: browsers,
  },
];
run(BUILD);
const kept = new Kept();
const passedBefore = kept.get(CONFORMANCE.join(" "));
// The other checks wait at times, or use one core.
const conformance = passedBefore
  ? { hasSucceeded: true, output: `This same build of the program has passed before:\n${passedBefore}` }
  : runWhenIdle([nativeProgram, ...CONFORMANCE]);
for (const { title, command, variables } of checks) {
  say(`\n== ${title}`);
  const startedAtMs = performance.now();
  run(command, variables);
  say(`== ${title}: ${Math.round((performance.now() - startedAtMs) / 1000)} s`);
}
say("\n== Conformance, short");
const { hasSucceeded, output } = await conformance;
say(output);
if (!hasSucceeded) stop("Failed: conformance");
if (!passedBefore) kept.set(CONFORMANCE.join(" "), output);
say("\nAll checks passed.");
