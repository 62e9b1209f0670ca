// Figures as the tables of docs/performance.md.

export const median = (/** @type {number[]} */ values = []) =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export const shown = (/** @type {number} */ value, digits = 3) =>
  Number.isNaN(value) ? "n/a" : String(Number(value.toPrecision(digits)));

/** The median, with the lowest and the highest. */
export const withRange = (/** @type {number[]} */ values = []) =>
  Number.isNaN(median(values))
    ? "n/a"
    : `${shown(median(values))} (${shown(Math.min(...values), 2)} to ${shown(Math.max(...values), 2)})`;

/** @param {string[]} header
 * @param {string[][]} rows */
export function printTable(header, rows) {
  console.log(`${[header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}
