// The imports of a TypeScript tree. Types, lazy imports and workers' scripts count like the rest.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { parseSync, Visitor } from "vite";
import { filesIn } from "./graph.mjs";

const ENDINGS = ["", ".ts", ".tsx", ".d.ts", "/index.ts", "/index.tsx"];

/** The relative paths that a file imports.
 * @param {string} path */
function specifiersOf(path) {
  const { program, errors } = parseSync(path, readFileSync(path, "utf8"));
  if (errors[0]) throw new Error(`${path}: ${errors[0].message}`);
  /** @type {string[]} */
  const specifiers = [];
  /** @param {{ type: string, value?: unknown } | null | undefined} node */
  const add = (node) => {
    if (typeof node?.value === "string" && node.value.startsWith(".")) specifiers.push(node.value);
  };
  new Visitor({
    ImportDeclaration: (node) => add(node.source),
    ImportExpression: (node) => add(node.source),
    TSImportType: (node) => add(node.source),
    ExportNamedDeclaration: (node) => add(node.source),
    ExportAllDeclaration: (node) => add(node.source),
    NewExpression: (node) => {
      if (node.callee.type === "Identifier" && node.callee.name === "URL") add(node.arguments[0]);
    },
  }).visit(program);
  return specifiers;
}

/** @param {string} tree
 * @returns {import("./graph.mjs").Graph} */
export function typescriptGraph(tree) {
  const files = filesIn(tree, /\.tsx?$/);
  const imports = files.flatMap((from) =>
    specifiersOf(join(tree, from)).map((specifier) => {
      const path = posix.join(posix.dirname(from), specifier.replace(/\?.*/, ""));
      // What is not among the files is an asset, which has a place in the order all the same.
      const to = ENDINGS.map((ending) => posix.normalize(path + ending)).find((file) => files.includes(file)) ?? path;
      return { from, to, written: `"${specifier}"` };
    }),
  );
  return { files, imports };
}
