import { UserError } from "../../../native-workers/base/errors.ts";
import { listed } from "../../base/words.ts";
import type { LabelledData, Progress } from "../../data/types.ts";
import { assemble, type LabelledRun, type Notes } from "../assemble.ts";
import { heldOutPart, type Part, partOfName } from "../parts.ts";
import { chooseFilling } from "../shapes.ts";
import { alignColumns, matchByName, mergeColumns } from "./align.ts";
import { labelCandidates, looksLikeRecording } from "./guesses.ts";
import { classOfFile, groupsFromFile, labelsFromFile, splitLabelSheets } from "./label-files.ts";
import { chooseRoles, type Roles } from "./roles.ts";
import { sharedDialect, type Sheet } from "./sheets.ts";
import { checkWhole, type Column, findColumn, readLabels, readSamples } from "./table.ts";

const AS_RECORDING =
  "If it is a continuous recording, give --window to cut trials from it, and --source-rate if it has no time column.";

/** How tables would become a dataset. */
export interface Plan {
  sheets: Sheet[];
  labelSheets: Sheet[];
  /** For each sheet, its columns in the order of `columns`. */
  aligned: Column[][];
  columns: Column[];
  roles: Roles;
  /** Each file holds one class, and is named after it. */
  isClassFiles: boolean;
}

export function planTables(all: Sheet[], notes: Notes): Plan {
  const { options } = notes;
  Object.assign(options, sharedDialect(all));
  const { values, labels: labelSheets } = splitLabelSheets(all);
  const first = values.find(({ part }) => part !== "test") ?? values[0];
  const sheets = values.filter((sheet) => sheet === first || !isUnlabelledTest(sheet, first, notes));
  const aligned = sheets.map((sheet) => alignColumns(sheet, first, notes.warnings));
  const columns = mergeColumns([first.columns, ...aligned.filter((_, at) => sheets[at] !== first)]);
  const byFile = options.label === "file" && !columns.some(({ title }) => title === "file");
  const roles = chooseRoles(columns, labelSheets.length === 0 && !byFile, first.name, notes);
  const isClassFiles =
    !roles.label && labelSheets.length === 0 && (byFile || sheets.filter(({ part }) => !part).length > 1);
  if (isClassFiles && !byFile) notes.guesses.push("No column looks like a label, so each file is taken as one class.");

  const reference = (column: Column): string => (column.title === "" ? `column ${column.index + 1}` : column.name);
  const used = new Set([roles.label, roles.group, roles.split, ...roles.features]);
  const hasNumberTitles = columns.some(({ title }) => /^\d+$/.test(title));
  const spell = (column: Column): string =>
    column.title || hasNumberTitles ? reference(column) : `${column.index + 1}`;
  if (roles.label || isClassFiles) options.label = roles.label ? spell(roles.label) : "file";
  if (roles.group) options.group = spell(roles.group);
  options.ignore = columns.filter((column) => !used.has(column)).map(spell);
  return { sheets, labelSheets, aligned, columns, roles, isClassFiles };
}

/** A competition's test file has every column but the label. */
function isUnlabelledTest(sheet: Sheet, first: Sheet, notes: Notes): boolean {
  if (sheet.part !== "test" || sheet.columns.length !== first.columns.length - 1) return false;
  const { label: wanted } = notes.options;
  const label = wanted
    ? findColumn(first.columns, wanted, first.name, "label")
    : labelCandidates(first.columns).at(0)?.column;
  if (!label || (sheet.frame.header && matchByName(sheet, [label.name])[0])) return false;
  notes.warnings.push(`${sheet.name} has no label column, so it is left out. A trained model can classify it.`);
  return true;
}

