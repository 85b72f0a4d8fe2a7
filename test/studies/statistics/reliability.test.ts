import { expect, test } from "vitest";
import { reliabilityOf } from "../../../src-main/studies/statistics/reliability.ts";

test("the bins and the error are those of a count by hand", () => {
  const stated = [0.1, 0.2, 0.9, 0.9, 0.9, 1];
  const probabilities = Float64Array.from(stated.flatMap((second) => [1 - second, second]));
  const { bins, error } = reliabilityOf(Int32Array.of(0, 0, 1, 0, 1, 1), probabilities, 2);
  expect(bins.map(({ observed, count }) => [observed, count])).toEqual([
    [0, 2],
    [0.75, 4],
  ]);
  expect(error).toBeCloseTo((2 * 0.15 + 4 * (0.925 - 0.75)) / 6, 12);
});

test("with many classes it is the likeliest one's probability that is judged", () => {
  const { bins } = reliabilityOf(Int32Array.of(2, 0), Float64Array.of(0.1, 0.1, 0.8, 0.1, 0.8, 0.1), 3);
  expect(bins).toEqual([{ stated: 0.8, observed: 0.5, count: 2 }]);
});
