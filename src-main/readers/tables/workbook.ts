/** A workbook with a sheet for each class, or for each part. */
import { unlessRefused } from "../../base/refusals.ts";
import { quotedList } from "../../base/words.ts";
import { ALL_SHEETS } from "../../formats/tables/grid.ts";
import type { Notes } from "../assemble.ts";
import { titleKey } from "../labels/titles.ts";
import { heldOutPart, partOfName } from "../parts.ts";
import { findFrame } from "./frame.ts";
import { hasPlainLabel } from "./guesses.ts";
import { profileTable, type Table } from "./table.ts";

/** What spreadsheets call a sheet that nobody named. */
const UNNAMED = /^(sheet|tabelle|feuil|hoja|foglio|blad|planilha|лист)\s*\d*$/i;

function columnsOf({ frame, columns }: Table): string {
  const titles = columns.map(({ title }) => titleKey(title));
  return frame.header ? titles.sort().join("\0") : String(columns.length);
}

/** The sheets with the same columns as `chosen`, where the `sheet` option asks for all or nothing else gives classes. Else null. */
export function sheetsToJoin(chosen: Table, notes: Notes, isForModel: boolean): (Table & { tab: string })[] | null {
  const { sheet: wanted, label, header } = notes.options;
  const { grid } = chosen.frame;
  const isAsked = wanted === ALL_SHEETS && grid.options.sheet?.toLowerCase() !== ALL_SHEETS;
  const grids = wanted === undefined || isAsked ? (grid.sheets?.() ?? []) : [];
  const tables = grids.flatMap((each) => {
    // A sheet of notes is no table.
    const table = unlessRefused(() => profileTable(findFrame(each, header)));
    return table ? { ...table, tab: each.options.sheet ?? "" } : [];
  });
  const alike = tables.filter((table) => columnsOf(table) === columnsOf(chosen));
  if (alike.length < 2) return null;
  const tabs = alike.map(({ tab }) => tab);
  const areClasses =
    label === undefined
      ? !hasPlainLabel(chosen.columns) && !tabs.some((tab) => UNNAMED.test(tab))
      : label.startsWith("sheet");
  const areParts = tabs.every(partOfName) && heldOutPart(tabs.map(partOfName)) !== null;
  if (!isAsked && (!(areClasses || areParts) || isForModel)) {
    notes.reading.sample = {
      words: "",
      alternatives: [{ words: `a row of any of the sheets ${quotedList(tabs, 3)}`, options: { sheet: ALL_SHEETS } }],
    };
    return null;
  }
  const others = grids.map(({ options }) => options.sheet ?? "").filter((tab) => !tabs.includes(tab));
  const rest = others.length > 0 ? `, not ${quotedList(others)}` : "";
  notes.guesses.push(`${grid.name}: the sheets ${quotedList(tabs)} are read${rest}.`);
  return alike;
}
