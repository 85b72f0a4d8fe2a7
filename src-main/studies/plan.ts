/** Turns a request into a plan, refusing before any work starts whatever could not be carried out. */
import { UserError } from "../../native-workers/base/errors.ts";
import { presetOf } from "../../native-workers/learning/defaults.ts";
import { membersBy } from "../../native-workers/learning/folds.ts";
import { estimateFits, featureShape } from "../../native-workers/learning/index.ts";
import { METHODS, methodById } from "../../native-workers/solvers/methods.ts";
import type { Method } from "../../native-workers/solvers/types.ts";
import { checkLimit } from "../base/limits.ts";
import { checked } from "../base/options.ts";
import { quoted, quotedList } from "../base/words.ts";
import { checkCompatible, labelsAmong } from "../data/compatible.ts";
import type { Annotations, DatasetDetail, DatasetLookup } from "../data/records.ts";
import { alignmentCautions } from "./alignment.ts";
import { dataCautions, otherTestCautions } from "./cautions.ts";
import { commandOf } from "./command.ts";
import { type Condition, conditionsOf } from "./conditions.ts";
import { featureMapFor } from "./fit-request.ts";
import { splitForTraining } from "./holdout.ts";
import { chooseMethods, METHOD_SETS, paradigmCautions, unsuitedMethods } from "./method-choice.ts";
import { checkOverTime, planWindows } from "./over-time/windows.ts";
import { withSplitRemedy } from "./remedies.ts";
import {
  modelOptions,
  refuse,
  type RunRequest,
  runSettings,
  type RunSettings,
  type StudySettings,
  type TrainSettings,
} from "./settings.ts";
import { type Split, isShuffled, splitDataset, trainingPart } from "./splits.ts";
import type { Caution, Leak, ModelScore, Run } from "./types.ts";
import { type Clustering, clusteringOf } from "./units.ts";
import { unusedOptions, unusedSplitOptions } from "./unused-options.ts";

interface Planned {
  data: Run["data"];
  command: string;
  cautions: Caution[];
  tasks: number;
  fits: number;
  /** Noted once the fits have ended. */
  leaks?: Leak[];
}

export interface TrainPlan extends Planned {
  kind: "train";
  /** Datasets are given by id. */
  settings: TrainSettings;
  split: { description: string; test: number[]; shuffled?: boolean };
  /** For a final model: the score of the run that it was made from. */
  expected?: ModelScore;
}

export interface StudyPlan extends Planned {
  kind: "study";
  settings: StudySettings;
  /** One for each dataset. */
  splits: Split[];
  /** The same: what its samples are clustered in, and what the split lets a model recognise. */
  clusters?: Clustering[];
  conditions: Condition[];
  /** For each dataset, the methods that are meant for another paradigm. */
  unsuited?: string[][];
}

/** Stored with the run, so that it can be resumed and read whatever happens to the data or the defaults. */
export type RunPlanRecord = TrainPlan | StudyPlan;

function recordOf({ id, name, hash, classes }: DatasetDetail): Run["data"][number] {
  return { id, name, hash, classes: classes.map((entry) => entry.name) };
}

function checkTrainable(data: Annotations, dataset: string, train: Int32Array, where: string, cure: string): void {
  const present = membersBy(train, data.labels);
  const absent = data.classes.filter((_, label) => !present.has(label));
  if (absent.length > 0)
    throw new UserError(`${quoted(dataset)}: ${where} has no sample of ${quotedList(absent)}. ${cure}`);
}

/** Also refuses features that do not suit the data. */
function countFits(data: Annotations, method: string, options: RunSettings["model"], train: Int32Array): number {
  const { shape } = data.samples;
  const map = featureMapFor(data, method, options);
  const preset = { ...options, grid: presetOf(options, map) };
  return estimateFits(method, preset, featureShape(shape, map), train.length, data.classes.length);
}

export function planTraining(store: DatasetLookup, request: TrainSettings): TrainPlan {
  const dataset = store.get(request.dataset);
  const other = request.test === undefined ? null : store.get(request.test);
  const settings = { ...request, dataset: dataset.id, test: other?.id };
  const data = store.annotations(dataset.id);
  const method = methodById(settings.method);
  const split = splitForTraining(data, settings);
  checkTrainable(data, dataset.name, split.train, "the training part", "Leave that class out with --classes.");
  const { shuffled = false } = split;
  const splitting = { parts: [split], folds: [{ test: [...split.test] }], shuffled };
  const cautions = dataCautions(dataset, data, { ...splitting, clustering: clusteringOf(data, [split]) }, settings);
  if (other) {
    if (settings.holdout !== undefined) refuse("Give either --test or --holdout, not both.", "holdout");
    checkCompatible(data.preparation, quoted(dataset.name), other);
    labelsAmong(data.classes, other);
    cautions.push(...otherTestCautions(dataset.name, data, other.name, store.annotations(other.id)));
  }
  return {
    kind: "train",
    settings,
    data: (other ? [dataset, other] : [dataset]).map(recordOf),
    command: commandOf(settings, (id) => store.get(id).name),
    cautions: [...cautions, ...unusedOptions(settings, [method]), ...alignmentCautions(settings)],
    tasks: 1,
    fits: countFits(data, method.id, settings.model, split.train),
    split: {
      description: other
        ? `${other.testSamples > 0 ? "the test part of" : "the dataset"} ${quoted(other.name)}`
        : split.description,
      test: [...split.test],
      shuffled,
    },
  };
}

