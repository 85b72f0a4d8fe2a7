import { describe, expect, test } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { openCore } from "../support/core.ts";
import { patients, series, times, writeRows } from "../support/make-designs.ts";

const { core, add, train, study } = openCore(1);
const QUICK = { methods: ["linear-svm"], model: { cost: 1 } };
const byPatient = (name: string, rows: ReturnType<typeof patients>) => add(writeRows(name, rows), { group: "patient" });

describe("where the class belongs to the patient", () => {
  test("a perfect score on four of them shows nothing, and on twelve it does", async () => {
    const dataset = await byPatient("apart", patients(12, { effect: 3 }));
    const few = await train({ dataset, method: "linear-svm", model: QUICK.model });
    expect(few).toMatchObject({ aboveChance: false, headline: { value: 1 } });
    expect(few.result!.verdict).toMatch(/^There are too few people.*40 rows from 4 people.*at least 5/);
    // Four tosses of a coin all come right once in 16, and the mid-p interval counts half of that.
    expect(few.headline!.interval![0]).toBeCloseTo(0.05 ** (1 / 4), 6);

    const all = await study({ datasets: [dataset], ...QUICK });
    expect(all.aboveChance).toBe(true);
    expect(all.verdict).toMatch(/120 rows from 12 people.*By person, 12 of 12/);
  });

  test("a split that has them on both sides claims nothing, however many they are", async () => {
    const datasets = [await byPatient("split", patients(16))];
    const run = await study({ datasets, methods: ["rbf-svm"], model: { cost: 1, gamma: 0.2 }, cv: "kfold" });
    expect(run).toMatchObject({ aboveChance: false, headline: { value: 1 } });
    expect(run.verdict).toMatch(/^This split cannot show/);
  });

  test("a tie is called a tie", async () => {
    const datasets = [await byPatient("tied", patients(12, { effect: 3 }))];
    const run = await study({ datasets, methods: ["linear-svm", "shrinkage-lda"], model: QUICK.model });
    expect(run.leaders[0].tied).toEqual([1]);
    expect(run.verdict).toContain("tie for the highest");
    expect(run.verdict).not.toMatch(/lead|ahead/);
  });
});

describe("among people with a model each", () => {
  /** The classes are a ring about a core, which only a radial kernel parts. */
  function rings(people: number) {
    const random = new Random(1);
    const rows = times(people * 24, (at) => {
      const [angle, radius] = [7 * random.uniform(), at % 2 ? 3 : 0.2];
      const [x, y] = [Math.cos(angle), Math.sin(angle)].map((side) => radius * side);
      return { x, y, subject: `s${Math.floor(at / 24)}`, label: at % 2 ? "ring" : "core" };
    });
    return add(writeRows(`rings-${people}`, rows), { group: "subject", label: "label" });
  }
  const methods = ["linear-svm", "rbf-svm", "shrinkage-lda", "hinge-smm", "ls-smm", "pinball-smm"];
  const compared = async (people: number) =>
    study({
      datasets: [await rings(people)],
      methods,
      subjects: "within",
      folds: 2,
      model: { cost: 3, gamma: 1, nuclear: 0.1 },
    });

  test("a method that wins in all eight is ahead, though a correction over all pairs could not show it", async () => {
    const { verdict, leaders, comparisons } = await compared(8);
    expect(leaders[0]).toMatchObject({ method: "rbf-svm", lead: { ahead: methods.filter((id) => id !== "rbf-svm") } });
    expect(verdict).toContain("significantly ahead");
    const [pair] = comparisons[0].pairs;
    expect(pair.pLeader).toBeCloseTo((5 * 2) / 2 ** 8, 10);
    expect(pair.pHolm).toBeGreaterThan(0.05);
  });

  test("three are too few to test, and get no interval that says otherwise", async () => {
    const { verdict, comparisons } = await compared(3);
    expect(verdict).toMatch(/too few subjects to test.*3, where it takes 8/);
    expect(verdict).not.toContain("within the noise");
    expect(comparisons[0].pairs[0]).toMatchObject({ p: 0.25, interval: null });
  });

  test("each has their own test and pattern, and the group their mean", async () => {
    const rows = [3, 3, 0].flatMap((effect, person) =>
      series(60, { seed: person + 1 }).map((row, at) => ({
        ...row,
        x6: Number(row.x6) + effect * (at % 2),
        subject: `s${person}`,
      })),
    );
    const datasets = [await add(writeRows("whom", rows), { group: "subject", label: "label", shape: [3, 4] })];
    const run = await study({ datasets, ...QUICK, subjects: "within" });
    const [{ subjects, meanPattern }] = run.results;
    expect(subjects.map(({ aboveChance }) => aboveChance)).toEqual([true, true, false]);
    for (const { p, intervals } of subjects) expect(p! < 0.05).toBe(intervals.balancedAccuracy![0] > 0.5);
    expect(run.verdict).toContain("2 of 3 people are above chance");
    // x6 is the third entry of the second row, and is higher in the second class.
    for (const pattern of [subjects[0].pattern!, subjects[1].pattern!, meanPattern!])
      expect(pattern.rows[1] * pattern.columns[2]).toBeGreaterThan(0.7);
    const figures = await core.request("runs.figures", { id: run.id });
    expect(figures.filter(({ section }) => section === "weights").map(({ id }) => id)).toEqual([
      "people-mean",
      "people-1",
    ]);
  });
});

test("the list shows the verdict's own method, measure and chance level", async () => {
  const rows = series(600, { effect: 0.4 }).filter((row, at) => row.label === "ill" || at % 12 === 1);
  const datasets = [await add(writeRows("uneven", rows))];
  const run = await study({ datasets, methods: ["rbf-svm", "shrinkage-lda"], model: { cost: 0.01, gamma: 5 } });
  const [{ headline, chance }] = (await core.request("runs.list", { limit: 1 })).runs;
  expect(headline).toMatchObject({ method: "shrinkage-lda", value: run.results[1].balancedAccuracy, chance: 0.5 });
  expect(run.verdict).toContain(`${(100 * headline!.value).toFixed(1)}%`);
  expect(chance).toBeCloseTo(300 / 350, 10);
});
