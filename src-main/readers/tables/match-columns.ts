/** Three ways to find a model's features among a new table's columns. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import type { Preparation } from "../../data/types.ts";
import { matchByName } from "./align.ts";
import { isTextColumn, isWhole, labelCandidates, looksLikeId } from "./guesses.ts";
import type { Column, Table } from "./table.ts";

/** A model's columns. `levels` are the categories of each, where any has them. */
type Trained = Omit<NonNullable<Preparation["table"]>, "levels"> & { levels?: (string[] | null)[] };

export interface Match {
  features: Column[];
  label: Column[];
}

/** The columns that a model's features were made from: one for all categories of a text. */
export function columnsBehind({ levels, ...table }: NonNullable<Preparation["table"]>): Trained {
  if (!levels) return table;
  const names = table.features.map((name, at) => (levels[at] === null ? name : name.slice(0, -levels[at].length - 1)));
  const features = [...new Set(names)];
  const levelsOf = (name: string): string[] => levels.flatMap((level, at) => (names[at] === name ? (level ?? []) : []));
  return {
    ...table,
    features,
    positions: table.positions && [...new Set(table.positions)],
    levels: features.map((name) => (levelsOf(name).length > 0 ? levelsOf(name) : null)),
  };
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
  const ends = label === undefined ? [] : [untitled ?? matchByName(table, [label])[0]];
  const [first, last = first] = ends[0] || !label ? ends : matchByName(table, label.split(".."));
  const truth = first && last ? table.columns.slice(table.columns.indexOf(first), table.columns.indexOf(last) + 1) : [];
  return { features, label: truth.some((column) => features.includes(column)) ? [] : truth };
}

/** As in training, or with the label or the ignored columns removed. Null where that settles nothing. */
export function byPlace(table: Table, { positions, label, width, levels }: Trained): Match | null {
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
        label: columns.filter((_, at) => layout[at] === label),
        dropped: columns.filter((_, at) => !isFeature.has(layout[at]) && layout[at] !== label),
      }))
      .filter(({ features }) => features.every((column, at) => levels?.[at] || !isTextColumn(column)))
      .filter((match) => match.label.every((column) => couldBeLabel(column, table)));
    // What was ignored is usually an id or a text, so a layout that drops fractions is the less likely.
    const likely = possible.filter(({ dropped }) => dropped.every(isWhole));
    const matches = likely.length > 0 ? likely : possible;
    const differ = matches.some(({ features }) => features.some((column, at) => column !== matches[0].features[at]));
    if (matches.length > 0 && !differ) return matches.find((match) => match.label.length > 0) ?? matches[0];
  }
  return null;
}

function blankColumn(index: number): Column {
  return { index, title: "", name: `column ${index + 1}`, numbers: 0, texts: 0, missing: 0, counts: null, head: [] };
}

function couldBeLabel(column: Column, table: Table): boolean {
  if (column.numbers === 0 || isTextColumn(column)) return true;
  const recurs = column.counts !== null && 2 * column.counts.size <= table.count;
  return recurs || (isWhole(column) && !looksLikeId(column, table.columns));
}

/** Leaves out text, then ids, then a label, as import would, until as many columns remain as the model needs. */
export function byElimination(table: Table, open: Column[], needed: number, takesText: boolean): Match {
  const label = labelCandidates(open).at(0)?.column;
  const numeric = open.filter((column) => takesText || !isTextColumn(column));
  const measured = numeric.filter((column) => !looksLikeId(column, table.columns));
  const features = [numeric, measured, measured.filter((column) => column !== label)].find(
    ({ length }) => length === needed,
  );
  if (features) return { features, label: label && !features.includes(label) ? [label] : [] };
  const sizes = `${table.name} has ${counted(numeric.length, "column")} of numbers, and the model needs ${needed}.`;
  if (numeric.length < needed) throw new UserError(`${sizes} Give it the columns that it was trained on.`);
  throw new UserError(`${sizes} Name those that are no features with --ignore or --label.`, "ambiguous", "ignore");
}
