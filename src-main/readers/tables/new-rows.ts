import { countOf } from "../../../native-workers/base/samples.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Preparation } from "../../data/types.ts";
import { formOf, trainedForm } from "../arrays/form.ts";
import type { NewRun } from "../assemble.ts";
import { isTextColumn, looksLikeId } from "./guesses.ts";
import { byElimination, byName, byPlace, type Match } from "./match-columns.ts";
import { checkWhole, findColumn, readLabels, readSamples, type Table } from "./table.ts";

/** A new table's samples, as the model's training data were laid out. */
export function newRows(table: Table, preparation: Preparation, options: ReadOptions, warnings: string[]): NewRun {
  const { array, shape } = preparation;
  const needed = preparation.table?.features.length ?? countOf(array?.sample ?? shape);
  const run =
    oneMatrix(table, needed, array?.sample ?? shape) ?? oneARow(table, needed, preparation, options, warnings);
  if (!array) return run;
  const form = formOf(array.sample, "table", trainedForm(preparation), table.name);
  return {
    ...run,
    *samples(isWanted) {
      for (const sample of run.samples(isWanted))
        yield { ...sample, values: form.convert(Float64Array.from(sample.values)) };
    },
  };
}

/** A single sample that is written as its matrix, or as one column. */
function oneMatrix(table: Table, needed: number, shape: number[]): NewRun | null {
  const columns = table.columns.filter((column) => !isTextColumn(column));
  const isMatrix = [table.count, columns.length].join() === shape.join();
  if (columns.length >= needed || !(isMatrix || (columns.length === 1 && table.count === needed))) return null;
  checkWhole(table, columns);
  const values = new Float64Array(table.count * columns.length);
  for (const row of readSamples(table, columns, undefined, () => true))
    values.set(row.values, row.index * columns.length);
  return { name: table.name, count: 1, labels: null, samples: () => [{ index: 0, values, place: "sample 1" }] };
}

function oneARow(
  table: Table,
  needed: number,
  preparation: Preparation,
  options: ReadOptions,
  warnings: string[],
): NewRun {
  const { name, columns, count } = table;
  const trained = preparation.table;
  const chosen = options.label === undefined ? undefined : findColumn(columns, options.label, name, "label");
  const ignored = (options.ignore ?? []).map((wanted) => findColumn(columns, wanted, name, "ignore"));
  const open = columns.filter((column) => column !== chosen && !ignored.includes(column));
  let match: Match;
  if (trained?.named && table.frame.header) match = byName(table, trained, preparation.options.label);
  else {
    match =
      (trained && open.length === columns.length ? byPlace(table, trained) : null) ??
      byElimination(table, open, needed);
    if (trained?.named) warnings.push(`${name} has no header, so its columns are taken in the training order.`);
  }
  const label = chosen ?? match.label;
  checkWhole(table, match.features);
  const features = new Set(match.features);
  const id = columns.find((column) => !features.has(column) && column !== label && looksLikeId(column, columns));
  return {
    name,
    count,
    labels: label ? readLabels(table, [label])[0] : null,
    samples: (isWanted) => readSamples(table, match.features, id, isWanted),
  };
}
