/** Simulated runs and datasets, small enough to check by hand. */
import { INDEPENDENT } from "../support/independent.ts";
import { Random } from "../../native-workers/base/random.ts";
import { allocateSamples, range, type Shape } from "../../native-workers/base/samples.ts";
import type { FeatureMap } from "../../native-workers/features/types.ts";
import type { Explanation, Noise } from "../../native-workers/learning/types.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import type { LabelledData, Preparation } from "../../src-main/data/types.ts";
import type { StudyEvidence, TrainEvidence } from "../../src-main/figures/inputs.ts";
import type { Model } from "../../src-main/models/types.ts";
import { studySettings, trainSettings, type StudySettings } from "../../src-main/studies/settings.ts";
import { testReport } from "../../src-main/studies/test-report.ts";
import type { FoldResult, StudyResult } from "../../src-main/studies/types.ts";

export const AWKWARD_NAMES = [
  "50%_a&b",
  "back\\slash \\input{x} $^#~",
  "µV β Ω café Łódź",
  "脳波 😀",
  "=1+1",
  "<script>alert(1)</script>",
  'a|b "c"\nd, e',
  "[1] *x* -- `y`",
  "__proto__",
];

export const CHANNELS = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" ");

export function plainPreparation(kind: Preparation["kind"], shape: Shape): Preparation {
  const features = Array.from({ length: shape[0] * shape[1] }, (_, at) => `feature ${at + 1}`);
  const table =
    kind === "table" ? ({ features, named: true, width: features.length + 1 } as Preparation["table"]) : undefined;
  return { kind, shape, options: {}, hints: { kind }, rows: { label: "Row" }, columns: { label: "Column" }, table };
}

/** Trials at 100 Hz. */
export function eegPreparation(names = CHANNELS, times = 50): Preparation {
  return {
    kind: "recording",
    shape: [names.length, times],
    options: { band: [8, 30], window: [0, times / 100], reference: "average" },
    hints: { kind: "recording", rate: 100 },
    rows: { label: "Channel", names },
    columns: { label: "Time", unit: "s", values: Array.from({ length: times }, (_, at) => at / 100) },
    unit: "µV",
  };
}

export function labelledData(
  preparation: Preparation,
  count: number,
  valueOf: (sample: number, entry: number) => number,
): LabelledData {
  const samples = allocateSamples(count, preparation.shape);
  const size = samples.values.length / count;
  samples.values.set(samples.values.map((_, at) => valueOf(Math.floor(at / size), at % size)));
  const labels = range(0, count).map((sample) => sample % 2);
  const names = Array.from(labels, (_, sample) => `row ${sample + 1}`);
  const rest = { groups: null, subjects: null, testCount: 0, overlapping: false, guesses: [], warnings: [] };
  return { samples, classes: ["left", "right"], labels, names, preparation, ...rest };
}

function record(name: string, datasets: string[], classes: string[]) {
  return {
    ...{ id: "run-1", name, note: "", starred: false, status: "done" as const, created: "2026-03-01T10:00:00.000Z" },
    ...{ datasets, methods: [], accuracy: null, chance: null, tasks: { done: 1, failed: 0, total: 1 } },
    ...{ seconds: 2, error: null },
    ...{
      version: "0.1.0",
      command: `hlsmm rerun '${name}'`,
      cautions: [{ code: "few-samples" as const, message: `Few samples in ${name}.` }],
    },
    data: datasets.map((dataset) => ({ id: dataset, name: dataset, hash: "ab12".repeat(16), classes })),
  };
}

/** Rank one. The filter peaks in row 2 and column 3; the pattern in row 8 and column 1. */
function rankOne([rows, columns]: Shape): Explanation {
  const bump = (length: number, peak: number) => Float64Array.from({ length }, (_, at) => 1 / (1 + (at - peak) ** 2));
  const [left, right] = [bump(rows, 2), bump(columns, 3)];
  const W = Float64Array.from(
    { length: rows * columns },
    (_, at) => 2 * left[Math.floor(at / columns)] * right[at % columns],
  );
  const patterns = { leftPattern: bump(rows, 8), rightPattern: bump(columns, 1) };
  return {
    shape: [rows, columns],
    W,
    singularValues: Float64Array.of(2),
    components: [{ strength: 2, left, right, sign: 1, ...patterns }],
  };
}

function simulatedTest(classes: string[]) {
  const random = new Random(1);
  const truth = range(0, 10 * classes.length).map((sample) => sample % classes.length);
  const rows = Array.from(truth, (label) =>
    classes.map((_, other) => Math.exp(random.normal() + (other === label ? 2 : 0))),
  );
  const probabilities = Float64Array.from(rows.flatMap((row) => row.map((odds) => odds / row.reduce((a, b) => a + b))));
  const labels = Int32Array.from(rows, (row) => row.indexOf(Math.max(...row)));
  const scores = classes.length > 2 ? probabilities : Float64Array.from(rows, ([first, second]) => second - first);
  const names = Array.from(truth, (label, sample) => `${classes[label]}/${sample}`);
  return testReport(truth, { labels, scores, probabilities }, classes, range(0, truth.length), names, INDEPENDENT);
}

interface TrainOptions {
  name?: string;
  classes?: string[];
  preparation?: Preparation;
  featureMap?: FeatureMap;
  featureShape?: Shape;
}

