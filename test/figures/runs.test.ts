import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { explain, mapFeatures } from "../../native-workers/learning/index.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { comparisonFigures, runFigures } from "../../src-main/figures/index.ts";
import type { Figure } from "../../src-main/figures/types.ts";
import { fitFirst, samplesOf } from "../learning/support.ts";
import {
  CHANNELS,
  eegPreparation,
  makePending,
  plainPreparation,
  plantedMean,
  studyEvidence,
  trainEvidence,
} from "./evidence.ts";
import { pick } from "./pick.ts";

const ids = (figures: Figure[]) => figures.map(({ id }) => id);
const strongest = (map: Figure) =>
  pick([map], map.id, "scalp").electrodes.toSorted((a, b) => b.value - a.value)[0].name;

describe("a train run", () => {
  const evidence = trainEvidence();
  const figures = runFigures(evidence);

  it("has each figure once, and survives JSON", () => {
    expect(ids(figures).join(" ")).toBe(
      "confusion confusion-rates roc by-class reliability feature-weights weights singular-values components objective step tuning",
    );
    expect(JSON.parse(JSON.stringify(figures))).toEqual(figures);
  });

  it("shows the confusion matrix with true classes as rows", () => {
    const own = trainEvidence();
    own.run.result!.test!.confusion = [
      [3, 1],
      [0, 0],
    ];
    expect(pick(runFigures(own), "confusion", "heat").values).toEqual([3, 1, 0, 0]);
    expect(pick(runFigures(own), "confusion-rates", "heat").values).toEqual([75, 25, null, null]);
  });

  it("centres the weights' colours on zero, and names a table's heaviest column", () => {
    expect(pick(figures, "weights", "heat").colours).toMatchObject({ min: -2, max: 2 });
    expect(pick(figures, "feature-weights", "bar").categories[0]).toBe(`feature ${2 * 10 + 3 + 1}`);
  });

  it("thins a long trace, and keeps a step of zero off the log axis", () => {
    const { y, series } = pick(figures, "step", "line");
    expect(y.log).toBe(true);
    expect(series[0].points.length).toBeLessThanOrEqual(500);
    expect(series[0].points.at(-1)![0]).toBe(2999);
    expect(series[0].colour).toBe(methodById("hl-smm").colour);
  });

  it("averages the ROC curves of many classes to the mean of their areas", () => {
    const many = trainEvidence({ classes: Array.from({ length: 40 }, (_, at) => `s${at}`) });
    const [{ points }, ...others] = pick(runFigures(many), "roc", "line").series;
    const area = points.slice(1).reduce((sum, [x, y], at) => sum + ((x - points[at][0]) * (y + points[at][1])) / 2, 0);
    expect(area / 1e4).toBeCloseTo(
      many.run.result!.test!.roc.reduce((sum, { auc }) => sum + auc / 40, 0),
      2,
    );
    expect(others).toHaveLength(6);
  });

  it("keeps the weakest of many classes", () => {
    const many = trainEvidence({ classes: Array.from({ length: 40 }, (_, at) => `s${at}`) });
    const { categories } = pick(runFigures(many), "by-class", "bar");
    const f1 = (shown: boolean) =>
      many.run.result!.test!.byClass.filter(({ name }) => categories.includes(name) === shown).map((own) => own.f1!);
    expect(categories).toHaveLength(12);
    expect(Math.max(...f1(true))).toBeLessThanOrEqual(Math.min(...f1(false)));
  });

  it("draws tuning along σ, a line for each rank at its best β", () => {
    const own = trainEvidence();
    own.run.result!.tuning!.candidates = [2, 1].flatMap((rank) =>
      [1, 0.01].flatMap((sigma) =>
        [1, 9].map((beta) => ({
          parameters: { rank, sigma, beta },
          score: (50 + 10 * rank + sigma + beta) / 100,
          chosen: rank === 1 && sigma === 1 && beta === 9,
          share: 0,
        })),
      ),
    );
    const { x, series } = pick(runFigures(own), "tuning", "line");
    expect(x.log).toBe(true);
    expect(series.map(({ name, points }) => `${name}: ${points.join(" ")}`)).toEqual([
      "r = 1: 0.01,69.01 1,70",
      "r = 2: 0.01,79.01 1,80",
      "Chosen: r = 1, σ = 1, β = 9: 1,61.01 1,80",
    ]);
  });

  it("still draws W once the model is deleted, and refuses a pair that does not exist", () => {
    expect(pick(runFigures({ ...evidence, model: null }), "weights", "heat").y.ticks).toEqual(["1", "2", "3"]);
    expect(() => runFigures(evidence, { pair: 1 })).toThrow(/only 1 pair/);
  });

  it("keeps the figures of a large image small", () => {
    const large = runFigures(trainEvidence({ preparation: plainPreparation("image", [600, 400]) }));
    expect(pick(large, "weights", "heat")).toMatchObject({ square: true, caption: expect.stringContaining("3 × 3") });
    expect(JSON.stringify(large).length).toBeLessThan(1e6);
  });
});

