import { expect, it } from "vitest";
import type { Comparison, StudyResult } from "../../src-main/api/types.ts";
import { overviewOf, rank } from "../../src-renderer/screens/study/ranking.ts";

const flipped = { kind: "label-flip", level: 0.2 } as const;
const result = (method: string, accuracy: number | null, noise: StudyResult["noise"] = null) =>
  ({ dataset: "d", method, accuracy, noise, sweep: {} }) as StudyResult;
const results = [
  result("a", 0.7),
  result("waiting", null),
  result("b", 0.9),
  result("c", 0.7),
  result("a", 0.95, flipped),
];
const comparisons = [
  {
    dataset: "d",
    metric: "accuracy",
    noise: null,
    sweep: {},
    pairs: [
      { first: "a", second: "b", difference: -0.2, pLeader: 0.01 },
      { first: "b", second: "c", difference: 0.2, pLeader: 0.3 },
    ],
  },
] as Comparison[];

it("ranks the clean results, shares ties, and signs every difference against the best", () => {
  const rows = rank({ results, comparisons }, { dataset: "d", metric: "accuracy", noise: { ...flipped, level: 0 } });
  expect(rows.map(({ position, rank, test }) => [position, rank, test])).toEqual([
    [2, 1, null],
    [0, 2, { difference: -0.2, pLeader: 0.01 }],
    [3, 2, { difference: -0.2, pLeader: 0.3 }],
    [1, null, null],
  ]);
});

it("lays out a column for each noise, with a gap where there is no result", () => {
  const { columns, rows } = overviewOf(results);
  expect(columns.map(({ noise }) => noise)).toEqual(["Clean", "Flipped labels 20%"]);
  expect(rows.map(({ cells }) => cells)).toEqual([
    [0, 4],
    [1, -1],
    [2, -1],
    [3, -1],
  ]);
});
