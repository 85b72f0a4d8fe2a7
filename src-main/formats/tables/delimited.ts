import { UserError } from "../../../native-workers/base/errors.ts";
import { phrases, quoted } from "../../base/words.ts";
import { tally } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { chunksOf, type InputFile, nameOf } from "../bytes/files.ts";
import { decodeChunks, detectEncoding, LEGACY_ENCODING, legacyNotice } from "../bytes/text.ts";
import type { Grid } from "./grid.ts";
import { type DecimalMark, isMissing, parseNumber } from "./numbers.ts";
import { cellsOf, firstRows, type Row } from "./rows.ts";
import { scanRows, type Separator, SEPARATORS } from "./scanner.ts";

/** Excel's own way to name the separator, on a line above the table. */
const DECLARED_SEPARATOR = /^"?sep=(.)"?[ \t,;]*(?=[\r\n])/i;
const PREFERENCE: Separator[] = ["tab", "semicolon", "pipe", "comma", "space"];

/** Text this short is freed young. That of a whole chunk would wait for a full garbage collection. */
const PIECE_BYTES = 1 << 15;

/** A piece that ends with its line need not be joined to the next, which would copy both. */
function* piecesOf(file: InputFile): Generator<Uint8Array> {
  for (let rest of chunksOf(file)) {
    while (rest.length > 0) {
      const length = rest.subarray(0, PIECE_BYTES).lastIndexOf(10) + 1 || PIECE_BYTES;
      yield rest.subarray(0, length);
      rest = rest.subarray(length);
    }
  }
}

/** Delimited text with its dialect worked out. It holds none of the file: `rows` reads it again each time. */
export function openDelimited(file: InputFile, gridName: string, options: ReadOptions): Grid {
  const name = nameOf(file);
  const encoding = detectEncoding(chunksOf(file), options.encoding);
  const decoded = (): Iterable<string> => decodeChunks(piecesOf(file), name, encoding);
  const [opening = ""] = decoded();
  if (opening.slice(0, 4096).replace(/\0+$/, "").includes("\0") || opening.startsWith("\0")) {
    throw new UserError(`${name} holds binary data, not a table of text. Save it as CSV or XLSX.`);
  }
  const declared = PREFERENCE.find((separator) => SEPARATORS[separator] === DECLARED_SEPARATOR.exec(opening)?.[1]);

  function* text(): Generator<string> {
    let first = true;
    for (const chunk of decoded()) {
      // Old programs end a text file with Ctrl-Z.
      yield (first ? chunk.replace(DECLARED_SEPARATOR, "") : chunk).replaceAll("\x1a", "");
      first = false;
    }
  }

  const scan = (separator: Separator, decimal: DecimalMark): Iterable<Row> =>
    scanRows(text(), name, separator, decimal);
  const separator = options.separator ?? declared ?? guessSeparator(scan);
  const decimal = options.decimal ?? guessDecimal(scan(separator, "point"), separator, name);
  const guesses = phrases([
    !options.encoding && encoding === LEGACY_ENCODING && legacyNotice(name),
    !options.separator && separator !== "comma" && `Cells are separated by ${separator}s.`,
    !options.decimal && decimal === "comma" && "Numbers have a decimal comma.",
  ]);
  const format = separator === "tab" ? "TSV" : separator === "space" ? "Text" : "CSV";
  const dialect = { encoding, separator, decimal };
  return { name: gridName, format, options: dialect, guesses, rows: () => scan(separator, decimal) };
}

/** The separator under which the first rows agree best in length and hold the most clean values. */
function guessSeparator(scan: (separator: Separator, decimal: DecimalMark) => Iterable<Row>): Separator {
  const scores = PREFERENCE.map((separator) => scoreRows(sampleOf(scan(separator, "point")), separator));
  const best = Math.max(...scores);
  return best > 0 ? PREFERENCE[scores.indexOf(best)] : "comma";
}

function sampleOf(rows: Iterable<Row>): Row[] {
  try {
    return firstRows(rows, 60);
  } catch (error) {
    // Quotes that never close under this separator only show that it is the wrong one.
    if (error instanceof UserError && error.reason === "bad-input") return [];
    throw error;
  }
}

function scoreRows(rows: Row[], separator: Separator): number {
  const [length = 0, agreeing = 0] = [...tally(rows.map((row) => row.length))].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (length < 2) return 0;
  const cells = rows.filter((row) => row.length === length).flatMap(cellsOf);
  const isClean = (cell: string): boolean =>
    isMissing(cell) || !/[\t;|,"]|\d\s+[-\d]/.test(cell) || !Number.isNaN(parseNumber(cell, "comma"));
  const clean = cells.filter(isClean).length / cells.length;
  // Commas and spaces occur inside cells far more often than the others do.
  const weight = separator === "space" ? 0.8 : separator === "comma" ? 0.85 : 1;
  return weight * (agreeing / rows.length) * (1 + clean);
}

/** Looks for numbers that only one mark can explain, as far into the file as it takes. */
export function guessDecimal(rows: Iterable<Row>, separator: Separator, name: string): DecimalMark {
  const votes = { point: 0, comma: 0 };
  let doubt: { cell: string; line: number } | undefined;
  let cells = 0;
  for (const row of rows) {
    for (let column = 0; column < row.length; column++) {
      const cell = row.text(column);
      if (!cell.includes(",") && !cell.includes(".")) continue;
      const [point, comma] = [parseNumber(cell, "point"), parseNumber(cell, "comma")].map(Number.isFinite);
      if (point !== comma) votes[point ? "point" : "comma"]++;
      else if (point) doubt ??= { cell, line: row.line };
    }
    cells += row.length;
    if (Math.abs(votes.point - votes.comma) > 200 || (cells > 1_000_000 && !doubt)) break;
  }
  if (votes.point !== votes.comma) return votes.point > votes.comma ? "point" : "comma";
  if (!doubt) return "point";
  // 1.234 is a plain number except where semicolons hint at a locale that groups digits with points; 1,234 the reverse.
  if (doubt.cell.includes(",") === (separator === "semicolon")) return separator === "semicolon" ? "comma" : "point";
  throw new UserError(
    `${name}, row ${doubt.line}: ${quoted(doubt.cell)} may have decimals or thousands, and no other number tells. ` +
      "Say which mark starts the decimals with --decimal point or --decimal comma.",
    "ambiguous",
    "decimal",
  );
}