describe("a train run on EEG", () => {
  const preparation = eegPreparation();

  it("draws patterns and filters apart, each beside its time course", () => {
    const figures = runFigures(trainEvidence({ preparation }));
    const [pattern, course] = pick(figures, "patterns", "panel").figures;
    expect(strongest(pattern)).toBe(CHANNELS[8]);
    expect(strongest(pick(figures, "filters", "panel").figures[0])).toBe(CHANNELS[2]);
    expect(course).toMatchObject({ x: { label: "Time (s)" } });
    expect(pick([course], course.id, "line").series[0].points[1]).toEqual([0.01, 1]);
  });

  it("finds the channels on the columns", () => {
    const turned = {
      ...preparation,
      shape: [50, 19] as [number, number],
      rows: preparation.columns,
      columns: preparation.rows,
    };
    expect(strongest(pick(runFigures(trainEvidence({ preparation: turned })), "filters", "panel").figures[0])).toBe(
      CHANNELS[3],
    );
  });

  it("names channels on both sides of a covariance, and says which class a source is stronger in", () => {
    const figures = runFigures(
      trainEvidence({ preparation, featureMap: { id: "covariance" }, featureShape: [19, 19] }),
    );
    expect(pick(figures, "weights", "heat").x.ticks).toEqual(CHANNELS);
    expect(pick(figures, "patterns", "panel").figures).toMatchObject([
      { kind: "scalp", title: expect.stringContaining("stronger in right") },
    ]);
  });

  it("puts a covariance's source beside its spectrum, which peaks at the planted rhythm in the right class", async () => {
    const [channels, times] = [CHANNELS.length, 200];
    const random = new Random(4);
    const samples = samplesOf(40, [channels, times], (trial, entry) => {
      const planted = trial % 2 === 1 && CHANNELS[Math.floor(entry / times)] === "C4";
      return random.normal() + (planted ? 2 * Math.sin((2 * Math.PI * 12 * entry) / 100 + trial) : 0);
    });
    const training = { hints: preparation.hints, train: range(0, 40), labels: range(0, 40).map((trial) => trial % 2) };
    const { classifier } = await fitFirst({ samples, ...training }, 40, { method: "csp-lda" });
    const request = { ...training, samples: mapFeatures(samples, classifier.featureMap) };
    const evidence = {
      ...trainEvidence({ preparation, featureMap: classifier.featureMap, featureShape: [channels, channels] }),
      explanations: explain(classifier, request, samples),
    };
    const parts = pick(runFigures(evidence), "patterns", "panel").figures;
    const at = parts.findIndex((part) => part.kind === "scalp" && strongest(part) === "C4");
    const [left, right] = pick(parts, parts[at + 1].id, "line").series.map(({ points }) => new Map(points));
    expect(right.get(12)! - left.get(12)!).toBeGreaterThan(15);
    expect(Math.abs(right.get(25)! - left.get(25)!)).toBeLessThan(3);
  });

  it("falls back on bars for unknown channel names", () => {
    const unknown = eegPreparation(CHANNELS.map((name, at) => (at < 4 ? name : `probe ${at}`)));
    expect(pick(runFigures(trainEvidence({ preparation: unknown })), "patterns", "panel").figures[0].kind).toBe("bar");
  });
});

