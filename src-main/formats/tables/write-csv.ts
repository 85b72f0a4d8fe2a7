import Papa from "papaparse";

export type CsvValue = string | number | boolean | null | undefined;

/** What a spreadsheet would run as a formula. A plain number with a sign, such as the label -1, is not one. */
const FORMULA = /^(?![+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$)(\s*[=+\-@]|[\t\r])/i;

/** RFC 4180 quoting in UTF-8. Missing values are empty, and a formula is made text by a leading apostrophe. */
export function toCsv(header: string[], rows: CsvValue[][]): string {
  const known = rows.map((row) => row.map((value) => (Number.isNaN(value) ? null : value)));
  return `${Papa.unparse([header, ...known], { newline: "\n", escapeFormulae: FORMULA })}\n`;
}
