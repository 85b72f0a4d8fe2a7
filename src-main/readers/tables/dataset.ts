import { UserError } from "../../../native-workers/base/errors.ts";
import { listed } from "../../base/words.ts";
import type { LabelledData, Preparation, Progress } from "../../data/types.ts";
import { assemble, type Description, type Notes } from "../assemble.ts";
import { labelRuns, type OwnRun } from "../labels/runs.ts";
import type { Field } from "../labels/types.ts";
import { heldOutPart, partOfName } from "../parts.ts";
import { chooseFilling } from "../shapes.ts";
import { nameOfFeature, readFeatures } from "./categories.ts";
import { looksLikeRecording } from "./guesses.ts";
import { idFields, mayHoldGroups } from "./id-fields.ts";
import { labelsIn } from "./label-column.ts";
import { labelsFromFile } from "./label-files.ts";
import { type Plan, tabFields } from "./plan.ts";
import { checkWhole, type Column } from "./table.ts";

const AS_RECORDING =
  "If it is a continuous recording, give --window to cut trials from it, and --source-rate if it has no time column.";

function checkFeatures({ sheets, columns, roles }: Plan): void {
  const subject = sheets[0].name;
  if (roles.features.length > 0) return;
  if (sheets[0].count === 1 && columns.length > 1)
    throw new UserError(`${subject} has no rows of numbers under its header. Check that it was saved in full.`);
  const cure = columns.length === 1 ? "Check the --separator." : "Check the --decimal mark and the ignored columns.";
  const option = columns.length === 1 ? "separator" : "ignore";
  throw new UserError(`${subject} has no columns of numbers to learn from. ${cure}`, "bad-input", option);
}

/** A run for each sheet, and what ids and files of labels say of the rows. */
function runsOf(plan: Plan, notes: Notes): { runs: OwnRun[]; fields: Field[] } {
  const { sheets, columns, roles } = plan;
  const held = heldOutPart(sheets.map(({ part }) => part));
  const tests = sheets.filter(({ part }) => held && part === held).map(({ name }) => name);
  if (tests.length > 0) notes.guesses.push(`The test part is ${listed(tests)}.`);
  const ids = roles.group ? [] : roles.ids.filter(mayHoldGroups);
  const keys = [...roles.label, ...ids, roles.group, roles.split].filter((column) => column !== undefined);
  const cells = new Map(plan.read(keys).map((texts, at) => [keys[at], texts]));
  const cellsOf = (column: Column): (string | null)[] => cells.get(column) ?? [];
  const labels = roles.label.length > 0 ? labelsIn(roles.label, roles.label.map(cellsOf)) : null;
  const [groups, splits] = [roles.group, roles.split].map((column) => column && cellsOf(column));
  const partsOfSplit = new Map([...new Set(splits)].map((text) => [text, partOfName(text ?? "")]));
  const heldSplit = heldOutPart([...partsOfSplit.values()]);
  const fromFiles = sheets.map((sheet) => labelsFromFile(sheet, plan.labelSheets, notes));

  let end = 0;
  const runs = sheets.map((sheet, at): OwnRun => {
    const start = end;
    end += sheet.count;
    const own = new Map(columns.map((column, position) => [column, plan.aligned[at][position]]));
    const features = roles.features.map(({ column, level }) => ({ column: own.get(column) ?? column, level }));
    const used = features.map(({ column }) => column);
    checkWhole(sheet, used);
    return {
      name: sheet.name,
      count: sheet.count,
      labels: labels?.slice(start, end) ?? fromFiles[at]?.labels ?? null,
      groups: groups?.slice(start, end).map((group) => group ?? "unknown") ?? null,
      isTest: (index) =>
        (held !== null && sheet.part === held) ||
        (heldSplit !== null && partsOfSplit.get(splits?.[start + index] ?? null) === heldSplit),
      samples: (isWanted) => readFeatures(sheet, features, roles.id && own.get(roles.id), isWanted),
    };
  });
  const joined = (fromFiles[0]?.fields ?? []).map((field) => ({
    ...field,
    values: sheets.flatMap(({ count }, at) => {
      const same = fromFiles[at]?.fields.find((other) => other.keys[0] === field.keys[0]);
      return same?.values ?? new Array<null>(count).fill(null);
    }),
  }));
  return { runs, fields: [...joined, ...ids.flatMap((column) => idFields(column, columns, cellsOf(column)))] };
}

function noLabel({ sheets }: Plan, isRecording: boolean): UserError {
  sheets.forEach((sheet) => checkWhole(sheet, sheet.columns));
  const cure =
    "Name the column with --label, or add a file of labels. If a sample is not a row, say what it is with --layout. " +
    (isRecording ? AS_RECORDING : "To classify these rows, use a trained model.");
  return new UserError(
    `${sheets[0].name}: no column looks like a label, with a few classes that recur. ${cure}`,
    "ambiguous",
    "label",
  );
}

function describeColumns({ columns, roles: { features, label } }: Plan): NonNullable<Preparation["table"]> {
  const positions = new Map(columns.map((column, at) => [column, at]));
  const levels = features.map(({ level }) => level);
  return {
    features: features.map(nameOfFeature),
    named: features.some(({ column }) => column.title !== ""),
    width: columns.length,
    positions: features.map(({ column }) => positions.get(column) ?? 0),
    label: label.length === 1 ? positions.get(label[0]) : undefined,
    ...(levels.some((level) => level !== null) && { levels }),
  };
}

export function readTables(plan: Plan, notes: Notes, progress: Progress): LabelledData {
  const { sheets, listing, isGuessed } = plan;
  const [{ name, count }] = sheets;
  checkFeatures(plan);
  const table = describeColumns(plan);
  const isRecording = looksLikeRecording(table.features, count);
  const { runs, fields } = runsOf(plan, notes);
  const noClass = (): UserError => noLabel(plan, isRecording);
  const facts = { ofRuns: tabFields(sheets), ofSamples: fields, isGuessed, noClass };
  const labelled = labelRuns(runs, listing, notes, facts);
  if (isRecording) notes.warnings.push(`${name} is read as one sample a row. ${AS_RECORDING}`);
  const names = table.named ? table.features : [];
  const { shape, rows, columns, guesses } = chooseFilling(table.features.length, names, notes.options.shape, name);
  notes.options.shape = shape;
  notes.guesses.push(...guesses);
  const description: Description = { kind: "table", hints: { kind: "table" }, rows, columns, table };
  return assemble(labelled, () => description, shape, notes, progress);
}
