// The check of imports, on tiny trees with one fault each.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";

/** What the check prints. It must fail exactly when it prints something. */
function check(name: "www" | "src", files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), "spiral-lab-"));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name, file)), { recursive: true });
    writeFileSync(join(folder, name, file), text);
  }
  const { status, stderr } = spawnSync(process.execPath, ["tools/check-imports.mjs", join(folder, name)], {
    encoding: "utf8",
  });
  rmSync(folder, { recursive: true });
  expect(status, stderr).toBe(stderr === "" ? 0 : 1);
  return stderr.trim();
}

describe("TypeScript", () => {
  test("a clean tree passes", () => {
    const files = {
      "main.tsx": 'import { render } from "preact";\nimport "./views/View";',
      "views/View.tsx": 'import { a } from "../state/a";\nexport const View = () => <p>It\'s {a}</p>;',
      "state/a.ts":
        'import url from "../stored/fk.json?url";\n// import "../views/View";\nexport const a = "../views/View";',
    };
    expect(check("www", files)).toBe("");
  });

  test.each([
    'import { a } from "../views/a";',
    'import type {\n  A,\n} from "../views/a";',
    'export { a } from "../views/a";',
    'export * from "../views/a";',
    'const load = () => import("../views/a");',
    'type A = import("../views/a").A;',
    'new Worker(new URL("../views/a", import.meta.url));',
  ])("an import to the right fails: %s", (text) => {
    expect(check("www", { "state/b.ts": text, "views/a.ts": "" })).toBe(
      'www/state/b.ts imports "../views/a": views is to the right of state',
    );
  });

  test("an import of a peer fails", () => {
    expect(check("www", { "text/a.ts": 'import "../worker/b";', "worker/b.ts": "" })).toContain(
      "worker is a peer of text",
    );
  });

  test("a folder that is not in the order fails", () => {
    expect(check("www", { "parts/a.ts": "" })).toBe("www/parts/a.ts: parts is missing from the order");
  });

  test("a cycle fails, and is reported once", () => {
    const files = {
      "state/a.ts": 'import "./b";',
      "state/b.tsx": 'import type { C } from "./c";',
      "state/c/index.ts": 'import "../a";',
    };
    expect(check("www", files).split("\n  ")).toEqual([
      "www/state/a.ts is in a cycle:",
      'state/a.ts imports "./b"',
      'state/b.tsx imports "./c"',
      'state/c/index.ts imports "../a"',
    ]);
  });
});

describe("Rust", () => {
  test("a clean tree passes", () => {
    const files = {
      "lib.rs": "pub use cli::main;",
      "bin/program.rs": "use crate::cli;",
      "cli.rs": "use crate::{geometry::Place, tips::Track};",
      "geometry.rs": "pub struct Place;",
      "tips/mod.rs": "mod track;\npub use track::Track;\npub struct Tip { track: u32 }",
      "tips/track.rs": "use super::Tip;\npub struct Track(crate::geometry::Place);",
    };
    expect(check("src", files)).toBe("");
  });

  test("comments, strings and tests are not read", () => {
    const lines = [
      "/// See [`crate::cli::A`].",
      "/* /* crate::cli::B */ crate::cli::C */",
      "const QUOTE: char = '\"';",
      'const TEXT: &str = "\\" crate::cli::D";',
      'const RAW: &str = r#"" crate::cli::E"#;',
      "#[cfg(test)]\nmod tests {\n    use crate::cli::F;\n}",
    ];
    const tests = ["tips/tests.rs", "tips/slow_tests.rs", "testing.rs", "generated.rs"];
    const testFiles = Object.fromEntries(tests.map((file) => [file, "use crate::cli::G;"]));
    expect(check("src", { "cli.rs": "", "tips/mod.rs": lines.join("\n"), ...testFiles })).toBe("");
  });

  test.each([
    "use crate::study::Sweep;",
    "use crate::{\n    geometry::{self, Place},\n    study::{Sweep as Series},\n};",
    "use super::super::study::Sweep;",
    "fn f<'a>(_: &'a str) { crate::study::Sweep::new(\"\"); }",
    "macro_rules! sweep { () => { $crate::study::Sweep }; }",
    "use crate::Sweep;",
  ])("an import to the right fails: %s", (text) => {
    const files = { "lib.rs": "pub use study::Sweep;", "geometry.rs": "", "study.rs": "", "tips/track.rs": text };
    expect(check("src", files)).toMatch(/^src\/tips\/track.rs imports \S*Sweep\S*: study is to the right of tips$/);
  });

  test("an import of a peer fails", () => {
    expect(check("src", { "cli.rs": "use crate::wasm::A;", "wasm.rs": "" })).toBe(
      "src/cli.rs imports crate::wasm::A: wasm is a peer of cli",
    );
  });

  test("a folder that is not in the order fails", () => {
    expect(check("src", { "common/mod.rs": "" })).toBe("src/common/mod.rs: common is missing from the order");
  });

  test.each(["pub use a::A;\npub(crate) use self::b::B;", "pub use a::*;\npub use b::*;"])(
    "a cycle through re-exports names the files that define them: %s",
    (index) => {
      const files = {
        "tips/mod.rs": index,
        "tips/a.rs": "use super::B;\npub struct A;",
        "tips/b.rs": "pub struct B(crate::tips::A);",
      };
      expect(check("src", files).split("\n  ")).toEqual([
        "src/tips/a.rs is in a cycle:",
        "tips/a.rs imports super::B",
        "tips/b.rs imports crate::tips::A",
      ]);
    },
  );

  test.each(["use track::Track;", "fn f() { track::follow(); }", "pub use track::Track;\nfn f(_: Track) {}"])(
    "a mod.rs that uses a child which uses it is in a cycle: %s",
    (text) => {
      const files = { "tips/mod.rs": `${text}\npub struct Tip;`, "tips/track.rs": "use super::Tip;" };
      expect(check("src", files)).toContain("src/tips/mod.rs is in a cycle");
    },
  );

  test("in an inline module, super is the file itself", () => {
    const files = { "tips/mod.rs": "use track::Track;", "tips/track.rs": "mod inner {\n    use super::Step;\n}" };
    expect(check("src", files)).toBe("");
  });
});
