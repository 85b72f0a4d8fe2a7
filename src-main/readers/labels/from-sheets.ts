/** The columns of sheets that list the files, or the people whom they are of. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, quoted } from "../../base/words.ts";
import { labelKey, labelOrNull, type Texts } from "../../data/labels.ts";
import { partOfName } from "../parts.ts";
import { rankColumn } from "./columns.ts";
import { findOneHot } from "./one-hot.ts";
import type { Placed } from "./places.ts";
import { LABEL_NAME, titleKey } from "./titles.ts";
import { type Field, type LabelSheet, type Listing, RANK } from "./types.ts";

const PART_TITLE = /^(split|part|partition|set|subset|usage|data ?set|train[ _/-]?test)$/i;

function partColumn({ titles, keyColumn }: LabelSheet): number {
  return titles.findIndex((title, at) => at !== keyColumn && PART_TITLE.test(title));
}

/** Of several files of one name, the sheet means those in its own folder, or else in the part that it is named for. */
function narrow(found: Placed[], sheet: LabelSheet, partName: string): Placed[] {
  const folder = sheet.file.path.replace(/[^/\\]*$/, "");
  const nearby = found.filter(({ file }) => file.path.startsWith(folder));
  const part = partOfName(partName);
  const candidates = nearby.length > 0 ? nearby : found;
  return part ? candidates.filter((item) => [null, part].includes(item.part)) : candidates;
}

/** Settles which files each row means, and gives them the part that the sheet's name or a column states. */
export function matchRows(sheet: LabelSheet, items: Placed[]): LabelSheet {
  const part = partColumn(sheet);
  const itemOf = new Map(items.map((item) => [item.file, item]));
  const rows = sheet.rows.map((row) => {
    const partName = part < 0 ? sheet.name : (row.cells[part] ?? "");
    const named = row.files.flatMap((file) => itemOf.get(file) ?? []);
    const found = named.length > 1 && !sheet.isOfPeople ? narrow(named, sheet, partName) : named;
    if (found.length > 1 && !sheet.isOfPeople) {
      const names = found.map(({ name }) => name);
      const cause = `${sheet.name}, row ${row.line}: ${quoted(row.cells[sheet.keyColumn])} fits ${listed(names, 3)}`;
      throw new UserError(`${cause}. Give each file's folder too.`, "ambiguous");
    }
    for (const item of found) item.part ??= partOfName(partName);
    return { ...row, files: found.map(({ file }) => file) };
  });
  return { ...sheet, rows };
}

/** A sheet's columns, with a value for each row. */
function columnsOf(sheet: LabelSheet): Field[] {
  const { name, titles, rows, keyColumn } = sheet;
  const cells = titles.map((_, column): Texts => rows.map((row) => labelOrNull(row.cells[column] ?? "")));
  const oneHot = titles.some(Boolean) ? findOneHot(cells, titles) : null;
  const isOneHot = (column: number): boolean => oneHot !== null && column >= oneHot.from && column <= oneHot.to;
  const fields = titles.flatMap((title, column): Field[] => {
    if (column === partColumn(sheet) || (column === keyColumn && !sheet.isOfPeople)) return [];
    const keys = [...(title ? [title] : []), `${column + 1}`];
    const field = { keys, words: `the column ${quoted(keys[0])} of ${name}`, values: cells[column] };
    if (column === keyColumn) return [{ ...field, keys: [...keys, "subject"], asGroup: RANK.stated, isPerson: true }];
    if (isOneHot(column)) return [{ ...field, asClass: RANK.onRequest }];
    const ranked = rankColumn(field, title);
    // Beside the names alone, even a column called "subject" is the class.
    return [titles.length === 2 ? { ...ranked, asClass: Math.max(ranked.asClass ?? 0, RANK.column) } : ranked];
  });
  if (!oneHot) return fields;
  const [first, last] = [titles[oneHot.from], titles[oneHot.to]];
  const words = `the one of the columns ${quoted(first)} to ${quoted(last)} of ${name} that is 1`;
  return [...fields, { keys: [`${first}..${last}`], words, values: oneHot.labels, asClass: RANK.hinted }];
}

/** Columns of one title in several sheets, such as train.csv and test.csv, are one field. */
export function fromSheets({ items, sheets }: Listing): Field[] {
  const fields = new Map<string, Field>();
  const places = new Map(sheets.length > 0 ? items.map(({ file }, at) => [file, at]) : []);
  for (const sheet of sheets) {
    const columns = columnsOf(sheet);
    const stated = columns.find(({ keys }) => LABEL_NAME.test(keys[0]));
    for (const column of columns) {
      const key = column === stated ? "" : titleKey(column.keys[0]);
      const asClass = column.asClass === RANK.stated && column !== stated ? RANK.hinted : column.asClass;
      const field = fields.get(key) ?? { ...column, asClass, values: items.map(() => null) };
      fields.set(key, field);
      sheet.rows.forEach(({ line, files }, row) => {
        for (const at of files.flatMap((file) => places.get(file) ?? [])) {
          const [known, text] = [field.values[at], column.values[row]];
          field.values[at] ??= text;
          if (known === null || text === null || labelKey(known) === labelKey(text)) continue;
          const cause = `${sheet.name}, row ${line}: ${items[at].name} is labelled both ${quoted(known)} and ${quoted(text)}`;
          field.fault ??= new UserError(`${cause}. Keep one.`, "ambiguous");
        }
      });
    }
  }
  return [...fields.values()];
}
