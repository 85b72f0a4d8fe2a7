import { UserError } from "../../../native-workers/base/errors.ts";
import { countOf } from "../../../native-workers/base/samples.ts";
import { dimensions } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Preparation } from "../../data/types.ts";
import { formOf, trainedForm } from "../arrays/form.ts";
import { sampleShape } from "../arrays/stack.ts";
import { converted, type NewRun } from "../assemble.ts";
import { matchByName } from "./align.ts";
import { readFeatures, unknownLevels } from "./categories.ts";
import { isTextColumn, looksLikeId } from "./guesses.ts";
import { labelsIn, namedLabel } from "./label-column.ts";
import { byElimination, byName, byPlace, columnsBehind, type Match } from "./match-columns.ts";
import { inOrder, type Matrix, matrixOf, type Sides, valueColumns } from "./matrix.ts";
import { checkWhole, findColumn, readLabels, type Table } from "./table.ts";

/** A new table's samples, as the model's training data were laid out. */
export function newRows(table: Table, preparation: Preparation, options: ReadOptions, warnings: string[]): NewRun {
  const matrix = options.layout === "rows" ? null : oneMatrix(table, preparation, options);
  const sample = matrix && preparation.options.size ? sampleShape(matrix.shape) : preparation.array?.sample;
  const run = matrix ? singleRun(table.name, matrix) : oneARow(table, preparation, options, warnings);
  if (!sample) return run;
  const form = formOf(sample, "table", trainedForm(preparation), table.name);
  return converted(run, (values) => form.convert(Float64Array.from(values)));
}

function singleRun(name: string, { data }: Matrix): NewRun {
  return { name, count: 1, labels: null, samples: () => [{ index: 0, values: data, place: "sample 1" }] };
}

function valuesNeeded({ table, array, shape }: Preparation): number {
  return table?.features.length ?? countOf(array?.sample ?? shape);
}

/** A single sample that is written as its matrix, or as one column. */
function oneMatrix(table: Table, preparation: Preparation, options: ReadOptions): Matrix | null {
  const needed = valuesNeeded(preparation);
  const { rows, columns, array, shape, options: trained } = preparation;
  const sample = array?.sample ?? shape;
  const numeric = table.columns.filter((column) => !isTextColumn(column));
  const isWholeFile = [options.layout, trained.layout].includes("files");
  const isNamed =
    preparation.table?.named && matchByName(table, columnsBehind(preparation.table).features).some(Boolean);
  if (isNamed || numeric.length >= needed) return null;
  const sides: Sides = trained.transpose ? [columns.names, rows.names] : [rows.names, columns.names];
  const fits = ([height, width]: number[]): boolean =>
    `${height},${width}` === sample.join() || (width === 1 && height === needed);
  // A model of an earlier release may have been trained with a column that is no longer taken for values.
  const values = fits([table.count, numeric.length]) ? numeric : valueColumns(table);
  if (!isWholeFile && !fits([table.count, values.length])) return null;
  const found = matrixOf(table, values);
  const matrix = preparation.table || found.shape[1] === 1 ? found : inOrder(found, sides, table.name, "the model");
  if (fits(matrix.shape) || trained.size || (sample.length === 1 && matrix.data.length === needed)) return matrix;
  const sizes = `${table.name} is ${dimensions(matrix.shape)}, but the model's samples are ${dimensions(sample)}`;
  throw new UserError(`${sizes}. Give a matrix of that size.`);
}

function oneARow(table: Table, preparation: Preparation, options: ReadOptions, warnings: string[]): NewRun {
  const { name, columns, count } = table;
  const trained = preparation.table && columnsBehind(preparation.table);
  const chosen = options.label === undefined ? undefined : namedLabel(columns, options.label, name);
  const ignored = (options.ignore ?? []).map((wanted) => findColumn(columns, wanted, name, "ignore"));
  const open = columns.filter((column) => !chosen?.includes(column) && !ignored.includes(column));
  let match: Match;
  if (trained?.named && table.frame.header) match = byName(table, trained, preparation.options.label);
  else {
    match =
      (trained && open.length === columns.length ? byPlace(table, trained) : null) ??
      byElimination(table, open, trained?.features.length ?? valuesNeeded(preparation), trained?.levels !== undefined);
    if (trained?.named) warnings.push(`${name} has no header, so its columns are taken in the training order.`);
  }
  const label = chosen ?? match.label;
  checkWhole(table, match.features);
  const features = match.features.flatMap((column, at) =>
    (trained?.levels?.[at] ?? [null]).map((level) => ({ column, level })),
  );
  warnings.push(...unknownLevels(table, features));
  const used = new Set([...match.features, ...label]);
  const id = columns.find((column) => !used.has(column) && looksLikeId(column, columns));
  return {
    name,
    count,
    labels: label.length > 0 ? labelsIn(label, readLabels(table, label)) : null,
    samples: (isWanted) => readFeatures(table, features, id, isWanted),
  };
}
