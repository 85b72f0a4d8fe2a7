import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit, LIMITS } from "../../base/limits.ts";
import { type DecimalMark, parseNumber } from "./numbers.ts";
import { readPlainNumber } from "./plain-numbers.ts";
import { grown, type Row, usedLength } from "./rows.ts";

export const SEPARATORS = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " " } as const;
export type Separator = keyof typeof SEPARATORS;

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, COMMA, POINT] = [9, 10, 13, 32, 34, 44, 46];

/** Room for the end of one chunk before the next, so that the array is seldom made anew. */
const SPARE_CODES = 1 << 14;
/** A row is scanned just far enough to be refused. */
const MOST_CELLS = LIMITS.sampleValues.most + 1;

/** Splits text into cells as RFC 4180 does, keeping their bounds and plain numbers: a large table makes no string for a number. */
class Scanner implements Row {
  line = 1;
  length = 0;
  /** Whether the last row ended inside quotes. */
  unclosed = false;
  plainNumbers = new Float64Array(64);
  #nextLine = 1;
  #source = "";
  /** The source's code units, and a line feed after them. */
  #codes = new Uint16Array(0);
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  readonly #separator: number;
  readonly #decimal: DecimalMark;

  constructor(separator: Separator, decimal: DecimalMark) {
    this.#separator = SEPARATORS[separator].charCodeAt(0);
    this.#decimal = decimal;
  }

  load(source: string): void {
    this.#source = source;
    if (this.#codes.length <= source.length) this.#codes = new Uint16Array(source.length + SPARE_CODES);
    Buffer.from(this.#codes.buffer).write(source, "utf16le");
    this.#codes[source.length] = LINE_FEED;
  }

  text(column: number): string {
    if (column >= this.length) return "";
    const cell = this.#source.slice(this.#starts[column], this.#ends[column]).trim();
    const isQuoted = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
    return isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
  }

  number(column: number): number {
    if (column >= this.length) return NaN;
    const plain = this.plainNumbers[column];
    return Number.isNaN(plain) ? this.#writtenNumber(column) : plain;
  }

  #writtenNumber(column: number): number {
    const start = this.#starts[column];
    if (this.#codes[start] === QUOTE) return parseNumber(this.text(column), this.#decimal);
    return parseNumber(this.#source, this.#decimal, start, this.#ends[column]);
  }

  /** Scans the row at `from`. Returns where the next starts, or −1 where more text is needed to tell. */
  scan(from: number, isLast: boolean): number {
    const source = this.#source;
    const codes = this.#codes;
    const separator = this.#separator;
    const alternative = separator === SPACE ? TAB : separator;
    const mark = this.#decimal === "point" ? POINT : separator === COMMA ? -1 : COMMA;
    let at = from;
    let count = 0;
    let breaks = 1;
    let code: number;
    do {
      code = codes[at];
      while (code === SPACE || (code === TAB && separator !== TAB)) code = codes[++at];
      const start = at;
      if (count === this.plainNumbers.length) this.plainNumbers = grown(this.plainNumbers);
      const afterNumber = (at = readPlainNumber(codes, at, mark, this.plainNumbers, count));
      if (code === QUOTE) {
        at = this.#closingQuote(at);
        breaks += source.slice(start, at).match(/\r\n|\r|\n/g)?.length ?? 0;
      }
      while ((code = codes[at]) !== separator && code !== alternative && code !== LINE_FEED && code !== RETURN) at++;
      if (at > afterNumber) this.plainNumbers[count] = NaN;
      if (at > start || separator !== SPACE) {
        this.#starts[count] = start;
        this.#ends[count++] = at;
      }
      at++;
    } while (code !== LINE_FEED && code !== RETURN && count <= MOST_CELLS);
    // A line feed may yet follow a return.
    if (at + Number(code !== LINE_FEED) > source.length && !isLast) {
      this.length = count;
      this.unclosed = false;
      return -1;
    }
    [this.length, this.line] = [count, this.#nextLine];
    this.#nextLine += breaks;
    return code === RETURN && source.charCodeAt(at) === LINE_FEED ? at + 1 : at;
  }

  #closingQuote(opening: number): number {
    let at = this.#source.indexOf('"', opening + 1);
    while (at >= 0 && this.#source.charCodeAt(at + 1) === QUOTE) at = this.#source.indexOf('"', at + 2);
    this.unclosed = at < 0;
    return at < 0 ? this.#source.length : at;
  }
}

/** The rows that are not empty. Any line ending will do; with `space`, so will any run of spaces and tabs. */
export function* scanRows(
  chunks: Iterable<string>,
  name: string,
  separator: Separator,
  decimal: DecimalMark,
): Generator<Row> {
  const row = new Scanner(separator, decimal);
  let [rest, wanted] = ["", 0];
  const checkRow = (characters: number): void => {
    const cure = "Check that it is a table with one sample a row, and that its quotation marks are closed.";
    checkLimit("sampleValues", row.length - 1, name, cure);
    checkLimit("rowCharacters", characters, name, cure);
  };
  for (const chunk of withEnd(chunks)) {
    rest += chunk ?? "";
    // Waiting for twice the text keeps a very long row from being scanned again for every chunk.
    if (chunk !== null && rest.length < wanted) continue;
    row.load(rest);
    let at = 0;
    for (let next: number; at < rest.length && (next = row.scan(at, chunk === null)) >= 0; at = next) {
      checkRow(next - at);
      if (row.unclosed) {
        throw new UserError(`${name}, row ${row.line}: a quotation mark is never closed. Remove it, or close it.`);
      }
      if (usedLength(row) > 0) yield row;
    }
    rest = rest.slice(at);
    wanted = Math.min(2 * rest.length, LIMITS.rowCharacters.most + 1);
    checkRow(rest.length);
  }
}

function* withEnd(chunks: Iterable<string>): Generator<string | null> {
  yield* chunks;
  yield null;
}
