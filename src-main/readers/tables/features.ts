/** Which of a table's remaining columns are features, and why the others are not. */
import { sizeOf } from "../../../native-workers/base/samples.ts";
import { listed } from "../../base/words.ts";
import type { Notes } from "../assemble.ts";
import { determines } from "../labels/fields.ts";
import { isSpecimenName, isSubjectName, LABEL_NAME } from "../labels/titles.ts";
import { type Feature, levelsOf } from "./categories.ts";
import { isNamedAsLabel, isTextColumn, looksLikeId, splitAlike } from "./guesses.ts";
import { labelsIn, type ReadColumns } from "./label-column.ts";
import { type Column, describeColumn } from "./table.ts";

/** The categories that settle the class: alone, or together where each is a part of it, as genotype and treatment are. */
function givingAway(categories: Column[], label: Column[], read: ReadColumns): Column[] {
  if (categories.length === 0 || label.length === 0) return [];
  const cells = read([...categories, ...label]);
  const labels = labelsIn(label, cells.splice(categories.length));
  const parts = cells.filter((texts) => determines(labels, texts));
  const together = labels.map((_, row) => parts.map((texts) => texts[row]).join("\0"));
  const areWhole = parts.length > 1 && determines(together, labels);
  return categories.filter((_, at) => determines(cells[at], labels) || (areWhole && parts.includes(cells[at])));
}

export function chooseFeatures(
  { columns, count, read }: { columns: Column[]; count: number; read: ReadColumns },
  { rest, label, ignored }: Record<"rest" | "label" | "ignored", Column[]>,
  { options: { ignore, shape }, guesses, warnings }: Notes,
): { features: Feature[]; id?: Column; ids: Column[] } {
  const isId = (column: Column): boolean =>
    looksLikeId(column, columns) ||
    isSubjectName(column.title) ||
    (isTextColumn(column) && isSpecimenName(column.title));
  const ids = rest.filter(isId);
  const levels = new Map(rest.map((column) => [column, ids.includes(column) ? null : levelsOf(column, count)]));
  const suspects = rest.filter((column) => isNamedAsLabel(column, columns));
  const categories = rest.filter((column) => levels.get(column));
  const numeric = rest.filter((column) => !levels.get(column) && !isTextColumn(column) && column.numbers > 0);
  const isCopy = (column: Column): boolean =>
    (suspects.includes(column) || /\bcode\b/i.test(column.title)) && label.length === 1 && splitAlike(column, label[0]);
  const copies = [
    ...(ignore ? [] : numeric.filter(isCopy)),
    ...categories.filter(({ title }) => LABEL_NAME.test(title)),
  ];
  const originals = categories.filter((column) => !copies.includes(column));
  const telling = givingAway(originals, label, read);
  const left = new Set([...copies, ...telling, ...(ignore ? [] : ids)]);
  const measured = new Set(numeric.filter((column) => !left.has(column)));
  const wanted = categories.filter((column) => !left.has(column));
  const size = wanted.reduce((sum, column) => sum + (levels.get(column)?.length ?? 0), measured.size);
  // A shape that was chosen for the numbers alone has no room for categories.
  const coded = shape && sizeOf(shape) < size && measured.size > 0 ? [] : wanted;
  const isUsed = (column: Column): boolean => measured.has(column) || coded.includes(column);
  const leftIds = ids.filter((column) => !isUsed(column));
  const others = rest.filter((column) => !isUsed(column) && !left.has(column) && !ids.includes(column));

  const usedSuspects = suspects.filter((column) => measured.has(column));
  const crowdedOut = others.filter((column) => levels.get(column));
  const wordy = others.filter((column) => !levels.get(column));
  const tell = (list: string[], what: string, which: Column[]): void => {
    if (which.length > 0) list.push(`${what}: ${listed(which.map(describeColumn))}.`);
  };
  tell(warnings, "Left out of the features, as the label in other words", copies);
  tell(warnings, "Left out of the features, for giving the class away", telling);
  tell(warnings, "Used as a feature, though its name suggests that it gives the class away", usedSuspects);
  tell(guesses, "Left out of the features, as an id", leftIds);
  tell(warnings, "Used as a feature, though it looks like an id", ids.filter(isUsed));
  tell(guesses, "Used as one feature of 0 and 1 for each category, unless named in --ignore", coded);
  tell(warnings, "Left out of the features, as --shape has no room for its categories", crowdedOut);
  tell(warnings, "Left out of the features, for holding no numbers", wordy);

  const naming = [...ignored.filter((column) => !label.includes(column) && isId(column)), ...leftIds];
  const features = rest
    .filter(isUsed)
    .flatMap((column) => (levels.get(column) ?? [null]).map((level) => ({ column, level })));
  return { features, id: naming.at(0), ids: [...naming, ...telling] };
}
