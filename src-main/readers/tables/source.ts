import type { LabelledData } from "../../data/types.ts";
import { ALL_SHEETS } from "../../formats/tables/grid.ts";
import { isTableFile } from "../../formats/tables/open.ts";
import { assembleNew, startNotes } from "../assemble.ts";
import { namesField, placeItems } from "../labels/index.ts";
import { withTruth } from "../labels/runs.ts";
import { attempt, refusedForOption, type Source } from "../types.ts";
import { readTables } from "./dataset.ts";
import { labelsFromFile, splitLabelSheets } from "./label-files.ts";
import { newRows } from "./new-rows.ts";
import { type Plan, planTables, tabFields } from "./plan.ts";
import { previewOf } from "./preview.ts";
import { hasTitle } from "./roles.ts";
import { type Opened, openSheets } from "./sheets.ts";

export const tableSource: Source = {
  kind: "table",
  claims: (files) => files.some(isTableFile),

  async inspect(files, options, progress) {
    const notes = startNotes(options);
    const opened = await openSheets(files, notes).catch(refusedForOption);
    const sheets = "problem" in opened ? [] : opened.sheets;
    let plan: Plan | undefined;
    const read = (tables: Opened): LabelledData => readTables((plan = planTables(tables, notes)), notes, progress);
    const result = "problem" in opened ? opened : await attempt(() => read(opened));
    const format = [...new Set(sheets.map(({ frame }) => frame.grid.format))].join(", ") || "Table";
    const preview = previewOf(sheets, plan);
    return { kind: "table", format, files: sheets.length || files.length, preview, ...notes, ...result };
  },

  async read(files, options, progress) {
    const notes = startNotes(options);
    return readTables(planTables(await openSheets(files, notes), notes), notes, progress);
  },

  async readNew(files, preparation, options, progress) {
    const notes = startNotes(options);
    const trained = preparation.options;
    // A workbook with a sheet for each class is classified whole, as it was trained on.
    if (trained.sheet === ALL_SHEETS) notes.options.sheet ??= ALL_SHEETS;
    const { sheets, lists } = await openSheets(files, notes, preparation.table?.features ?? []);
    const { values, labels } = splitLabelSheets(sheets);
    const ofValues = values.map(({ file }) => file);
    const listing = placeItems(ofValues, lists);
    const { label } = options;
    const isColumn =
      labels.length === 0 &&
      label !== undefined &&
      (hasTitle(values[0].columns, label) || /^\d+$/.test(label) || !namesField(listing, label));
    const runs = values.map((sheet) => {
      const run = newRows(sheet, preparation, isColumn ? options : { ...options, label: undefined }, notes.warnings);
      return { ...run, labels: labelsFromFile(sheet, labels, notes)?.labels ?? run.labels };
    });
    const completed = withTruth(runs, listing, trained, notes, tabFields(values));
    return assembleNew(completed, preparation.shape, notes.warnings, progress);
  },
};
