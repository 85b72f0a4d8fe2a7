/** Three ways to find a model's features among a new table's columns. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import type { Preparation } from "../../data/types.ts";
import { matchByName } from "./align.ts";
import { isTextColumn, isWhole, labelCandidates, looksLikeId } from "./guesses.ts";
import type { Column, Table } from "./table.ts";

type Trained = NonNullable<Preparation["table"]>;

export interface Match {
  features: Column[];
  label?: Column;
}

export function byName(table: Table, trained: Trained, label: string | undefined): Match {
  const matches = matchByName(table, trained.features);
  const absent = trained.features.filter((_, at) => !matches[at]);
  if (absent.length > 0) {
    const lack = `${table.name} lacks ${listed(absent.map(quoted))}, which the model needs.`;
    throw new UserError(`${lack} Add or rename those columns, or remove the header to match columns by their order.`);
  }
  const features = matches.filter((column) => column !== undefined);
  const untitled = table.columns.find(({ title, index }) => title === "" && String(index + 1) === label);
  const truth = label === undefined ? undefined : (untitled ?? matchByName(table, [label])[0]);
  return { features, label: truth && !features.includes(truth) ? truth : undefined };
}

/** As in training, or with the label or the ignored columns removed. Null where that settles nothing. */
export function byPlace(table: Table, { positions, label, width }: Trained): Match | null {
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
    const possible = layouts
      .filter((layout) => layout.length === columns.length)
      .map((layout) => ({
        features: columns.filter((_, at) => isFeature.has(layout[at])),
        label: columns.find((_, at) => layout[at] === label),
        dropped: columns.filter((_, at) => !isFeature.has(layout[at]) && layout[at] !== label),
      }))
      .filter((match) => !match.features.some(isTextColumn) && (!match.label || couldBeLabel(match.label, table)));
    // What was ignored is usually an id or a text, so a layout that drops fractions is the less likely.
    const likely = possible.filter(({ dropped }) => dropped.every(isWhole));
    const matches = likely.length > 0 ? likely : possible;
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
  const recurs = column.counts !== null && 2 * column.counts.size <= table.count;
  return recurs || (isWhole(column) && !looksLikeId(column, table.columns));
}

/** Leaves out text, then ids, then a label, as import would, until as many columns remain as the model needs. */
export function byElimination(table: Table, open: Column[], needed: number): Match {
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
