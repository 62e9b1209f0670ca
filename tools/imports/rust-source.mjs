// Finds the paths in the text of one Rust file, which rustfmt has laid out.

/** `depth` counts the inline modules around the path, each of which takes up one `super`.
 * @typedef {{ segments: string[], depth: number }} Path */

/** One leaf of a `use`. `name` is what it brings into scope, or `*`.
 * @typedef {Path & { name: string, isPublic: boolean }} Use */

/** `mentions` are the paths and single names outside `use` lines, and `items` the names that the file defines.
 * @typedef {{ uses: Use[], mentions: Path[], items: string[] }} Source */

const NOT_CODE = new RegExp(
  [
    /\/\/.*/,
    // Block comments nest. This allows one inside another.
    /\/\*(?:\/\*[\s\S]*?\*\/|[\s\S])*?\*\//,
    /\b[bc]?r(#*)"[\s\S]*?"\1/,
    /"(?:\\[\s\S]|[^"\\])*"/,
    // A character, such as '"', which must not open a string.
    /'(?:\\.|[^'\\])'/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "g",
);
const TESTS_TO_THE_END = /^#\[cfg\(test\)\]\s*mod tests \{[\s\S]*/m;
const USE = /\b(pub(?:\([^)]*\))?\s+)?use\s+([^;]+);/g;
const NAMES_NO_IMPORT = /\bpub\([^)]*\)|\bmod \w+/g;
/** A path or a name, but no field, method or variable of a macro. */
const MENTION = /(?<![\w$]|::|[^.]\.)(?:\$crate|[A-Za-z_]\w*)(?:::\w+)*\b(?!:[^:])/g;
const ITEM = /\b(?:fn|struct|enum|union|trait|type|const|static|macro_rules!) (?!fn\b)(\w+)/g;
const INLINE_MODULE = /^( *)(?:pub\S* )?mod \w+ \{$[\s\S]*?^\1\}/gm;

/** Spaces keep the places of all that follows.
 * @param {string} text */
const blank = (text) => text.replace(/./g, " ");

/** How many inline modules enclose a place in the code.
 * @param {string} code
 * @param {number} place
 * @returns {number} */
function depthAt(code, place) {
  for (const { 0: module, index } of code.matchAll(INLINE_MODULE)) {
    const bodyStart = module.indexOf("{") + 1;
    if (place >= index + bodyStart && place < index + module.length)
      return 1 + depthAt(module.slice(bodyStart), place - index - bodyStart);
  }
  return 0;
}

/** Multiplies out the braces of a `use`, from the innermost: `a::{b, c}` gives `a::b` and `a::c`.
 * @param {string} tree
 * @returns {string[]} */
function leavesOf(tree) {
  const listed = (/** @type {string} */ list) =>
    list
      .split(",")
      .map((leaf) => leaf.trim())
      .filter(Boolean);
  const flatter = tree.replace(/([\w$:]*)\{([^{}]*)\}/, (_, prefix, list) =>
    listed(list)
      .map((leaf) => prefix + leaf)
      .join(),
  );
  return flatter === tree ? listed(tree) : leavesOf(flatter);
}

/** @param {string} path */
const segmentsOf = (path) =>
  path
    .replace("$crate", "crate")
    .replace(/::self$/, "")
    .split("::");

/** Leaves out comments, strings and the tests at the end.
 * @param {string} text
 * @returns {Source} */
export function parseRust(text) {
  const code = text.replace(NOT_CODE, blank).replace(TESTS_TO_THE_END, "");
  const uses = [...code.matchAll(USE)].flatMap(({ 1: visibility, 2: tree = "", index }) =>
    leavesOf(tree).map((leaf) => {
      const [path = "", alias] = leaf.split(/\s+as\s+/);
      const segments = segmentsOf(path);
      const name = alias ?? segments.at(-1) ?? "";
      return { segments, depth: depthAt(code, index), name, isPublic: visibility !== undefined };
    }),
  );
  const body = code.replace(USE, blank).replace(NAMES_NO_IMPORT, blank);
  const mentions = [...body.matchAll(MENTION)].map(({ 0: path, index }) => ({
    segments: segmentsOf(path),
    depth: path.includes("::") ? depthAt(code, index) : 0,
  }));
  return { uses, mentions, items: [...body.matchAll(ITEM)].map((match) => match[1] ?? "") };
}
