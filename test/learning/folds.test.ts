import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { blockFolds, groupFolds, stratifiedFolds } from "../../native-workers/learning/folds.ts";
import { assignFolds } from "../../native-workers/learning/tuning/inner-folds.ts";
import type { FitRequest } from "../../native-workers/learning/types.ts";

const keys = fc.array(fc.nat(6), { minLength: 8, maxLength: 80 }).map((list) => Int32Array.from(list));
const counts = fc.integer({ min: 2, max: 6 });
const pooled = (folds: Int32Array[]) => Int32Array.from(folds.flatMap((fold) => [...fold])).sort();
const unevenness = (sizes: number[]) => Math.max(...sizes) - Math.min(...sizes);

describe("folds", () => {
  it("stratified: hold out each sample once, evenly overall and in every class", () => {
    fc.assert(
      fc.property(keys, counts, (labels, count) => {
        const all = range(1, labels.length);
        const folds = stratifiedFolds(all, labels, count, new Random(1));
        expect(pooled(folds)).toEqual(all);
        expect(unevenness(folds.map((fold) => fold.length))).toBeLessThanOrEqual(1);
        for (const label of new Set(labels)) {
          expect(
            unevenness(folds.map((fold) => fold.filter((index) => labels[index] === label).length)),
          ).toBeLessThanOrEqual(1);
        }
      }),
    );
  });

  it("by group: never split a group, and leave no fold empty", () => {
    fc.assert(
      fc.property(keys, counts, (groups, count) => {
        const all = range(0, groups.length);
        const folds = groupFolds(all, groups, count);
        expect(pooled(folds)).toEqual(all);
        expect(folds.filter((fold) => fold.length > 0)).toHaveLength(Math.min(count, new Set(groups).size));
        expect(folds.flatMap((fold) => [...new Set(fold.map((index) => groups[index]))])).toHaveLength(
          new Set(groups).size,
        );
      }),
    );
  });

  it("in blocks: keep the order", () => {
    expect(blockFolds(range(3, 10), 3).map((fold) => [...fold])).toEqual([
      [3, 4, 5],
      [6, 7],
      [8, 9],
    ]);
  });
});

describe("inner folds", () => {
  const train = range(0, 20);
  const assign = (request: Partial<FitRequest>) => [
    ...assignFolds({
      train,
      labels: train.map((index) => index % 2),
      groups: null,
      consecutive: false,
      seed: 0,
      ...request,
    } as FitRequest),
  ];

  it("follow groups, and blocks of consecutive trials", () => {
    const groups = train.map((index) => Math.floor(index / 5));
    expect(assign({ groups })).toEqual([...groups]);
    expect(assign({ consecutive: true })).toEqual([...train].map((index) => Math.floor(index / 4)));
  });

  it("cut each class into blocks where one block would hold a whole class", () => {
    const folds = assign({ consecutive: true, labels: train.map((index) => Number(index >= 17)) });
    expect(new Set(folds.slice(17)).size).toBe(3);
    expect(folds.slice(0, 17)).toEqual(folds.slice(0, 17).sort());
  });
});
