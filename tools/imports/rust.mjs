// The imports of a Rust crate. Modules are found from the files, since a macro may declare them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "./graph.mjs";
import { parseRust } from "./rust-source.mjs";

/** @typedef {import("./rust-source.mjs").Path} Path */
/** `path` leads to it from the crate's root.
 * @typedef {import("./rust-source.mjs").Source & { file: string, path: string[] }} Module */

/** Tests and the crate's front doors may use anything. */
const EXEMPT = /(^|\/)(tests|\w+_tests|testing|generated)\.rs$|^lib\.rs$|^bin\//;
/** The files whose re-exports only pass a name on. */
const INDEX = /(^|\/)mod\.rs$|^lib\.rs$/;

class Crate {
  /** @param {string} tree */
  constructor(tree) {
    /** @type {Map<string, Module>} */
    this.modules = new Map();
    for (const file of filesIn(tree, /\.rs$/)) {
      const path = file.replace(INDEX, "").replace(/\.rs$/, "").split("/").filter(Boolean);
      this.modules.set(path.join("::"), { file, path, ...parseRust(readFileSync(join(tree, file), "utf8")) });
    }
  }

  /** @param {string[]} path */
  moduleAt(path) {
    return this.modules.get(path.join("::"));
  }

  /** A path in a module, as it reads from the crate's root. Gives nothing for a local name, or another crate's.
   * @param {Module} module
   * @param {Path} path
   * @returns {string[] | undefined} */
  fromRoot(module, { segments, depth }) {
    const [head = "", ...rest] = segments;
    if (head === "crate") return rest;
    if (head === "self") return rest.length > 0 ? [...module.path, ...rest] : undefined;
    if (head === "super") {
      const names = segments.filter((segment) => segment !== "super");
      const levelsUp = Math.max(segments.length - names.length - depth, 0);
      return [...module.path.slice(0, module.path.length - levelsUp), ...names];
    }
    if (rest.length > 0 && this.moduleAt([...module.path, head])) return [...module.path, ...segments];
    const use = module.uses.find(({ name, segments }) => name === head && segments.join() !== head);
    // Only earlier lines are followed, so that `use a::a` ends.
    const start = use && this.fromRoot({ ...module, uses: module.uses.slice(0, module.uses.indexOf(use)) }, use);
    return start && [...start, ...rest];
  }

  /** The module that defines what a path from the root names.
   * @param {string[]} path
   * @param {string[]} followed The paths that led here, since glob imports may run in a circle.
   * @returns {Module | undefined} */
  definerOf(path, followed = []) {
    if (followed.includes(path.join())) return undefined;
    let length = path.length;
    while (length > 0 && !this.moduleAt(path.slice(0, length))) length--;
    const module = this.moduleAt(path.slice(0, length));
    const [name, ...rest] = path.slice(length);
    if (!module || !name || name === "*" || !INDEX.test(module.file) || module.items.includes(name)) return module;
    const follow = (/** @type {string[]} */ next) => this.definerOf(next, [...followed, path.join()]);
    const named = module.uses.find((use) => use.name === name);
    if (named) {
      const start = this.fromRoot(module, named);
      return start && follow([...start, ...rest]);
    }
    for (const glob of module.uses.filter((use) => use.name === "*")) {
      const start = this.fromRoot(module, glob)?.slice(0, -1);
      const definer = start && follow([...start, name, ...rest]);
      if (definer?.items.includes(name)) return definer;
    }
    return module;
  }

  /** @param {Module} module
   * @returns {import("./graph.mjs").Import[]} */
  importsOf(module) {
    const reExports = INDEX.test(module.file) ? module.uses.filter((use) => use.isPublic) : [];
    const uses = module.uses.filter((use) => !reExports.includes(use));
    // A single name is already counted at its `use`, unless that is a re-export.
    const mentions = module.mentions.filter(
      ({ segments }) => segments.length > 1 || reExports.some((use) => use.name === segments[0]),
    );
    return [...uses, ...mentions].flatMap((path) => {
      const fromRoot = this.fromRoot(module, path);
      const to = fromRoot && this.definerOf(fromRoot)?.file;
      return to && !EXEMPT.test(to) ? [{ from: module.file, to, written: path.segments.join("::") }] : [];
    });
  }
}

/** @param {string} tree
 * @returns {import("./graph.mjs").Graph} */
export function rustGraph(tree) {
  const crate = new Crate(tree);
  const checked = [...crate.modules.values()].filter((module) => !EXEMPT.test(module.file));
  return { files: checked.map((module) => module.file), imports: checked.flatMap((module) => crate.importsOf(module)) };
}
