/** A cell array with a matrix in each cell, and a row or a column for each class. */
import { countOf } from "../../../native-workers/base/samples.ts";
import { type Field, RANK } from "../labels/types.ts";
import { holdsLabels } from "./companions.ts";
import type { Leaf } from "./leaves.ts";
import { listLength, listOf } from "./lists.ts";

/** Each cell's row and its column. The classes lie along the side that a list names, or else along the shorter. */
export function cellFields({ value, path, file }: Leaf): Field[] {
  if (value.kind !== "pieces" || !value.grid) return [];
  const { pieces, grid } = value;
  const names = grid.map((length) => {
    const list = file.leaves.find(
      (leaf) => holdsLabels(leaf) && listLength(leaf) === length && new Set(listOf(leaf)).size === length,
    );
    return list && listOf(list);
  });
  const named = names.findIndex(Boolean);
  return ["row", "column"].map((side, axis) => {
    const values = pieces.map(({ shape }, at) => {
      const position = axis === 0 ? at % grid[0] : Math.floor(at / grid[0]);
      return countOf(shape) === 0 ? null : (names[axis]?.[position] ?? `${position + 1}`);
    });
    const isLikely = named < 0 ? grid[axis] <= grid[1 - axis] : axis === named;
    const asClass = isLikely ? RANK.column : RANK.onRequest;
    return { keys: [side], words: `its ${side} of the cell array ${path}`, values, asClass, asGroup: RANK.onRequest };
  });
}
