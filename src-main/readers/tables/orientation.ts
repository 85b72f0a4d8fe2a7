/** Whether a table's samples are its columns, as in tables of genes and of spectra. */
import { labelKey } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { cellsOf, firstRows, type Row } from "../../formats/tables/rows.ts";
import { LABEL_HINT, LABEL_NAME, titleKey } from "../labels/titles.ts";
import { hasPlainLabel, isTextColumn, labelCandidates } from "./guesses.ts";
import type { Table } from "./table.ts";

const FEWEST_SAMPLES = 4;
/** Titles of a first column that lists features. */
const FEATURE_TITLE =
  /^(genes?|probes?(et)?|features?|proteins?|metabolites?|transcripts?|#?otu|asv|id_ref)([ _.]?(ids?|names?|symbol))?$/i;
const SPECTRAL_TITLE = /^(wave ?(length|number)s?|raman ?shift|m\/z|ppm|cm-1|nm)\b/i;

/** Whether the cells after the first are a few values that all recur. */
function holdsClasses(cells: string[]): boolean {
  const values = cells.slice(1).filter(Boolean).map(labelKey);
  const distinct = new Set(values).size;
  return values.length >= Math.max(FEWEST_SAMPLES, cells.length / 2) && distinct > 1 && 2 * distinct <= values.length;
}

function hasRowOfClasses({ frame }: Table, wanted: string | undefined): boolean {
  const titles = frame.header?.slice(1) ?? [];
  if (!wanted && frame.header && holdsClasses(frame.header) && !titles.includes("")) return true;
  // Under numbered samples, a row of recurring words is their classes. Under features it would be their units.
  const areNumbered = titles.length > 0 && titles.every((title) => /\d$/.test(title));
  const isNamed = (row: Row): boolean => {
    const title = row.text(0).replace(/[ _.]?(code|name)?:?$/i, "");
    const holdsWords = /^\p{L}/u.test(row.text(1)) && Number.isNaN(row.number(row.length - 1));
    const isWordy = areNumbered && title !== "" && !/unit/i.test(title) && holdsWords;
    return LABEL_NAME.test(title) || LABEL_HINT.test(title) || isWordy;
  };
  let found = 0;
  for (const row of frame.grid.rows()) {
    if (wanted ? titleKey(row.text(0)) === titleKey(wanted) : isNamed(row) && holdsClasses(cellsOf(row))) found++;
  }
  // Many such rows are the samples of a class that is called so.
  return found > 0 && found < frame.head.length / 4 + 2;
}

function listsFeatures({ columns }: Table): boolean {
  const [{ title, head }] = columns;
  const isOrdered = [1, -1].some((sign) => head.every((value, at) => at === 0 || sign * (value - head[at - 1]) > 0));
  return (
    columns.length > FEWEST_SAMPLES &&
    (FEATURE_TITLE.test(title) ? isTextColumn(columns[0]) : SPECTRAL_TITLE.test(title) && isOrdered)
  );
}

function share(texts: string[], among: string[]): number {
  const known = new Set(among.map(titleKey));
  return texts.filter((text) => known.has(titleKey(text))).length / texts.length;
}

function cellsIn({ frame }: Table, index: number): string[] {
  return frame.head.map((row) => row.text(index));
}

const rowNames = (table: Table): string[] => cellsIn(table, table.columns[0].index);

/** Whether `other` lists the table's titles, or has a label for each of its columns and not for each row. */
function labelsColumns(other: Table, table: Table): boolean {
  const numeric = table.columns.filter((column) => !isTextColumn(column));
  if (other.columns.length >= table.columns.length || numeric.length < FEWEST_SAMPLES) return false;
  if (labelCandidates(other.columns).length === 0 || [0, 1].includes(other.count - table.count)) return false;
  const titles = numeric.map(({ title }) => title).slice(0, other.frame.head.length);
  const isListed = other.columns.some(({ index }) => titles[1] !== "" && share(titles, cellsIn(other, index)) > 0.5);
  const lists = other.columns.some(({ index }) => share(cellsIn(other, index), rowNames(table)) > 0.5);
  return !lists && (isListed || (other.columns.length === 1 && [0, 1].includes(numeric.length - other.count)));
}

/** `all` are the tables that were given with it, and `features` those of the model that it is for. */
export function hasSamplesInColumns(table: Table, all: Table[], options: ReadOptions, features?: string[]): boolean {
  const { layout, label } = options;
  const titles = table.columns.map(({ title }) => title);
  if (layout) return layout === "columns" && !all.some((other) => other.columns.length > 2 * titles.length);
  if (table.frame.grid.titles) return false;
  if (features) return share(rowNames(table), features) > 0.5 && share(features, titles) < 0.5 && table.count > 1;
  if (label !== undefined && (/^\d+$/.test(label) || share([label], titles) > 0)) return false;
  if (all.some((other) => other !== table && labelsColumns(other, table))) return true;
  const [best] = labelCandidates(table.columns);
  if (label === undefined && best?.isNamed) return false;
  // A column of text may describe the features, as a gene's type does, so a row of classes at the top still counts.
  if (label === undefined && best && isTextColumn(best.column))
    return firstRows(table.frame.grid.rows(), 4).some(
      (row) => LABEL_NAME.test(row.text(0)) && holdsClasses(cellsOf(row)),
    );
  const labelsRows = (other: Table): boolean => other.count === table.count && other.columns.length < FEWEST_SAMPLES;
  if (!hasPlainLabel(table.columns) && listsFeatures(table) && !all.some(labelsRows)) return true;
  // Looking takes a pass over the file, which a table with numbers in its first column is spared.
  const hasNames = isTextColumn(table.columns[0]) || table.columns[0].texts > 0 || !best || label !== undefined;
  return hasNames && hasRowOfClasses(table, label);
}