export function readTables(plan: Plan, notes: Notes, progress: Progress): LabelledData {
  const { sheets, columns, roles } = plan;
  const subject = sheets[0].name;
  if (roles.features.length === 0) {
    if (/^\d+:[-\d.]/.test(sheets[0].frame.head[0].text(1))) {
      throw new UserError(`${subject} is in LIBSVM's sparse format. Save it as CSV, with a column for each feature.`);
    }
    if (sheets[0].count === 1 && columns.length > 1) {
      throw new UserError(`${subject} has no rows of numbers under its header. Check that it was saved in full.`);
    }
    const cure = columns.length === 1 ? "Check the --separator." : "Check the --decimal mark and the ignored columns.";
    const option = columns.length === 1 ? "separator" : "ignore";
    throw new UserError(`${subject} has no columns of numbers to learn from. ${cure}`, "bad-input", option);
  }
  const names = roles.features.map(({ name }) => name);
  const isRecording = looksLikeRecording(names, sheets[0].count);
  if (!roles.label && plan.labelSheets.length === 0 && !plan.isClassFiles) {
    sheets.forEach((sheet) => checkWhole(sheet, sheet.columns));
    const cure =
      "Check that each row is one sample, and name the column with --label, or add a file of labels. " +
      (isRecording ? AS_RECORDING : "To classify these rows, use a trained model.");
    throw new UserError(
      `${subject}: no column looks like a label, with a few classes that recur. ${cure}`,
      "ambiguous",
      "label",
    );
  }
  if (isRecording) notes.warnings.push(`${subject} is read as one sample a row. ${AS_RECORDING}`);
  const named = roles.features.some(({ title }) => title !== "");
  const filling = chooseFilling(names.length, named ? names : [], notes.options.shape, subject);
  notes.options.shape = filling.shape;
  notes.guesses.push(...filling.guesses);

  const held = heldOutPart(sheets.map(({ part }) => part));
  const tests = sheets.filter(({ part }) => held && part === held).map(({ name }) => name);
  if (tests.length > 0) notes.guesses.push(`The test part is ${listed(tests)}.`);
  const positions = new Map(columns.map((column, at) => [column, at]));
  const table = {
    features: names,
    named,
    width: columns.length,
    positions: roles.features.map((column) => positions.get(column) ?? 0),
    label: roles.label && positions.get(roles.label),
  };
  return assemble(
    sheets.map((_, at) => runOf(plan, at, held, notes)),
    () => ({ kind: "table", hints: { kind: "table" }, rows: filling.rows, columns: filling.columns, table }),
    filling.shape,
    notes,
    progress,
  );
}

function runOf(plan: Plan, at: number, held: Part | null, notes: Notes): LabelledRun {
  const { roles } = plan;
  const sheet = plan.sheets[at];
  const own = new Map(plan.columns.map((column, position) => [column, plan.aligned[at][position]]));
  const inSheet = (columns: (Column | undefined)[]): Column[] =>
    columns.flatMap((column) => (column && own.get(column)) ?? []);
  const keys = [roles.label, roles.group, roles.split].filter((column) => column !== undefined);
  const features = inSheet(roles.features);
  checkWhole(sheet, [...features, ...inSheet(keys)]);
  const lists = readLabels(sheet, inSheet(keys));
  const [labels, groups, splits] = [roles.label, roles.group, roles.split].map(
    (column) => column && lists[keys.indexOf(column)],
  );
  const repeated = <Item>(item: Item): Item[] => new Array<Item>(sheet.count).fill(item);
  const partsOfSplit = new Map([...new Set(splits)].map((text) => [text, partOfName(text ?? "")]));
  const heldSplit = heldOutPart([...partsOfSplit.values()]);
  const className = plan.isClassFiles ? classOfFile(sheet) : null;
  const grouping = notes.options.group === undefined ? groupsFromFile(sheet, plan.labelSheets, notes) : groups;
  return {
    name: sheet.name,
    count: sheet.count,
    labels: labels ?? labelsFromFile(sheet, plan.labelSheets, notes) ?? repeated(className),
    groups:
      notes.options.group === "file" ? repeated(sheet.name) : (grouping?.map((group) => group ?? "unknown") ?? null),
    isTest: (index) =>
      (held !== null && sheet.part === held) ||
      (heldSplit !== null && partsOfSplit.get(splits?.[index] ?? null) === heldSplit),
    samples: (isWanted) => readSamples(sheet, features, inSheet([roles.id]).at(0), isWanted),
  };
}
