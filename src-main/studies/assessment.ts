/** The intervals of a score and its test against chance, on the independent units that it rests on. */
import { groups } from "d3-array";
import { classSizes } from "../../native-workers/learning/auc.ts";
import { countNeeded, midP, midPInterval, SIGNIFICANT } from "./statistics/binomial.ts";
import {
  type Answer,
  CROSS_VALIDATION,
  effectiveSize,
  independentVariance,
  shareForRanks,
} from "./statistics/effective-size.ts";
import { aucInterval, bootstrapped, wilsonInterval } from "./statistics/intervals.ts";
import { sum } from "./statistics/moments.ts";
import { balancedChance, byMetric, confusionOf, confusionScores } from "./statistics/scores.ts";
import type { Assessment, Interval, Scores, Units, UnitVote } from "./types.ts";
import { clustersOf, countUnits, haveOneClass, type Clustering, unitKind } from "./units.ts";

/** One test part, as three lists of the same length. */
export interface TestPart {
  samples: number[];
  truth: number[];
  predicted: number[];
  /** In a per-person study, whose it is. */
  subject?: number;
}

export interface Design extends Clustering {
  /** Whether the tested units also trained each other's models. */
  crossValidated: boolean;
  /** The factor on the variance for being one of several results, of which the best will be picked. */
  selection: number;
}

export interface Scored extends Scores {
  confusion: number[][];
  parts: TestPart[];
}

/** The score that `Units.needed.typical` is reckoned for, as a share of the way from chance to perfect. */
const TYPICAL = 0.6;

/** Different people's models share nothing, so their folds are not one cross-validation. */
export function areCrossValidated(folds: { test: number[]; subject?: number }[]): boolean {
  const isOnePool = folds.every(({ subject }) => subject === folds[0].subject);
  return isOnePool && new Set(folds.map(({ test }) => test.join())).size > 1;
}

/** The parts that balanced accuracy is the mean over: those given, or where some lack a class, all of a pool as one. */
export function balancedPartsOf(parts: TestPart[]): TestPart[] {
  return groups(parts, ({ subject }) => subject).flatMap(([, own]) => {
    const classCount = new Set(own.flatMap(({ truth }) => truth)).size;
    if (own.every(({ truth }) => new Set(truth).size === classCount)) return own;
    const joined = (key: "samples" | "truth" | "predicted"): number[] => own.flatMap((part) => part[key]);
    return [{ samples: joined("samples"), truth: joined("truth"), predicted: joined("predicted") }];
  });
}

export function answersOf(parts: TestPart[], balanced: boolean): Answer[] {
  return parts.flatMap(({ samples, truth, predicted }) => {
    const sizes = new Map<number, number>();
    for (const label of truth) sizes.set(label, (sizes.get(label) ?? 0) + 1);
    return samples.map((sample, at) => ({
      sample,
      truth: truth[at],
      right: Number(predicted[at] === truth[at]),
      weight: 1 / parts.length / (balanced ? sizes.size * (sizes.get(truth[at]) ?? 1) : samples.length),
    }));
  });
}

/** Each unit gets the class that most of its samples got. A tie counts as wrong. */
function voteOf(parts: TestPart[], clusters: number[], classCount: number, inflation: number): UnitVote {
  const ballots = new Map<number, { truth: number; votes: number[] }>();
  for (const { samples, truth, predicted } of parts) {
    samples.forEach((sample, at) => {
      const ballot = ballots.get(clusters[sample]) ?? { truth: truth[at], votes: new Array(classCount).fill(0) };
      ballot.votes[predicted[at]]++;
      ballots.set(clusters[sample], ballot);
    });
  }
  const truth = Int32Array.from(ballots.values(), (ballot) => ballot.truth);
  const voted = Int32Array.from(ballots.values(), ({ truth: own, votes }) => {
    const rival = votes.findIndex((count, label) => label !== own && count === Math.max(...votes));
    return rival < 0 ? own : rival;
  });
  const confusion = confusionOf(truth, voted, classCount);
  const { accuracy, balancedAccuracy } = confusionScores(confusion);
  const sizes = classSizes(truth, classCount).filter((size) => size > 0);
  const effective = sizes.length ** 2 / sum(sizes.map((size) => 1 / size)) / inflation;
  return {
    right: Math.round(accuracy * truth.length),
    confusion,
    accuracy,
    balancedAccuracy,
    interval: midPInterval(balancedAccuracy, effective),
  };
}

