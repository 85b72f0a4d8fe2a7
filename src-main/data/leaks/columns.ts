/** What a table's columns, or a recording's channels, give away one by one, and how they move from row to row. */
import { mean } from "d3-array";
import { Random } from "../../../native-workers/base/random.ts";
import { range, sizeOf, storedSample } from "../../../native-workers/base/samples.ts";
import type { LabelledData } from "../types.ts";

/** At most this many pairs of consecutive samples are looked at, evenly spaced. */
const MOST_PAIRS = 600;
/** Of a picture's or an array's values, at most this many; and of any data, at most this many values in all. */
const MOST_UNNAMED = 48;
const MOST_VALUES = 2e6;

export interface Column {
  /** Null for a value of a picture or an array, which is never named as a leak. */
  name: string | null;
  /** The entries of a sample that it is the mean of. */
  entries: [from: number, to: number];
  /** The correlation of its ranks from one sample to the next, within classes. */
  serial: number;
  /** How often the class changes when samples are sorted by it, as a share of how often it would by chance. */
  mixing: number;
  /** Whether it is bookkeeping by its values: whole numbers that never repeat, or one value for each class. */
  isCode: boolean;
}

function layoutOf({ preparation, samples: { shape } }: LabelledData): Pick<Column, "name" | "entries">[] {
  const { kind, table, rows } = preparation;
  if (table) return table.features.map((name, at) => ({ name, entries: [at, at + 1] }));
  if (kind === "recording" && rows.names?.length === shape[0])
    return rows.names.map((name, row) => ({ name, entries: [row * shape[1], (row + 1) * shape[1]] }));
  const count = Math.min(sizeOf(shape), MOST_UNNAMED);
  const spaced = Array.from({ length: count }, (_, at) => Math.floor((at * sizeOf(shape)) / count));
  return spaced.map((entry) => ({ name: null, entries: [entry, entry + 1] }));
}

/** `ranks` and `labels` run over pairs: positions 0 and 1 are consecutive samples, as are 2 and 3. */
function serialOf(ranks: Float64Array, labels: Int32Array, classCount: number): number {
  const [totals, sizes] = [new Float64Array(classCount), new Float64Array(classCount)];
  ranks.forEach((value, at) => [(totals[labels[at]] += value), sizes[labels[at]]++]);
  let [products, squares] = [0, 0];
  for (let at = 0; at + 1 < ranks.length; at += 2) {
    if (labels[at] !== labels[at + 1]) continue;
    const centre = totals[labels[at]] / sizes[labels[at]];
    products += 2 * (ranks[at] - centre) * (ranks[at + 1] - centre);
    squares += (ranks[at] - centre) ** 2 + (ranks[at + 1] - centre) ** 2;
  }
  return squares > 0 ? products / squares : 0;
}

function changesIn(order: number[], labels: Int32Array): number {
  return order.filter((sample, at) => at > 0 && labels[sample] !== labels[order[at - 1]]).length;
}

interface Values {
  /** The samples that are looked at: pairs of consecutive ones, in order. */
  looked: Int32Array;
  labels: Int32Array;
  columns: (Pick<Column, "name" | "entries"> & { values: number[] })[];
}

export function valuesByColumn(data: LabelledData): Values {
  const { samples } = data;
  const layout = layoutOf(data);
  const all = Math.floor(samples.count / 2);
  const pairs = Math.min(all, MOST_PAIRS, Math.max(50, Math.floor(MOST_VALUES / layout.length / 2)));
  const looked = range(0, 2 * pairs).map((at) => 2 * Math.floor(((at >> 1) * all) / pairs) + (at % 2));
  const labels = looked.map((sample) => data.labels[sample]);
  const stored = Array.from(looked, (sample) => storedSample(samples, sample));
  const columns = layout.map(({ name, entries: [from, to] }): Values["columns"][number] => ({
    name,
    entries: [from, to],
    values: stored.map((sample) => (to - from === 1 ? sample[from] : mean(sample.subarray(from, to))) || 0),
  }));
  return { looked, labels, columns };
}

export function describeColumns(data: LabelledData): Column[] {
  const { classes } = data;
  const { looked, labels, columns } = valuesByColumn(data);
  // Equal values stay in this order when sorted, so that the order of the file cannot pass for the column's.
  const shuffled = new Random(0, "columns").shuffle([...looked.keys()]);
  const fewest = classes.length - 1;
  const byChance = Math.max(1, changesIn(shuffled, labels) - fewest);

  return columns.map(({ values, ...column }) => {
    const order = shuffled.toSorted((first, second) => values[first] - values[second]);
    const ranks = new Float64Array(order.length);
    order.forEach(
      (sample, at) => (ranks[sample] = at > 0 && values[sample] === values[order[at - 1]] ? ranks[order[at - 1]] : at),
    );
    const distinct = new Set(ranks).size;
    return {
      ...column,
      serial: serialOf(ranks, labels, classes.length),
      mixing: (changesIn(order, labels) - fewest) / byChance,
      isCode: distinct === classes.length || (distinct === values.length && values.every(Number.isInteger)),
    };
  });
}
