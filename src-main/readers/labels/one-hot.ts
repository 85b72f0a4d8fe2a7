import type { Texts } from "../../data/labels.ts";

/** Classes written as a column of 0 and 1 for each. `from` and `to` are the first and the last of those columns. */
export interface OneHot {
  from: number;
  to: number;
  labels: Texts;
}

const SET = /^(1([.,]0+)?|true)$/i;
const CLEAR = /^(0([.,]0+)?|false|)$/i;

/** Each row's one column that is set, by its title; null where there is not just one. */
export function oneHotLabels(columns: Texts[], titles: string[]): Texts {
  return columns[0].map((_, row) => {
    const set = titles.filter((_, column) => SET.test(columns[column][row] ?? ""));
    return set.length === 1 ? set[0] : null;
  });
}

/** The last run of neighbouring columns of which exactly one is set in every row. */
export function findOneHot(columns: Texts[], titles: string[]): OneHot | null {
  const isBinary = columns.map((cells) => cells.every((cell) => SET.test(cell ?? "") || CLEAR.test(cell ?? "")));
  for (let to = columns.length - 1; to > 0; to--) {
    const sums = new Int32Array(columns[to].length);
    for (let from = to; isBinary[from] && sums.every((sum) => sum <= 1); from--) {
      columns[from].forEach((cell, row) => (sums[row] += Number(SET.test(cell ?? ""))));
      if (from === to || sums.some((sum) => sum !== 1)) continue;
      return { from, to, labels: oneHotLabels(columns.slice(from, to + 1), titles.slice(from, to + 1)) };
    }
  }
  return null;
}
