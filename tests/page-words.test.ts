import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { withControls } from "../www/text/flags";
import { withExponentInView } from "../www/text/format";
import { withDefinitions } from "../www/text/glossary";

test("every flag in the readers' messages has a name in the page", () => {
  const flags = ["src/formats", "src/trials"].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(".rs") && !name.includes("tests"))
      .flatMap((name) => readFileSync(`${folder}/${name}`, "utf8").split("\n"))
      .filter((line) => !line.trim().startsWith("//"))
      .flatMap((line) => line.match(/--[a-z][a-z-]+/g) ?? []),
  );
  expect(new Set(flags).size).toBeGreaterThan(20);
  expect([...new Set(flags)].filter((flag) => withControls(`see ${flag} here`).includes("--"))).toEqual([]);
});

test.each([
  ["so give --unit mm", "so give the unit mm"],
  ["elsewhere: --box-cm -2.5,-1,2.5,3", "elsewhere: smallest x -2.5, smallest y -1, width 5 and height 4 cm"],
  ["(--column t=none --frame-ms 2.5)", "(set the column of “time” to “not used”, “Frame interval” 2.5)"],
  ["name it (--column particle=NAME)", "name it (“track” in the menu above it)"],
  ["(--column x=2,4,6)", "(“x” above column 2 and “x of another tip” above 4, 6 only)"],
  ["(--column trial=heart,run)", "(“run” above each of heart, run)"],
  ["(--column y=NAME,NAME)", "(“y of another tip” above the further columns)"],
  ["x,y,x,y (--column x=2,4), or x,x,y,y (--column x=2,3)", "x,y,x,y, or x,x,y,y"],
  ["--column t=1 --column x=2 --column y=2", "“time” above column 1, “x and y” above column 2"],
  ["say so (--ended-runs shorter)", "say so (“Runs that ended”: all but the longest)"],
  ["(--gaps pauses)", "(“Long gaps are”: pauses)"],
  ["has walls (edges=no-flux)", "has walls (“Edges”: no-flux walls)"],
  ["my--frames.csv", "my--frames.csv"],
])("%s reads %s", (message, words) => {
  expect(withControls(message)).toBe(words);
});

test("a symbol is defined where it first stands, and ordinary words are left alone", () => {
  const text = "A pull a + 2D, with attraction a, a D and a range R. D again. Rudy, Results, a τ.";
  const pieces = withDefinitions(text);
  expect(pieces.map((piece) => piece.text).join("")).toBe(text);
  expect(pieces.filter((piece) => piece.definition).map((piece) => piece.text)).toEqual(["a + 2D", "a", "D", "R", "τ"]);
});

test("a long number in a table's preview keeps its size, and other cells stay as they are", () => {
  const cells = ["1.000000000000000000e+01", "-2.500000000000000139e-02", "1.50", "007", "1e5x"];
  expect(cells.map(withExponentInView)).toEqual(["10", "-0.025", "1.50", "007", "1e5x"]);
});
