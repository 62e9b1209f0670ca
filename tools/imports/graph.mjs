// The imports between a tree's files, in any language, and what can be wrong with them.
import { readdirSync } from "node:fs";
import { sep } from "node:path";

/** Files are named from the top of their tree, with forward slashes. `written` is the import as `from` spells it.
 * @typedef {{ from: string, to: string, written: string }} Import
 * @typedef {{ files: string[], imports: Import[] }} Graph */

/** A tree's folders and top-level files, from left to right. Each may import only itself and those to its left.
 * Names in one list are peers, which do not import each other.
 * @typedef {string[][]} Order */

/** @param {string} tree
 * @param {RegExp} pattern */
export function filesIn(tree, pattern) {
  return readdirSync(tree, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll(sep, "/"))
    .filter((file) => pattern.test(file))
    .sort();
}

/** The name under which a file stands in the order.
 * @param {string} file */
const partOf = (file) => file.replace(/\/.*|\.\w+$/, "");

/** @param {Graph} graph
 * @param {Order} order */
function orderFaults({ files, imports }, order) {
  const rankOf = (/** @type {string} */ file) => order.findIndex((peers) => peers.includes(partOf(file)));
  const faults = files
    .filter((file) => rankOf(file) < 0)
    .map((file) => `${file}: ${partOf(file)} is missing from the order`);
  for (const { from, to, written } of imports) {
    if (partOf(from) === partOf(to) || rankOf(from) < 0) continue;
    const start = `${from} imports ${written}: ${partOf(to)} is`;
    if (rankOf(to) < 0) faults.push(`${start} missing from the order`);
    else if (rankOf(to) > rankOf(from)) faults.push(`${start} to the right of ${partOf(from)}`);
    else if (rankOf(to) === rankOf(from)) faults.push(`${start} a peer of ${partOf(from)}`);
  }
  return faults;
}

/** The fewest imports that lead from a file back to it, if any do.
 * @param {string} start
 * @param {Import[]} imports */
function shortestCycle(start, imports) {
  /** @type {Map<string, Import[]>} */
  const routes = new Map([[start, []]]);
  // A map's loop also visits the entries that it adds, which makes this a breadth-first search.
  for (const [file, route] of routes) {
    for (const step of imports.filter(({ from, to }) => from === file && to !== file)) {
      if (step.to === start) return [...route, step];
      if (!routes.has(step.to)) routes.set(step.to, [...route, step]);
    }
  }
  return undefined;
}

/** @param {Graph} graph */
function cycleFaults({ files, imports }) {
  /** @type {Map<string, string>} */
  const faultsByMembers = new Map();
  for (const file of files) {
    const cycle = shortestCycle(file, imports);
    if (!cycle) continue;
    const members = cycle.map((step) => step.from).sort();
    const steps = cycle.map(({ from, written }) => `\n  ${from} imports ${written}`);
    if (!faultsByMembers.has(members.join()))
      faultsByMembers.set(members.join(), `${file} is in a cycle:${steps.join("")}`);
  }
  return [...faultsByMembers.values()];
}

/** Each fault begins with the name of a file.
 * @param {Graph} graph
 * @param {Order} order */
export function faultsOf(graph, order) {
  return [...new Set([...orderFaults(graph, order), ...cycleFaults(graph)])];
}