describe("a study", () => {
  const noise = [0, 0.2, 0.1].map((level) => ({ kind: "label-flip" as const, level }));
  const sweep = [
    { name: "rank" as const, values: [1, 2] },
    { name: "beta" as const, values: [0.1, 10, 1] },
  ];

  it("boxes the chosen noise's folds in each method's colour", () => {
    const { boxes, guide } = pick(runFigures(studyEvidence({ noise }), { noise: 1 }), "boxplot", "box");
    expect(boxes[1]).toMatchObject({ colour: methodById("hinge-smm").colour, points: [65, 68, 67, 69, 66] });
    expect(guide?.value).toBe(60);
  });

  it("orders the levels of each kind of noise, from the clean run", () => {
    const figures = runFigures(studyEvidence({ noise: [...noise, { kind: "gaussian", level: 0.4 }] }));
    const [flipped] = pick(figures, "noise-label-flip", "line").series;
    expect(flipped.points).toEqual([
      [0, 80],
      [10, 75],
      [20, 70],
    ]);
    expect(flipped.band![2]).toEqual([67.5, 72.5]);
    expect(pick(figures, "noise-gaussian", "line").series[0].points).toEqual([
      [0, 80],
      [0.4, 60],
    ]);
  });

  it("puts each point of a two-parameter sweep in its own cell", () => {
    const evidence = studyEvidence({ sweep });
    const { x, y, values, results } = pick(runFigures(evidence), "sweep-hl-smm", "heat");
    expect(evidence.run.results[results![1]]).toMatchObject({ method: "hl-smm", sweep: { rank: 2, beta: 1 } });
    const expected = y.ticks.flatMap((rank) =>
      x.ticks.map((beta) => 100 * plantedMean(0, null, { rank: +rank, beta: +beta })),
    );
    expect(x.ticks).toEqual(["0.1", "1", "10"]);
    expect(values).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  });

  it("draws a method that ignores the swept parameter as a level line", () => {
    const { x, series } = pick(runFigures(studyEvidence({ sweep: sweep.slice(1) })), "sweep", "line");
    expect(x.log).toBe(true);
    expect(series[2]).toMatchObject({
      dashed: true,
      points: [
        [0.1, 74],
        [10, 74],
      ],
    });
  });

  it("fills in as tasks end", () => {
    const evidence = { ...studyEvidence({ sweep }), weights: [] };
    makePending(evidence.run.results[1]);
    expect(pick(runFigures(evidence), "sweep-hl-smm", "heat").values.filter((value) => value === null)).toHaveLength(1);
    evidence.run.results.forEach(makePending);
    expect([...runFigures(evidence), ...runFigures(evidence, { result: 0 })]).toEqual([]);
  });

  it("shows subjects, datasets, weights and one result's confusion", () => {
    const evidence = studyEvidence({ datasets: ["a", "b"] });
    expect(ids(runFigures(evidence))).toEqual(["boxplot", "subjects", "datasets", "weights"]);
    expect(pick(runFigures(evidence, { metric: "auc" }), "subjects", "bar").series[0].values).toEqual([0.8, 0.9]);
    expect(pick(runFigures(evidence), "weights", "panel").figures[2]).toMatchObject({
      title: "Linear SVM",
      y: { ticks: CHANNELS },
    });
    expect(ids(runFigures(evidence, { result: 4 }))).toEqual(["confusion", "confusion-rates"]);
    expect(() => runFigures(evidence, { dataset: "c" })).toThrow(/no dataset named c/);
  });
});

it("tells compared runs apart, even with one name and one method", () => {
  const runs = [trainEvidence().run, trainEvidence().run, studyEvidence().run];
  const { series } = pick(comparisonFigures(runs), "compared-scores", "bar");
  expect(new Set(series.flatMap(({ name, colour }) => [name, colour])).size).toBe(6);
  expect(series[2].values[0]).toBe(80);
  expect(pick(comparisonFigures(runs), "compared-roc", "line").series).toHaveLength(3);
});
