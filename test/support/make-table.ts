import { makeZip } from "./make-arrays.ts";

export type Cell = string | number | boolean | null;

/** A simulated table: a header, then an id, six measurements and a class in each row. */
export function simulatedRows(count = 24): Cell[][] {
  const measure = (row: number, column: number) =>
    Number((50 * Math.sin(1 + 7 * row + column * column) + column).toFixed(2));
  const records = Array.from({ length: count }, (_, row) => [
    row + 1,
    ...Array.from({ length: 6 }, (_, column) => measure(row, column)),
    row % 2 ? "healthy" : "épuisé",
  ]);
  return [["id", "length", "width", "mass", "heat", "salt", "flow", "status"], ...records];
}

export function makeCsv(rows: Cell[][], { separator = ",", decimal = ".", ending = "\n", quoteAll = false } = {}) {
  const write = (cell: Cell) => {
    const text = typeof cell === "number" ? String(cell).replace(".", decimal) : String(cell ?? "");
    const needsQuotes = quoteAll || text.includes(separator) || /["\r\n]/.test(text);
    return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => row.map(write).join(separator) + ending).join("");
}

const NAMESPACE = "http://schemas.openxmlformats.org";
const escape = (text: string) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
const lettersOf = (column: number): string =>
  (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** A workbook's parts, to be changed before `makeZip` packs them. */
export function workbookParts(sheets: Record<string, Cell[][]>) {
  const strings: string[] = [];
  function cellXml(cell: Cell, address: string) {
    if (cell === null) return "";
    if (typeof cell === "string") return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${address}"${typeof cell === "boolean" ? ' t="b"' : ""}><v>${Number(cell)}</v></c>`;
  }
  const rowXml = (cells: Cell[], row: number) =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, lettersOf(column) + (row + 1))).join("")}</row>`;
  const root = (tag: string, content: string) =>
    `<?xml version="1.0"?><${tag} xmlns="${NAMESPACE}/spreadsheetml/2006/main" ` +
    `xmlns:r="${NAMESPACE}/officeDocument/2006/relationships">${content}</${tag}>`;
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${NAMESPACE}/officeDocument/2006/relationships/${type}" Target="${target}"/>`;

  const parts: Record<string, string> = {};
  let [list, links] = ["", link("strings", "sharedStrings", "sharedStrings.xml")];
  Object.entries(sheets).forEach(([name, rows], at) => {
    parts[`xl/worksheets/sheet${at + 1}.xml`] = root(
      "worksheet",
      `<sheetData>${rows.map(rowXml).join("")}</sheetData>`,
    );
    list += `<sheet name="${escape(name)}" sheetId="${at + 1}" r:id="sheet${at}"/>`;
    links += link(`sheet${at}`, "worksheet", `worksheets/sheet${at + 1}.xml`);
  });
  parts["xl/workbook.xml"] = root("workbook", `<sheets>${list}</sheets>`);
  parts["xl/sharedStrings.xml"] = root("sst", strings.map((text) => `<si><t>${escape(text)}</t></si>`).join(""));
  parts["xl/_rels/workbook.xml.rels"] =
    `<Relationships xmlns="${NAMESPACE}/package/2006/relationships">${links}</Relationships>`;
  return parts;
}

export const makeXlsx = (sheets: Record<string, Cell[][]>) => makeZip(workbookParts(sheets));
