/** The sparse text of LIBSVM and SVMlight: a label, then INDEX:VALUE for each value that is not zero. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { quoted } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { InputFile } from "../bytes/files.ts";
import { firstLines, type Line, openLines } from "../bytes/lines.ts";
import type { Grid, TableFormat } from "./grid.ts";
import type { Row } from "./rows.ts";

const COMMENT = /^#/;
const PAIR = /^(\d+):([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|nan)$/i;
const TITLE = /^feature (\d+)$/;

/** Null where the line starts with a pair, as new data may. */
function parse({ number, text }: Line, name: string): { label: string | null; pairs: [number, number][] } {
  const words = text.split("#")[0].trim().split(/\s+/);
  const label = words[0].includes(":") ? null : (words.shift() ?? "");
  if (label?.includes(","))
    throw new UserError(`${name}, row ${number} has several labels, ${quoted(label)}. Give each sample one.`);
  const pairs = words
    .filter((word) => !word.startsWith("qid:"))
    .map((word): [number, number] => {
      const pair = PAIR.exec(word);
      if (pair) return [Number(pair[1]), Number(pair[2])];
      throw new UserError(`${name}, row ${number}: ${quoted(word)} is no INDEX:VALUE pair of LIBSVM. Correct it.`);
    });
  return { label, pairs };
}

function openLibsvm(file: InputFile, name: string, options: ReadOptions): Grid {
  const lines = openLines(file, name, COMMENT, options.encoding);
  let [lowest, highest, count] = [1, 1, 0];
  for (const line of lines()) {
    for (const [index] of parse(line, name).pairs)
      [lowest, highest] = [Math.min(lowest, index), Math.max(highest, index)];
    count++;
  }

  /** Indices count from 1, unless there is a 0. */
  function gridOf(first: number, last: number): Grid {
    const width = last - first + 1;
    checkLimit("declaredColumns", width, name, "Use fewer features.");
    checkLimit("values", count * width, name, "Use fewer samples or features.");
    function* rows(): Generator<Row> {
      const values = new Float64Array(width + 1);
      for (const line of lines()) {
        const { label, pairs } = parse(line, name);
        values.fill(0);
        for (const [index, value] of pairs) values[index - first] = value;
        values[width] = Number(label ?? NaN);
        const text = (column: number): string => (column === width ? (label ?? "") : String(values[column] ?? ""));
        yield { line: line.number, length: width + 1, text, number: (column) => values[column] ?? NaN };
      }
    }
    const titles = [...Array.from({ length: width }, (_, at) => `feature ${first + at}`), "label"];
    const including = (others: string[]): Grid => {
      const indices = others.flatMap((title) => TITLE.exec(title)?.slice(1).map(Number) ?? []);
      const widest = indices.reduce((most, index) => Math.max(most, index), last);
      return gridOf(indices.includes(0) ? 0 : first, widest);
    };
    return { name, format: "LIBSVM", options: {}, guesses: [], titles, rows, including };
  }
  return gridOf(lowest, highest);
}

/** A clock's 10:30 is a pair too, so all after the label must be pairs, and somewhere two of them or a fraction. */
function isLibsvm(file: InputFile): boolean {
  const lines = firstLines(file, COMMENT).map((line) => line.split("#")[0].trim().split(/\s+/).slice(1, 9));
  const whole = lines.length > 1 ? lines.slice(0, -1) : lines;
  const arePairs = whole.every((words) => words.every((word) => PAIR.test(word) || word.startsWith("qid:")));
  return arePairs && whole.some((words) => words.length > 1 || words[0]?.includes("."));
}

export const libsvm: TableFormat = {
  name: "LIBSVM",
  extensions: ["libsvm", "svm", "svmlight", "scale", "t"],
  options: ["encoding"],
  matches: isLibsvm,
  open: openLibsvm,
};
