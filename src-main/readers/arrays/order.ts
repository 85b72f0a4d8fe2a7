/** Whether flat samples are pictures that were flattened column by column, as MATLAB's X(:) does. */
import type { Shape } from "../../../native-workers/base/samples.ts";
import type { Notes } from "../assemble.ts";
import type { Stack } from "./stack.ts";

const PROBED_SAMPLES = 50;
/** How much smoother the pictures must be by columns, and how much a row's end must jump to show that it is one. */
const [SMOOTHER, SEAM] = [0.8, 1.3];

/** The mean difference between values `lag` apart, from the positions that `counts`. */
function roughness(samples: Float64Array[], lag: number, counts: (position: number) => boolean = () => true): number {
  let [sum, pairs] = [0, 0];
  for (const values of samples) {
    for (let at = 0; at + lag < values.length; at++) {
      const difference = Math.abs(values[at + lag] - values[at]);
      if (!counts(at) || Number.isNaN(difference)) continue;
      sum += difference;
      pairs++;
    }
  }
  return sum / pairs;
}

/**
 * Neighbours across a picture's lines lie a line's length apart. Signals are smooth at any short lag too, but they
 * jump where one channel ends, which shows that the rows are the lines.
 */
function isByColumns(stack: Stack, [rows, columns]: Shape): boolean {
  const count = Math.min(stack.count, PROBED_SAMPLES);
  const samples = Array.from({ length: count }, (_, at) => stack.read(Math.floor((at * stack.count) / count)).slice());
  const [endsRow, endsColumn] = [columns, rows].map((length) => (at: number) => (at + 1) % length === 0);
  // Each row's end is compared with other places that are alike by the other order.
  const isComparable = (at: number): boolean => endsColumn(at) === (columns % rows === 0);
  const [atEnds, elsewhere] = [true, false].map((isEnd) =>
    roughness(samples, 1, (at) => isComparable(at) && endsRow(at) === isEnd),
  );
  const hasRowSeams = atEnds > SEAM * elsewhere;
  return !hasRowSeams && roughness(samples, rows) < SMOOTHER * roughness(samples, columns);
}

/** Sets the `order` option where a MAT file's flat samples are only whole by columns, and offers the other order. */
export function chooseOrder(stack: Stack, notes: Notes): void {
  const { options, reading } = notes;
  const sample = stack.shapeOf(0);
  if (sample.length > 1) {
    if (options.order === "columns")
      notes.warnings.push("--order has no effect, since the samples are matrices already.");
    return;
  }
  const { shape } = options;
  const isOpen = !options.order && shape !== undefined && shape[0] * shape[1] === sample[0] && Math.min(...shape) > 2;
  if (isOpen && stack.leaf.file.format.startsWith("MAT") && isByColumns(stack, shape)) {
    options.order = "columns";
    notes.guesses.push(
      "The pictures are only whole if filled column by column, as MATLAB flattens them. --order rows overrules that.",
    );
  }
  const [own, other] = options.order === "columns" ? (["column", "row"] as const) : (["row", "column"] as const);
  if (!reading.sample) return;
  reading.sample.words += `, filled into a matrix ${own} by ${own}`;
  reading.sample.alternatives.push({ words: `the same, filled ${other} by ${other}`, options: { order: `${other}s` } });
}
