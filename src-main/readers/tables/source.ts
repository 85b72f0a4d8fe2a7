import { UserError } from "../../../native-workers/base/errors.ts";
import { isTableFile } from "../../formats/tables/open.ts";
import { assembleNew, startNotes } from "../assemble.ts";
import { attempt, problemOf } from "../inspection.ts";
import type { Source } from "../types.ts";
import { type Plan, planTables, readTables } from "./dataset.ts";
import { classOfFile, labelsFromFile, splitLabelSheets } from "./label-files.ts";
import { newRows } from "./new-rows.ts";
import { previewOf } from "./preview.ts";
import { openSheets, type Sheet } from "./sheets.ts";

export const tableSource: Source = {
  kind: "table",
  claims: (files) => files.some(isTableFile),

  async inspect(files, options, progress) {
    const notes = startNotes(options);
    let sheets: Sheet[] = [];
    let plan: Plan | undefined;
    let result: Awaited<ReturnType<typeof attempt>>;
    try {
      sheets = await openSheets(files, options, notes);
      result = await attempt(() => readTables((plan = planTables(sheets, notes)), notes, progress));
    } catch (error) {
      // Where an option is the cure, the form that holds it must still appear.
      if (!(error instanceof UserError) || !error.option) throw error;
      result = { data: null, summary: null, problem: problemOf(error) };
    }
    const format = [...new Set(sheets.map(({ frame }) => frame.grid.format))].join(", ") || "Table";
    const preview = previewOf(sheets, plan);
    return { kind: "table", format, files: sheets.length || files.length, preview, ...notes, ...result };
  },

  async read(files, options, progress) {
    const notes = startNotes(options);
    return readTables(planTables(await openSheets(files, options, notes), notes), notes, progress);
  },

  async readNew(files, preparation, options, progress) {
    const notes = startNotes(options);
    const { values, labels } = splitLabelSheets(await openSheets(files, options, notes));
    const forValues = labels.length > 0 ? { ...options, label: undefined } : options;
    const runs = values.map((sheet) => {
      const run = newRows(sheet, preparation, forValues, notes.warnings);
      const isClassFile = preparation.options.label === "file" && values.length > 1;
      const byName = isClassFile ? new Array<string>(run.count).fill(classOfFile(sheet)) : null;
      return { ...run, labels: labelsFromFile(sheet, labels, notes) ?? run.labels ?? byName };
    });
    return assembleNew(runs, preparation.shape, notes.warnings, progress);
  },
};
