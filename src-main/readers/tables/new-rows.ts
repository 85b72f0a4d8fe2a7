import { UserError } from "../../../native-workers/errors.ts";
import { sizeOf } from "../../../native-workers/samples.ts";
import type { Run } from "../fill.ts";
import type { ReadOptions } from "../options.ts";
import type { Preparation } from "../types.ts";
import { counted, listed, quoted } from "../wording.ts";
import { matchByName } from "./align.ts";
import { isTextColumn, labelCandidates, looksLikeId } from "./roles.ts";
import { checkWhole, type Column, findColumn, readLabels, readSamples, type Table } from "./table.ts";

type Trained = NonNullable<Preparation["table"]>;

interface Match {
  features: Column[];
  label?: Column;
}

/** A new table's rows, with their columns in the order that the model was trained on. */
export function newRows(
  table: Table,
  preparation: Preparation,
  options: ReadOptions,
  warnings: string[],
): Run & { labels: (string | null)[] | null } {
  const trained = preparation.table;
  const needed = trained?.features.length ?? sizeOf(preparation.shape);
  const chosen =
    options.label === undefined ? undefined : findColumn(table.columns, options.label, table.name, "label");
  const ignored = (options.ignore ?? []).map((wanted) => findColumn(table.columns, wanted, table.name, "ignore"));
  const isDirected = chosen !== undefined || ignored.length > 0;
  const open = table.columns.filter((column) => column !== chosen && !ignored.includes(column));
  const isNamed = trained?.named && table.frame.header;
  const match = isNamed
    ? byName(table, trained, preparation.options.label)
    : ((trained && !isDirected ? byPlace(table, trained) : null) ?? byElimination(table, open, needed));
  if (trained?.named && !isNamed)
    warnings.push(`${table.name} has no header, so its columns are taken in the training order.`);
  const label = chosen ?? match.label;
  checkWhole(table, match.features);
  const features = new Set(match.features);
  const id = table.columns.find(
    (column) => !features.has(column) && column !== label && looksLikeId(column, table.columns),
  );
  return {
    name: table.name,
    count: table.count,
    labels: label ? readLabels(table, [label])[0] : null,
    samples: (isWanted) => readSamples(table, match.features, id, isWanted),
  };
}

function byName(table: Table, trained: Trained, label: string | undefined): Match {
  const matches = matchByName(table, trained.features);
  const absent = trained.features.filter((_, at) => !matches[at]);
  if (absent.length > 0) {
    const lack = `${table.name} lacks ${listed(absent.map(quoted))}, which the model needs.`;
    throw new UserError(`${lack} Add or rename those columns, or remove the header to match columns by their order.`);
  }
  const features = matches.filter((column) => column !== undefined);
  const truth = label === undefined ? undefined : matchByName(table, [label])[0];
  return { features, label: truth && !features.includes(truth) ? truth : undefined };
}

/** As in training, or with the label or the ignored columns removed. Null where that settles nothing. */
function byPlace(table: Table, { positions, label, width }: Trained): Match | null {
  if (!positions) return null;
  const isFeature = new Set(positions);
  const all = Array.from({ length: width }, (_, position) => position);
  const layouts = [
    all,
    all.filter((at) => at !== label),
    all.filter((at) => at === label || isFeature.has(at)),
    positions,
  ];
  // In a few rows a feature may be missing throughout, which makes its column look blank.
  const everyColumn = Array.from({ length: table.frame.width }, (_, index) => blankColumn(index));
  for (const column of table.columns) everyColumn[column.index] = column;
  const hasGap = table.columns.some(({ index }, at) => index !== table.columns[0].index + at);

  for (const columns of hasGap ? [everyColumn, table.columns] : [table.columns, everyColumn]) {
    const matches = layouts
      .filter((layout) => layout.length === columns.length)
      .map((layout) => ({
        features: columns.filter((_, at) => isFeature.has(layout[at])),
        label: columns.find((_, at) => layout[at] === label),
      }))
      .filter(({ features }) => !features.some(isTextColumn))
      .filter(({ label: column }) => !column || couldBeLabel(column, table));
    const differ = matches.some(({ features }) => features.some((column, at) => column !== matches[0].features[at]));
    if (matches.length > 0 && !differ) return matches.find((match) => match.label) ?? matches[0];
  }
  return null;
}

function blankColumn(index: number): Column {
  return { index, title: "", name: `column ${index + 1}`, numbers: 0, texts: 0, counts: null, head: [] };
}

function couldBeLabel(column: Column, table: Table): boolean {
  if (column.numbers === 0 || isTextColumn(column)) return true;
  const isWhole = column.head.every((value) => Number.isNaN(value) || Number.isInteger(value));
  return (
    (isWhole && !looksLikeId(column, table.columns)) ||
    (column.counts !== null && 2 * column.counts.size <= table.count)
  );
}

/** Leaves out text, then ids, then a label, as import would, until as many columns remain as the model needs. */
function byElimination(table: Table, open: Column[], needed: number): Match {
  const label = labelCandidates(open).at(0)?.column;
  const numeric = open.filter((column) => !isTextColumn(column));
  const measured = numeric.filter((column) => !looksLikeId(column, table.columns));
  const features = [numeric, measured, measured.filter((column) => column !== label)].find(
    ({ length }) => length === needed,
  );
  if (features) return { features, label: label && !features.includes(label) ? label : undefined };
  const sizes = `${table.name} has ${counted(numeric.length, "column")} of numbers, and the model needs ${needed}.`;
  if (numeric.length < needed) throw new UserError(`${sizes} Give it the columns that it was trained on.`);
  throw new UserError(`${sizes} Name those that are no features with --ignore or --label.`, "ambiguous", "ignore");
}
