// Runs the commands that the docs show. A `sh` block is run, line by line, in one folder for each page. A `shell` block
// holds commands that other tests run, or that take an hour, and only its npm scripts are checked to exist.
import { execSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { nativeProgram } from "../tools/shell.mjs";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const { scripts } = JSON.parse(readFileSync("package.json", "utf8"));

test.each(pages)("%s has commands that run and links that lead somewhere", (page) => {
  const text = readFileSync(page, "utf8");
  const folder = mkdtempSync(join(tmpdir(), "spiral-lab-"));
  const env = { ...process.env, PATH: dirname(nativeProgram) + delimiter + process.env.PATH };
  for (const [, block] of text.matchAll(/^```sh\n(.*?)^```/gms)) {
    for (const command of block.trim().split("\n"))
      expect(() => execSync(command, { cwd: folder, env, stdio: "pipe" }), command).not.toThrow();
  }
  rmSync(folder, { recursive: true });
  for (const [, script] of text.matchAll(/npm run ([\w:-]+)/g)) expect(scripts).toHaveProperty([script]);
  for (const [, target] of text.matchAll(/\]\((?!https?:)([^)#]+)/g))
    expect(existsSync(join(dirname(page), target)), target).toBe(true);
  if (page !== "README.md") expect(readFileSync("README.md", "utf8")).toContain(`(${page})`);
});