/** Null unless even a perfect score on these units could be luck. `answers` are weighted for balanced accuracy. */
export function unitsNeeded(answers: Answer[], clusters: number[] | null, crossValidated: boolean): Units["needed"] {
  const chance = 1 / new Set(answers.map(({ truth }) => truth)).size;
  const perfect = answers.map((answer) => ({ ...answer, right: 1 }));
  const size = effectiveSize(perfect, clusters) / (crossValidated ? CROSS_VALIDATION : 1);
  if (chance === 1 || midP(1, size, chance) < SIGNIFICANT) return null;
  const toShow = (score: number): number =>
    Math.ceil((countUnits(answers, clusters) * countNeeded(score, chance)) / size);
  const score = chance + TYPICAL * (1 - chance);
  return { least: toShow(1), typical: toShow(score), score };
}

export function unassessed(): Assessment {
  return { intervals: byMetric(() => null), p: null, aboveChance: false, units: null };
}

/** The intervals of F1 and kappa take a bootstrap, and are left out unless `whole`. */
export function assess(scored: Scored, design: Design, whole = true): Assessment {
  const { nesting, confounder, crossValidated, selection } = design;
  const { parts, confusion, accuracy, balancedAccuracy, auc } = scored;
  const [plain, balanced] = [answersOf(parts, false), answersOf(balancedPartsOf(parts), true)];
  const kind = unitKind(nesting, plain);
  const clusters = clustersOf(nesting, kind);
  const reuse = crossValidated ? CROSS_VALIDATION : 1;
  const [plainSize, size] = [plain, balanced].map((answers) => effectiveSize(answers, clusters) / reuse / selection);

  // The other scores are treated as if the test part were smaller by as much as it is for the two accuracies.
  const samples = countUnits(plain, null);
  const kept = Math.min(1, plainSize / samples, clusters ? size * independentVariance(balanced) : 1);
  const shrunk = confusion.map((row) => row.map((cell) => (cell * kept * samples) / plain.length));

  const chance = balancedChance(confusion);
  const count = countUnits(plain, clusters);
  const votes = clusters && kind !== "block" && count < samples && haveOneClass(plain, clusters);
  const p = chance < 1 && !confounder ? midP(balancedAccuracy, size, chance) : null;
  const aboveChance = p !== null && p < SIGNIFICANT;
  const ranked = shareForRanks(balanced, clusters, crossValidated);
  const rankedSizes = shrunk.map((row) => sum(row) && Math.max(1, ranked * sum(row)));
  const [low, high] = midPInterval(balancedAccuracy, size);
  const intervals = {
    accuracy: wilsonInterval(accuracy, plainSize),
    // What a fold holds out, its training part lacks. That alone can push a score below chance, so it shows nothing.
    balancedAccuracy: [low, crossValidated && chance < 1 ? Math.max(high, chance) : high] satisfies Interval,
    ...(whole ? bootstrapped(shrunk, scored) : { f1: null, kappa: null }),
    auc: auc === null ? null : aucInterval(auc, rankedSizes),
  };
  return {
    intervals,
    p,
    aboveChance,
    units: {
      kind,
      count,
      samples,
      noun: nesting.noun,
      effective: size,
      confounder,
      needed: aboveChance ? null : unitsNeeded(balanced, clusters, crossValidated),
      vote: votes ? voteOf(parts, clusters, confusion.length, reuse * selection) : null,
    },
  };
}
