/** Text that a spreadsheet would run as a formula gets an apostrophe, so that it stays text. */
function cellOf(value: string | number | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** With a byte-order mark, without which Excel garbles the units. */
export function csvOf(rows: (string | number | undefined)[][]): Blob {
  return new Blob(["\ufeff", ...rows.map((row) => `${row.map(cellOf).join(",")}\r\n`)], { type: "text/csv" });
}