function checkConditions(settings: StudySettings, methods: Method[]): void {
  checkOverTime(settings);
  const excessive = settings.noise.find(({ kind, level }) => kind !== "gaussian" && level > 1);
  if (excessive)
    refuse(
      `The level of ${excessive.kind} is a share from 0 to 1, not ${excessive.level}. For 20%, give 0.2.`,
      "noise",
    );
  settings.sweep.forEach(({ name, values }, position) => {
    const cannot = (cause: string): never => refuse(`Cannot sweep ${name}: ${cause}`, "sweep");
    if (position > 0 && settings.sweep[0].name === name) cannot("it is named twice. Put all its values in one list.");
    if (!methods.some((method) => name in method.parameters))
      cannot("none of the methods takes it. Choose one that does.");
    for (const value of values) {
      const issue = modelOptions.shape[name].safeParse(value).error?.issues[0];
      if (issue) cannot(`${value} is not allowed (${issue.message}).`);
    }
  });
}

function planStudy(store: DatasetLookup, request: StudySettings): StudyPlan {
  const datasets = [...new Set(request.datasets.map((key) => store.get(key).id))].map((id) => store.get(id));
  const methods = chooseMethods(request, datasets);
  const settings = { ...request, datasets: datasets.map(({ id }) => id), methods: methods.map(({ id }) => id) };
  checkConditions(settings, methods);
  const checkTasks = (tasks: number): void =>
    checkLimit("tasks", tasks, "The study", "Use fewer repeats, permutations, noise levels or sweep values.");
  checkTasks(settings.sweep.reduce((points, { values }) => points * values.length, 1));
  const conditions = conditionsOf(settings);
  const rounds = conditions.length * (1 + settings.permutations);
  const [splits, cautions] = [[] as Split[], [...unusedOptions(settings, methods), ...alignmentCautions(settings)]];
  const clusters: Clustering[] = [];
  const namesSet = request.methods.some((id) => METHOD_SETS.includes(id));
  let [tasks, fits] = [0, 0];
  for (const dataset of datasets) {
    const data = store.annotations(dataset.id);
    // One round tells how large the study is, before all its repeats are drawn.
    const round = splitDataset(data, dataset.name, { ...settings, repeats: 1 });
    const foldCount = round.folds.length * (settings.repeats ?? 1);
    checkTasks((tasks += foldCount * rounds));
    const parts = round.folds.map((fold) => ({ train: trainingPart(data, fold), test: fold.test }));
    const cure = "Use --cv kfold, or leave that class out with --classes.";
    for (const [position, { train }] of parts.entries())
      checkTrainable(data, dataset.name, train, `the training part of fold ${position + 1}`, cure);
    const split = splitDataset(data, dataset.name, settings);
    const clustering = clusteringOf(data, parts, split.cv === "blocks", settings.subjects === "within");
    const splitting = { parts, folds: split.folds, clustering, shuffled: isShuffled(split.cv) };
    cautions.push(...dataCautions(dataset, data, splitting, settings), ...unusedSplitOptions(settings, split.cv));
    cautions.push(...paradigmCautions(settings, dataset, namesSet));
    clusters.push(clustering);
    splits.push(split);
    for (const { method, sweep } of conditions) {
      const each = countFits(data, method, { ...settings.model, ...sweep }, parts[0].train);
      const windows = settings.overTime ? planWindows(data, method, settings).times.length : 0;
      fits += each * (1 + windows) * foldCount * (1 + settings.permutations);
    }
  }
  const command = commandOf(settings, (id) => store.get(id).name);
  const data = datasets.map(recordOf);
  const unsuited = datasets.map((dataset) => unsuitedMethods(settings, dataset));
  return { kind: "study", settings, data, command, cautions, tasks, fits, splits, clusters, conditions, unsuited };
}

/** Refuses what is wrong whatever the data, so that nobody waits for an import to learn of a typing mistake. */
export function checkRequest(request: RunRequest): void {
  const settings = checked(runSettings, request);
  const ids = settings.kind === "train" ? [settings.method] : settings.methods;
  const methods = ids.flatMap((id) =>
    METHOD_SETS.includes(id) && settings.kind === "study" ? METHODS : methodById(id),
  );
  if (settings.kind === "study") checkConditions(settings, methods);
}

export function planRun(store: DatasetLookup, settings: RunSettings): RunPlanRecord {
  const planOf = (each: RunSettings): RunPlanRecord =>
    each.kind === "train" ? planTraining(store, each) : planStudy(store, each);
  const plan = planOf(settings);
  const cautionsOf = (other: RunSettings): Caution[] => planOf(other).cautions;
  plan.cautions = plan.cautions.map((caution) => withSplitRemedy(caution, plan.settings, cautionsOf));
  return plan;
}
