// Saves what is on the page as CSV.

/** @typedef {string | number | boolean | null | undefined} Cell */

/** @param {Cell} value */
function cell(value) {
  if (typeof value !== "string") return value == null ? "" : String(value);
  // A spreadsheet would run these as formulas; the apostrophe keeps them text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @param {Cell[][]} rows */
export function toCsv(rows) {
  return rows.map((row) => `${row.map(cell).join(",")}\n`).join("");
}

/**
 * @param {string} name
 * @param {Cell[][]} rows
 */
export function download(name, rows) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([toCsv(rows)], { type: "text/csv" }));
  link.download = `undertone-${name.replace(/[^\p{L}\p{N}]+/gu, "-").toLowerCase()}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
