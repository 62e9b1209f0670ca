// Installs the committed project in each way that the docs offer, outside the checkout.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { onPath, root, targetFolder } from "../../tools/shell.mjs";

const SLOW = { timeout: 1_800_000 };
const scratch = mkdtempSync(join(tmpdir(), "spiral-lab-"));
const repository = pathToFileURL(root).href;
afterAll(() => rmSync(scratch, { recursive: true }));

const folder = (name) => mkdirSync(join(scratch, name), { recursive: true });
// Compiled dependencies are shared with the checkout, which saves minutes and changes nothing that is installed.
const shell = (command, cwd) =>
  execSync(command, { cwd, encoding: "utf8", env: { ...process.env, CARGO_TARGET_DIR: targetFolder } });

function expectWorkingProgram(prefix) {
  expect(JSON.parse(shell("bin/spiral-lab run model=lr size=3.5 --trials 0..2 --json", prefix)).trials).toBe(2);
}

async function expectServedWithoutRust(project) {
  const bin = join(project, "only-node");
  mkdirSync(bin);
  for (const name of ["node", "npx", "sh"]) symlinkSync(onPath(name), join(bin, name));
  const child = spawn("npx", ["--offline", "spiral-lab", "--port", "0"], {
    cwd: project,
    env: { PATH: bin, HOME: project },
    detached: true,
  });
  try {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec((await once(child.stdout, "data"))[0]);
    expect(await (await fetch(url)).text()).toContain("<title>Spiral Lab</title>");
    const wasm = readdirSync(join(project, "node_modules/spiral-lab/dist/assets")).find((name) =>
      name.startsWith("core-gzip"),
    );
    expect(WebAssembly.validate(gunzipSync(await (await fetch(`${url}assets/${wasm}`)).arrayBuffer()))).toBe(true);
    expect((await fetch(`${url}..%2fpackage.json`)).status).toBe(404);
  } finally {
    process.kill(-child.pid);
  }
}

test("cargo install --git", SLOW, () => {
  const prefix = folder("from-git");
  // In the checkout's target folder, cargo would take the checkout's own binary for fresh.
  shell(`cargo install --locked --git ${repository} --root . --target-dir build`, prefix);
  expectWorkingProgram(prefix);
});

test("cargo install from the output of cargo package", SLOW, () => {
  const prefix = folder("from-crate");
  shell("cargo package --locked --no-verify --allow-dirty", root);
  shell(
    `tar -xzf "${targetFolder}"/package/spiral-lab-*.crate && cargo install --locked --path spiral-lab-* --root .`,
    prefix,
  );
  expectWorkingProgram(prefix);
});

test("npm pack", SLOW, async () => {
  const project = folder("from-tarball");
  shell(`npm pack --pack-destination "${project}"`, root);
  shell("npm install --prefix . ./spiral-lab-*.tgz", project);
  await expectServedWithoutRust(project);
});

test("npm install from git", SLOW, async () => {
  const project = folder("from-repository");
  shell(`npm install --prefix . git+${repository}`, project);
  await expectServedWithoutRust(project);
});
