// `node tools/check-imports.mjs TREE...`: fails on an import that runs against the design, or in a circle.
// A tree is a folder named www or src.
import { basename } from "node:path";
import { faultsOf } from "./imports/graph.mjs";
import { rustGraph } from "./imports/rust.mjs";
import { typescriptGraph } from "./imports/typescript.mjs";
import { say, stop } from "./shell.mjs";

/** @typedef {import("./imports/graph.mjs").Graph} Graph */
/** @typedef {import("./imports/graph.mjs").Order} Order */

/** @type {Record<string, { graphOf: (tree: string) => Graph, order: Order }>} */
const TREES = {
  src: {
    graphOf: rustGraph,
    order: [
      ["hash", "quote", "random", "regression", "geometry"],
      ["tissue", "films"],
      ["tips"],
      ["statistics"],
      ["particles", "theory"],
      ["models"],
      ["settings"],
      ["trials"],
      ["study"],
      ["formats"],
      ["cli", "wasm"],
    ],
  },
  www: {
    graphOf: typescriptGraph,
    order: [
      ["core", "public", "stored", "styles"],
      ["text", "worker"],
      ["state"],
      ["controls"],
      ["charts", "tissue"],
      ["figures"],
      ["panels"],
      ["lessons"],
      ["views"],
      ["app"],
      ["main"],
    ],
  },
};
const USAGE = `Usage: check-imports.mjs TREE..., each a folder named ${Object.keys(TREES).join(" or ")}`;

const trees = process.argv.slice(2);
if (trees.length === 0) stop(USAGE);
for (const tree of trees) {
  const { graphOf, order } = TREES[basename(tree)] ?? stop(USAGE);
  const faults = faultsOf(graphOf(tree), order);
  for (const fault of faults) say(`${basename(tree)}/${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
