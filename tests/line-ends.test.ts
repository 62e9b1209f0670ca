import { expect, test } from "vitest";
import { outputOf } from "../tools/shell.mjs";

const isCheckout = outputOf(["git", "ls-files", "package.json"]) === "package.json";

test.runIf(isCheckout)("git converts the line ends of no file, whatever its settings", () => {
  const files = outputOf(["git", "ls-files", "--eol"]).split("\n");
  const isSafe = (line) => (line.includes("\ttests/fixtures/") ? /attr\/-text/ : /eol=lf/).test(line);
  expect(files.filter((line) => !isSafe(line))).toEqual([]);
});
