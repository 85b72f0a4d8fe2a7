import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { listed } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { isArrayFile, readArrayFile } from "../../formats/arrays/formats.ts";
import type { Variables } from "../../formats/arrays/values.ts";
import { extensionOf, type InputFile, nameOf, stemOf } from "../../formats/bytes/files.ts";
import { isTableFile, openGrid } from "../../formats/tables/open.ts";
import type { Notes } from "../assemble.ts";
import { findSheets, splitSheets } from "../labels/sheet.ts";
import type { LabelSheet } from "../labels/types.ts";
import { partOfName, partOfSteps, stepsOf } from "../parts.ts";
import { findFrame } from "../tables/frame.ts";
import { isTextColumn, looksLikeId } from "../tables/guesses.ts";
import { numbersIn } from "../tables/matrix.ts";
import { checkWhole, profileTable, readLabels } from "../tables/table.ts";
import { type ArrayFile, walk } from "./leaves.ts";
import { type Content, openMatrices } from "./text-matrices.ts";
import { splitTrialFacts } from "./unlabelled.ts";

type Opened = { files: ArrayFile[]; sheets: LabelSheet[] };

/** Opens the arrays, and any tables beside them, which may list them or hold their labels. Tables alone are matrices. */
export async function openArrays(files: InputFile[], notes: Notes): Promise<Opened> {
  const { options, warnings } = notes;
  const arrays = new Set(files.filter(isArrayFile));
  // The UEA archive ships each problem in several formats, of which .ts is the whole.
  const areSeries = arrays.size > 0 && [...arrays].every((file) => extensionOf(file) === "ts");
  const tables = files.filter((file) => !areSeries && !arrays.has(file) && isTableFile(file));
  const split = arrays.size === 0 ? await splitSheets(tables, notes) : null;
  const sheets = split?.sheets ?? (arrays.size > 2 ? await findSheets([...arrays], tables, notes) : []);
  const read = new Set(sheets.map(({ file }) => file));
  const usable = files.filter((file) => arrays.has(file) || (!areSeries && !read.has(file) && isTableFile(file)));
  const steps = stepsOf(usable);
  const opened: ArrayFile[] = [];
  const matrices = split ? await openMatrices(usable, steps, notes) : [];
  for (const [at, input] of usable.entries()) {
    const name = steps[at].join("/");
    const content: Content | null =
      matrices[at] ??
      (await readVariables(input, name, options).catch((error: unknown) => {
        const mayBeProse = input.parts.length > 1 && extensionOf(input) === "txt" && !/label/i.test(name);
        if (error instanceof UserError && mayBeProse && arrays.size > 0) return null;
        throw error;
      }));
    if (!content) continue;
    const file: ArrayFile = { name, steps: steps[at], format: content.format, leaves: [], input, sides: content.sides };
    const filePart = partOfSteps(steps[at]);
    for (const [path, value] of walk(content.variables)) {
      file.leaves.push(...splitTrialFacts({ file, path, value, part: partOfName(path) ?? filePart }));
    }
    opened.push(file);
    read.add(input);
  }
  const skipped = files.filter((file) => !read.has(file)).map(nameOf);
  if (skipped.length > 0) warnings.push(`Skipped, as no arrays: ${listed(skipped)}.`);
  return { files: opened, sheets };
}

async function readVariables(file: InputFile, name: string, options: ReadOptions): Promise<Content> {
  return (await readArrayFile(file, name)) ?? readTableAsArrays(file, name, options);
}

/** A narrow table is lists, such as ids and labels. Of a wider one, the columns of numbers are one matrix. */
async function readTableAsArrays(file: InputFile, name: string, options: ReadOptions): Promise<Content> {
  const grid = await openGrid(file, name, options);
  const table = profileTable(findFrame(grid, options.header));
  const { columns, count } = table;
  checkWhole(table, columns);
  const numeric = columns.filter((column) => !isTextColumn(column) && column.numbers > 0);
  const variables: Variables = new Map();
  const lists = numeric.length > 3 ? columns.filter(isTextColumn) : columns;
  const texts = readLabels(table, lists).map((labels) => labels.map((label) => label ?? ""));
  if (count === 1 && lists.length === columns.length) {
    variables.set(stemOf(file), { kind: "text", shape: [lists.length], texts: texts.flat() });
  } else {
    lists.forEach((column, at) => {
      const path = columns.length === 1 ? stemOf(file) : column.name;
      variables.set(path, { kind: "text", shape: [count], texts: texts[at] });
    });
  }
  const isBare = columns.length === numeric.length && !table.frame.header && !looksLikeId(columns[0], columns);
  if (numeric.length > 3 || (numeric.length > 1 && isBare)) {
    checkLimit("values", count * numeric.length, name, "Use fewer or smaller samples.");
    const data = numbersIn(table, numeric);
    variables.set(stemOf(file), { kind: "numeric", type: "table", shape: [count, numeric.length], order: "C", data });
  }
  return { format: grid.format, variables };
}