export function trainEvidence(options: TrainOptions = {}): TrainEvidence {
  const { name = "trial", classes = ["left", "right"], preparation = plainPreparation("table", [3, 10]) } = options;
  const { featureMap = { id: "raw" }, featureShape = preparation.shape } = options;
  const trace = Array.from({ length: 3000 }, (_, at) => ({
    iteration: at + 1,
    objective: 1 + 1 / (at + 1),
    step: at < 2999 ? 0.99 ** at : 0,
  }));
  const pairs = classes.flatMap((_, negative) =>
    classes.slice(negative + 1).map((_, offset) => ({
      negative,
      positive: negative + offset + 1,
      objective: 1,
      iterations: 3000,
      converged: true,
      trace,
    })),
  );
  const candidates = [1, 2, 4].map((rank) => ({
    parameters: { rank, beta: 0.1, sigma: 0.01 },
    score: 0.8 + rank / 100,
    chosen: rank === 2,
    share: Number(rank === 2),
  }));
  const classifier = { inputShape: preparation.shape, featureMap, featureShape };
  return {
    run: {
      ...record(name, [name], classes),
      kind: "train",
      settings: trainSettings.parse({ kind: "train", dataset: name }),
      result: {
        ...{ classes, split: "a stratified 30% hold-out", trainSamples: 70, testDataset: name, model: "model-1" },
        ...{ objective: 1, iterations: 3000, converged: true, fitSeconds: 0.25, verdict: `A verdict on ${name}.` },
        parameters: { rank: 2, beta: 0.1, sigma: 0.01, solver: "newton", scale: "entry", features: featureMap.id },
        pairs,
        tuning: { folds: 4, candidates, atEdge: [] },
        setAside: [{ index: 3, reason: "slack", size: 3.5, name, label: 0 }],
        test: simulatedTest(classes),
      },
    },
    model: { classes, preparation, classifier } as Model,
    explanations: [rankOne(featureShape)],
  };
}

/** What the simulated study's folds average: it falls with the method's place and the noise, and rises with rank and β. */
export function plantedMean(place: number, noise: Noise | null, { rank = 0, beta = 0 }: Record<string, number>) {
  return 0.8 - 0.03 * place - 0.5 * (noise?.level ?? 0) + 0.01 * rank + 0.001 * beta;
}

const alike = <Value>(value: Value) => ({
  accuracy: value,
  balancedAccuracy: value,
  f1: value,
  kappa: value,
  auc: value,
});

function simulatedResult(
  dataset: string,
  method: string,
  place: number,
  noise: Noise | null,
  sweep: Record<string, number>,
): StudyResult {
  const mean = plantedMean(place, noise, sweep);
  const confusion = [
    [10, 2],
    [1, 7],
  ];
  const folds = [-0.02, 0.01, 0, 0.02, -0.01].map((offset, fold): FoldResult => ({
    ...{ repeat: 0, fold, test: [fold], trainSamples: 80, confusion, converged: true, seconds: 0.1 },
    ...alike(mean + offset),
    parameters: { scale: "entry", features: "raw", kappa: 0.3, ...sweep },
  }));
  const intervals = alike<[number, number]>([mean - 0.025, mean + 0.025]);
  const assessed = { intervals, confusion, p: 0.01, aboveChance: true, units: null };
  const subjects = ["S1", "S2"].map((name, at) => ({
    name,
    ...alike(mean + at / 10),
    ...assessed,
    pHolm: 0.02,
    pattern: null,
  }));
  return {
    dataset,
    method,
    noise,
    sweep,
    ...alike(mean),
    ...assessed,
    chance: 0.6,
    folds,
    failures: [],
    pending: 0,
    subjects,
    meanPattern: null,
    permutation: null,
  };
}

export function studyEvidence(request: Partial<StudySettings> = {}, classes = ["left", "right"]): StudyEvidence {
  const settings = studySettings.parse({
    kind: "study",
    datasets: ["wdbc"],
    methods: ["hl-smm", "hinge-smm", "linear-svm"],
    ...request,
  });
  const { datasets, methods } = settings;
  const noises = settings.noise.length > 0 ? settings.noise.map((noise) => (noise.level > 0 ? noise : null)) : [null];
  const points = (method: string) =>
    settings.sweep
      .filter(({ name }) => name in methodById(method).parameters)
      .reduce<Record<string, number>[]>(
        (all, { name, values }) => all.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
        [{}],
      );
  const results = datasets.flatMap((dataset) =>
    noises.flatMap((noise) =>
      methods.flatMap((method, place) =>
        points(method).map((sweep) => simulatedResult(dataset, method, place, noise, sweep)),
      ),
    ),
  );
  const pairs = methods.slice(1).map((first) => ({
    first,
    second: methods[0],
    difference: -0.03,
    interval: [-0.07, 0.01] as [number, number],
    p: 0.0004,
    pHolm: 0.03,
    pLeader: 0.02,
  }));
  const tested = { leader: methods[0], count: 5, needed: null, friedman: null, pairs };
  return {
    run: {
      ...record(settings.name ?? "study", datasets, classes),
      kind: "study",
      settings,
      splits: Object.fromEntries(datasets.map((dataset) => [dataset, "5-fold stratified cross-validation"])),
      results,
      comparisons: [{ metric: "accuracy", noise: null, sweep: {}, over: "folds", dataset: datasets[0], ...tested }],
      leaders: [{ dataset: datasets[0], method: methods[0], result: 0 }],
      verdict: "A verdict.",
    },
    weights: methods
      .filter((method) => !methodById(method).input)
      .map((method) => ({ dataset: datasets[0], method, ...rankOne([CHANNELS.length, 50]) })),
    preparations: datasets.map((dataset) => ({ dataset, preparation: eegPreparation() })),
  };
}

/** Leaves a result as it is before any of its folds has ended. */
export function makePending(result: StudyResult) {
  Object.assign(result, alike(null), { intervals: alike(null), folds: [], subjects: [], pending: 5 });
}
