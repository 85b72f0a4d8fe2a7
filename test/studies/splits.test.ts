import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import type { Annotations } from "../../src-main/data/records.ts";
import { splitForTraining } from "../../src-main/studies/holdout.ts";
import { permuteLabels } from "../../src-main/studies/permutation.ts";
import { studySettings, trainSettings } from "../../src-main/studies/settings.ts";
import { splitDataset, trainingPart } from "../../src-main/studies/splits.ts";

const upTo = (count: number) => [...Array(count).keys()];
const grouping = (count: number, size: number) => ({
  names: upTo(Math.ceil(count / size)).map((group) => `g${group}`),
  index: Int32Array.from(upTo(count), (index) => Math.floor(index / size)),
});

/** One sample in three is of the second class. */
function dataOf(count: number, extra: Partial<Annotations> = {}) {
  const labels = Int32Array.from(upTo(count), (index) => Number(index % 3 === 0));
  const plain = { groups: null, subjects: null, testCount: 0, overlapping: false, preparation: { kind: "table" } };
  return { samples: { count }, classes: ["a", "b"], labels, ...plain, ...extra } as Annotations;
}
const split = (data: Annotations, settings: object = {}) =>
  splitDataset(data, "data", studySettings.parse({ kind: "study", datasets: ["data"], ...settings }));
const hold = (data: Annotations, settings: object = {}) =>
  splitForTraining(data, trainSettings.parse({ kind: "train", dataset: "data", ...settings }));

test("folds test each sample once and never train on it", () => {
  const kinds = fc.constantFrom("kfold", "blocks", "group");
  fc.assert(
    fc.property(
      fc.integer({ min: 40, max: 150 }),
      fc.integer({ min: 2, max: 5 }),
      kinds,
      fc.nat(),
      (count, folds, cv, seed) => {
        const data = dataOf(count, { groups: grouping(count, 7) });
        const parts = split(data, { cv, folds, seed }).folds;
        expect(parts).toHaveLength(folds);
        expect(parts.flatMap(({ test }) => test).sort((a, b) => a - b)).toEqual(upTo(count));
        for (const fold of parts) {
          const train = [...trainingPart(data, fold)];
          expect([...train, ...fold.test].sort((a, b) => a - b)).toEqual(upTo(count));
          if (cv === "kfold")
            expect(
              Math.abs(fold.test.filter((index) => index % 3 === 0).length - Math.ceil(count / 3) / folds),
            ).toBeLessThan(1);
          if (cv === "blocks") expect(fold.test.at(-1)! - fold.test[0] + 1).toBe(fold.test.length);
          if (cv === "group")
            expect(
              train.filter((index) =>
                fold.test.some((other) => data.groups!.index[other] === data.groups!.index[index]),
              ),
            ).toEqual([]);
        }
      },
    ),
  );
});

test("hold-outs are stratified, and differ by repeat and by seed", () => {
  const tests = [0, 1].flatMap((seed) =>
    split(dataOf(90), { cv: "holdout", repeats: 3, seed }).folds.map(({ test }) => test),
  );
  expect(tests.map((test) => [test.length, test.filter((index) => index % 3 === 0).length])).toEqual(
    Array(6).fill([27, 9]),
  );
  expect(new Set(tests.map(String)).size).toBe(6);
});

test("a file's own test part serves `given` and `train`, and other kinds pool it", () => {
  const data = dataOf(60, { testCount: 12 });
  expect(split(data, { cv: "given" }).folds.map(({ test }) => test)).toEqual([upTo(60).slice(48)]);
  expect([...hold(data).test]).toEqual(upTo(60).slice(48));
  expect([...hold(data, { holdout: 0 }).train]).toEqual(upTo(48));
  expect(split(data).folds.flatMap(({ test }) => test)).toHaveLength(60);
});

test("by default, groups stay whole and overlapping trials stay in order", () => {
  const grouped = dataOf(60, { groups: grouping(60, 20) });
  expect(split(grouped).folds.map(({ group }) => group)).toEqual(["g0", "g1", "g2"]);
  expect(new Set(hold(grouped).test.map((index) => grouped.groups!.index[index])).size).toBe(1);
  expect(hold(grouped).test).toHaveLength(20);
  expect(split(dataOf(60, { overlapping: true })).cv).toBe("blocks");
  expect([...hold(dataOf(60, { overlapping: true })).test]).toEqual(upTo(60).slice(42));
});

test("a within-subject fold trains on its own subject, and an across-subject fold on the others", () => {
  const data = dataOf(90, { groups: grouping(90, 10), subjects: grouping(90, 30) });
  const subjectsOf = (indices: Iterable<number>) =>
    [...new Set([...indices].map((index) => data.subjects!.index[index]))].join();
  const sides = (subjects: string) =>
    split(data, { subjects }).folds.map((fold) => `${subjectsOf(trainingPart(data, fold))} → ${subjectsOf(fold.test)}`);
  expect(sides("within")).toEqual(upTo(9).map((fold) => `${Math.floor(fold / 3)} → ${Math.floor(fold / 3)}`));
  expect(sides("across")).toEqual(["1,2 → 0", "0,2 → 1", "0,1 → 2"]);
});

test.each([
  [{ folds: 11 }, 'the class "b" has 10 samples, too few for 11 folds. Use --folds 10 or fewer'],
  [{ cv: "group" }, "fewer than two groups"],
  [{ cv: "given" }, "no test part of its own"],
  [{ subjects: "within" }, "names no subjects"],
])("%j is refused with the reason", (settings, reason) => {
  expect(() => split(dataOf(30), settings)).toThrow(reason);
});

test("labels are shuffled within groups, or among groups that have one class each", () => {
  const groups = grouping(120, 6);
  const sums = (labels: Int32Array) =>
    upTo(20).map((group) => labels.slice(6 * group, 6 * group + 6).reduce((a, b) => a + b));
  const mixed = dataOf(120, { groups });
  const within = permuteLabels(mixed, new Random(0));
  expect(within).not.toEqual(mixed.labels);
  expect(sums(within)).toEqual(sums(mixed.labels));
  const pure = dataOf(120, { groups, labels: groups.index.map((group) => group % 2) });
  const among = permuteLabels(pure, new Random(0));
  expect(among).not.toEqual(pure.labels);
  expect(sums(among).sort()).toEqual(sums(pure.labels).sort());
});
