import { assembleNew, type Notes, startNotes } from "../assemble.ts";
import { attempt, problemOf } from "../inspection.ts";
import type { Preview, Source } from "../types.ts";
import { UserError } from "../../../native-workers/errors.ts";
import { type Plan, planTables, readTables } from "./dataset.ts";
import { isTableFile } from "./grid.ts";
import { labelsFromFile, splitLabelSheets } from "./label-files.ts";
import { newRows } from "./new-rows.ts";
import { openSheets, type Sheet } from "./sheets.ts";
import type { Column } from "./table.ts";

const PREVIEW_ROWS = 12;
/** A page can show only so many. The last few are kept, since the label is often there. */
const [PREVIEW_FIRST_COLUMNS, PREVIEW_LAST_COLUMNS] = [1990, 10];

export const tableSource: Source = {
  kind: "table",
  claims: (files) => files.some(isTableFile),

  async inspect(files, options, progress) {
    const notes = startNotes(options);
    const report = (
      sheets: Sheet[],
      plan?: Plan,
    ): Pick<Notes, keyof Notes> & { format: string; files: number; preview: Preview } => ({
      format: [...new Set(sheets.map(({ frame }) => frame.grid.format))].join(", ") || "Table",
      files: sheets.length || files.length,
      preview: previewOf(sheets, plan),
      options: notes.options,
      guesses: [...new Set(notes.guesses)],
      warnings: [...new Set(notes.warnings)],
    });
    let sheets: Sheet[];
    try {
      sheets = await openSheets(files, options, notes);
    } catch (error) {
      // Where an option is the cure, the form that holds it must still appear.
      if (!(error instanceof UserError) || !error.option) throw error;
      return { kind: "table", ...report([]), summary: null, problem: problemOf(error) };
    }
    let plan: Plan | undefined;
    const { summary, problem, data } = attempt(() => readTables((plan = planTables(sheets, notes)), notes, progress));
    return { kind: "table", ...report(sheets, plan), summary, problem, data };
  },

  async read(files, options, progress) {
    const notes = startNotes(options);
    return readTables(planTables(await openSheets(files, options, notes), notes), notes, progress);
  },

  async readNew(files, preparation, options, progress) {
    const notes = startNotes(options);
    const { values, labels } = splitLabelSheets(await openSheets(files, options, notes));
    const runs = values.map((sheet) => {
      const run = newRows(
        sheet,
        preparation,
        labels.length > 0 ? { ...options, label: undefined } : options,
        notes.warnings,
      );
      return { ...run, labels: labelsFromFile(sheet, labels, notes) ?? run.labels };
    });
    return assembleNew(runs, preparation.shape, notes.warnings, progress);
  },
};

function previewOf(sheets: Sheet[], plan: Plan | undefined): Preview {
  const sheet = plan?.sheets[0] ?? sheets.at(0);
  if (!sheet) return { kind: "table", columns: [], rows: [] };
  const [columns, own] = plan ? [plan.columns, plan.aligned[0]] : [sheet.columns, sheet.columns];
  const features = new Set(plan?.roles.features ?? columns);
  const roleOf = (column: Column): "feature" | "label" | "group" | "ignored" => {
    if (column === plan?.roles.label) return "label";
    if (column === plan?.roles.group) return "group";
    return features.has(column) ? "feature" : "ignored";
  };
  const shown = [...columns.keys()].filter(
    (at) => at < PREVIEW_FIRST_COLUMNS || at >= columns.length - PREVIEW_LAST_COLUMNS,
  );
  return {
    kind: "table",
    columns: shown.map((at) => ({ name: columns[at].name, role: roleOf(columns[at]) })),
    rows: sheet.frame.head.slice(0, PREVIEW_ROWS).map((row) => shown.map((at) => row.text(own[at].index))),
  };
}
