/** Tables that are one matrix each, as files of arrays. */
import { listed } from "../../base/words.ts";
import type { Variables } from "../../formats/arrays/values.ts";
import type { InputFile } from "../../formats/bytes/files.ts";
import { openGrid } from "../../formats/tables/open.ts";
import type { Notes } from "../assemble.ts";
import { titleKey } from "../labels/titles.ts";
import { findFrame } from "../tables/frame.ts";
import { inOrder, type Matrix, matrixOf, type Sides } from "../tables/matrix.ts";
import { profileTable } from "../tables/table.ts";

export interface Content {
  format: string;
  variables: Variables;
  sides?: Sides;
}

/** The first matrix's names, on each side where the others have mostly the same. Times and ids differ from file to file. */
function sharedSides(matrices: Matrix[]): Sides {
  const [rows, columns] = matrices[0].sides.map((names, side) => {
    const keys = new Set(names?.map(titleKey));
    const agrees = ({ sides }: Matrix): boolean =>
      !sides[side] || 2 * sides[side].filter((name) => keys.has(titleKey(name))).length > keys.size;
    return matrices.every(agrees) ? names : undefined;
  });
  // Where both sides name the same regions, they go in one order, which keeps the diagonal.
  const [down, across] = [rows, columns].map((names) => names?.map(titleKey).sort().join());
  return [rows, down === across ? rows : columns];
}

/** `steps` are the files' paths. Named rows and columns are put in the order of the first file's. */
export async function openMatrices(files: InputFile[], steps: string[][], notes: Notes): Promise<Content[]> {
  const { options, warnings } = notes;
  const names = steps.map((path) => path.join("/"));
  const [matrices, formats]: [Matrix[], string[]] = [[], []];
  for (const [at, file] of files.entries()) {
    const grid = await openGrid(file, names[at], options);
    const table = profileTable(findFrame(grid, options.header));
    warnings.push(...table.warnings);
    matrices.push(matrixOf(table));
    formats.push(grid.format);
  }
  const leftOut = [...new Set(matrices.flatMap((matrix) => matrix.leftOut))];
  if (leftOut.length > 0) warnings.push(`Left out of each matrix, as no measurements: ${listed(leftOut, 12)}.`);
  const sides = sharedSides(matrices);
  return matrices.map((own, at) => {
    const { shape, data } = inOrder(own, sides, names[at], names[0]);
    if (data.length < own.data.length)
      warnings.push(`${names[at]}: left out the rows or columns that ${names[0]} lacks.`);
    const variables: Variables = new Map([["matrix", { kind: "numeric", type: "table", shape, order: "C", data }]]);
    // Those of electrodes make the sample a trial, with channels.
    sides.forEach((texts, side) => {
      if (texts) variables.set(side ? "column names" : "row names", { kind: "text", shape: [texts.length], texts });
    });
    return { format: formats[at], variables, sides };
  });
}
