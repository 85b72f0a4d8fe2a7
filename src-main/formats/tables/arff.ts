/** Weka's Attribute-Relation File Format: dense and sparse rows, and the one relational attribute of the UEA archive. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { counted, quoted } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { InputFile } from "../bytes/files.ts";
import { firstLines, type Line, openLines } from "../bytes/lines.ts";
import type { Grid, TableFormat } from "./grid.ts";
import { type Row, rowOfCells } from "./rows.ts";

const COMMENT = /^%/;
/** A quoted value, a brace, or a bare value. Commas and spaces both separate. */
const TOKEN = /'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|[{}]|%.*|[^\s,{}]+/g;
const ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t" }));

interface Attribute {
  name: string;
  /** What a sparse row means by leaving it out: 0, or a nominal attribute's first value. */
  omitted: string;
  /** For a relational attribute, how many values each of its rows has. */
  inner?: number;
}

function tokensOf(text: string): string[] {
  const tokens = text.match(TOKEN) ?? [];
  return tokens.at(-1)?.startsWith("%") ? tokens.slice(0, -1) : tokens;
}

function unquoted(token: string): string {
  if (!/^['"]/.test(token)) return token;
  return token.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => ESCAPES.get(letter) ?? letter);
}

/** `dataLine` is that of @data. */
function readHeader(lines: Iterable<Line>, name: string): { attributes: Attribute[]; dataLine: number } {
  const attributes: Attribute[] = [];
  let relation: Required<Attribute> | undefined;
  for (const { number, text } of lines) {
    const [keyword = "", title = "", type = "", first = ""] = tokensOf(text);
    if (/^@data$/i.test(keyword) && attributes.length > 0) return { attributes, dataLine: number };
    if (/^@end$/i.test(keyword)) relation = undefined;
    if (!/^@attribute$/i.test(keyword)) continue;
    const attribute = { name: unquoted(title), omitted: type === "{" ? unquoted(first) : "0" };
    if (relation) relation.inner++;
    else if (/^relational$/i.test(type)) {
      relation = { ...attribute, inner: 0 };
      attributes.push(relation);
    } else attributes.push(attribute);
    checkLimit("declaredColumns", attributes.length, name, "Use fewer attributes.");
  }
  throw new UserError(`${name} is no whole ARFF file: it lacks @attribute or @data lines. Save it again, or as CSV.`);
}

/** A value for each attribute. A weight in braces may follow them. */
function valuesOf({ number, text }: Line, attributes: Attribute[], name: string): string[] {
  const tokens = tokensOf(text);
  const refusal = (cause: string): UserError =>
    new UserError(`${name}, row ${number}: ${cause}. Correct the row or remove it.`);
  if (tokens[0] === "{") {
    if (!tokens.includes("}")) throw refusal("its brace is not closed");
    const values = attributes.map(({ omitted }) => omitted);
    for (let at = 1; tokens[at] !== "}"; at += 2) {
      if (!/^\d+$/.test(tokens[at]) || Number(tokens[at]) >= values.length || tokens[at + 1] === "}")
        throw refusal(`${quoted(tokens[at])} is no attribute's number followed by a value`);
      values[Number(tokens[at])] = unquoted(tokens[at + 1]);
    }
    return values;
  }
  const bare = tokens.at(-3) === "{" ? tokens.slice(0, -3) : tokens;
  if (bare.length === attributes.length) return bare.map(unquoted);
  // Some writers leave values with spaces unquoted, or a missing one empty.
  const cells = text.split(",").map((cell) => unquoted(cell.trim()));
  if (cells.length === attributes.length) return cells;
  throw refusal(`${counted(bare.length, "value")}, where the header has ${counted(attributes.length, "attribute")}`);
}

function openArff(file: InputFile, name: string, options: ReadOptions): Grid {
  const lines = openLines(file, name, COMMENT, options.encoding);
  const { attributes, dataLine } = readHeader(lines(), name);
  const hasRelation = attributes.some(({ inner }) => inner !== undefined);
  const spread = (values: string[]): string[][] =>
    values.map((value, at) => (attributes[at].inner === undefined ? [value] : tokensOf(value)));
  function* records(): Generator<[Line, string[]]> {
    let count = 0;
    for (const line of lines()) {
      if (line.number <= dataLine) continue;
      count += attributes.length;
      checkLimit("values", count, name, "Use fewer samples or attributes.");
      yield [line, valuesOf(line, attributes, name)];
    }
  }
  const [first] = records();
  if (!first) throw new UserError(`${name} has no rows after @data. Check that it was saved in full.`);
  // A relation's rows are a sample's channels. Named so, they fill a matrix of that shape.
  const titles = spread(first[1]).flatMap((cells, at) => {
    const { name: title, inner } = attributes[at];
    return cells.map((_, cell) => (inner ? `r${Math.floor(cell / inner) + 1}c${(cell % inner) + 1}` : title));
  });
  function* rows(): Generator<Row> {
    for (const [{ number }, values] of records()) {
      const cells = hasRelation ? spread(values).flat() : values;
      if (cells.length !== titles.length)
        throw new UserError(
          `${name}, row ${number}: its series differ in size from the first row's. Cut all to one size.`,
        );
      yield rowOfCells(cells, number, "point");
    }
  }
  return { name, format: "ARFF", options: {}, guesses: [], titles, rows };
}

export const arff: TableFormat = {
  name: "ARFF",
  extensions: ["arff"],
  options: ["encoding"],
  matches: (file) => /^@(relation|attribute)\s/i.test(firstLines(file, COMMENT)[0] ?? ""),
  open: openArff,
};
