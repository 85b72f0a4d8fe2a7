import betainc from "@stdlib/math-base-special-betainc";
import chiSquareCdf from "@stdlib/stats-base-dists-chisquare-cdf";
import normalCdf from "@stdlib/stats-base-dists-normal-cdf";
import tCdf from "@stdlib/stats-base-dists-t-cdf";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { cumsum } from "d3-array";
import type { Interval, PairedTest } from "../types.ts";
import { SIGNIFICANT } from "./binomial.ts";
import { mean, sampleVariance, sum } from "./moments.ts";

/** Scores this close are equal: in floating point, 0.9 − 0.8 is not 0.8 − 0.7. */
export const TIE = 1e-12;
/** Folds that differ by less than this share of their mean do so only because some hold one sample more. */
const ALIKE = 0.02;

/** Nadeau and Bengio's standard error of a mean over folds whose training parts overlap; null if none differ. */
function correctedError(values: number[], testOverTrain: number): number | null {
  if (values.length < 2) return null;
  const error = Math.sqrt(sampleVariance(values) * (1 / values.length + testOverTrain));
  return error > TIE ? error : null;
}

/** Null for one fold, or for folds that all agree: they say nothing about the spread. */
export function meanInterval(values: number[], testOverTrain: number, bounds: Interval): Interval | null {
  const error = correctedError(values, testOverTrain);
  if (error === null) return null;
  const reach = tQuantile(0.975, values.length - 1) * error;
  return [Math.max(bounds[0], mean(values) - reach), Math.min(bounds[1], mean(values) + reach)];
}

/**
 * Two-sided. Where every fold gives the same difference, t has no value and the sign test stands in. A difference d
 * on `testSize` samples has a variance of about |d| / testSize or more, so folds that agree to a quarter of that do
 * so by luck, and are not believed.
 */
export function correctedTTest(
  first: number[],
  second: number[],
  testOverTrain: number,
  testSize = Infinity,
): Pick<PairedTest, "difference" | "interval" | "p"> {
  const differences = first.map((score, fold) => score - second[fold]);
  const difference = mean(differences);
  const seen = correctedError(differences, testOverTrain);
  if (seen === null || differences.every((each) => Math.abs(each - difference) < ALIKE * Math.abs(difference)))
    return { difference, interval: null, p: Math.abs(difference) > TIE ? 2 ** (1 - first.length) : 1 };
  const error = Math.max(seen, Math.sqrt((Math.abs(difference) / testSize / 4) * (1 / first.length + testOverTrain)));
  const reach = tQuantile(0.975, first.length - 1) * error;
  return {
    difference,
    interval: [difference - reach, difference + reach],
    p: 2 * tCdf(-Math.abs(difference) / error, first.length - 1),
  };
}

/** The p of a repeated-measures analysis of variance over folds × methods, with the t-test's correction. */
export function correctedAnova(rows: number[][], testOverTrain: number): number {
  const centred = rows.map((row) => row.map((score) => score - mean(row)));
  const columns = rows[0].map((_, method) => centred.map((row) => row[method]));
  const between = sampleVariance(columns.map(mean));
  const within = (sum(columns.map(sampleVariance)) / (columns.length - 1)) * (1 / rows.length + testOverTrain);
  if (!(between > TIE ** 2)) return 1;
  const [ofMethods, ofResiduals] = [columns.length - 1, (columns.length - 1) * (rows.length - 1)];
  return betainc(ofResiduals / (ofResiduals + (ofMethods * between) / within), ofResiduals / 2, ofMethods / 2);
}

/** Ranks from 1 for the smallest, ties sharing their mean. `ties` is Σ (t³ − t) over the sizes of the tied groups. */
function rank(values: number[]): { ranks: number[]; ties: number } {
  const order = [...values.keys()].sort((first, second) => values[first] - values[second]);
  const ranks = new Array<number>(values.length);
  let ties = 0;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && values[order[end]] - values[order[start]] <= TIE) end++;
    for (const at of order.slice(start, end)) ranks[at] = (start + 1 + end) / 2;
    ties += (end - start) ** 3 - (end - start);
  }
  return { ranks, ties };
}

/** The chance that ranks, each taken on the toss of a coin, add up to a total or less. */
function signedRankCdf(ranks: number[]): (most: number) => number {
  // Counted in halves, since tied ranks end in .5.
  const ways = new Array<number>(2 * sum(ranks) + 1).fill(0);
  ways[0] = 1;
  for (const step of ranks) {
    for (let total = ways.length - 1; total >= 2 * step; total--) ways[total] += ways[total - 2 * step];
  }
  const below = cumsum(ways);
  return (most) => below[2 * most] / 2 ** ranks.length;
}

/** Hodges and Lehmann's interval: the shifts that the test does not reject, which lie between means of two differences. */
function shiftInterval(differences: number[], cdf: (most: number) => number): Interval | null {
  const means = Float64Array.from(
    differences.flatMap((one, at) => differences.slice(at).map((other) => (one + other) / 2)),
  ).sort();
  const kept = means.findIndex((_, beyond) => 2 * cdf(beyond) >= SIGNIFICANT);
  return kept > 0 ? [means[kept - 1], means[means.length - kept]] : null;
}

/** The two-sided signed-rank test. As in SciPy: zeros are dropped; exact to 50 pairs, or to 13 with ties or zeros. */
export function wilcoxon(first: number[], second: number[]): Pick<PairedTest, "difference" | "interval" | "p"> {
  const differences = first.map((score, at) => score - second[at]).filter((value) => Math.abs(value) > TIE);
  const n = differences.length;
  if (n === 0) return { difference: 0, interval: null, p: 1 };
  const { ranks, ties } = rank(differences.map(Math.abs));
  const total = sum(ranks);
  const positive = sum(ranks.filter((_, at) => differences[at] > 0));
  const exact = first.length <= (ties > 0 || n < first.length ? 13 : 50);
  const deviation = Math.sqrt((n * (n + 1) * (2 * n + 1) - ties / 2) / 24);
  const cdf = exact ? signedRankCdf(ranks) : (most: number): number => normalCdf(most, total / 2, deviation);
  const p = Math.min(1, 2 * cdf(Math.min(positive, total - positive)));
  const difference = sum(differences) / first.length;
  return { difference, interval: agreeing(shiftInterval(differences, cdf), p, difference), p };
}

/**
 * Dropped zeros and ties blur what a shift of exactly 0 means. So the interval is made to hold the mean difference,
 * and to hold 0 unless the test rejects it.
 */
function agreeing(interval: Interval | null, p: number, difference: number): Interval | null {
  if (!interval) return null;
  const side = Math.sign(sum(interval));
  const ends =
    p < SIGNIFICANT
      ? [...interval, difference].map((end) => side * Math.max(TIE, side * end))
      : [...interval, difference, 0];
  return [Math.min(...ends), Math.max(...ends)];
}

/** `rows` is datasets × methods. Rank 1 is the highest score. */
export function friedman(rows: number[][]): { statistic: number; p: number; meanRanks: number[] } {
  const [n, k] = [rows.length, rows[0].length];
  const ranked = rows.map((row) => rank(row.map((score) => -score)));
  const meanRanks = rows[0].map((_, method) => mean(ranked.map(({ ranks }) => ranks[method])));
  const untied = 1 - sum(ranked.map(({ ties }) => ties)) / (n * (k ** 3 - k));
  if (!(untied > 0)) return { statistic: 0, p: 1, meanRanks };
  const spread = sum(meanRanks.map((meanRank) => (meanRank - (k + 1) / 2) ** 2));
  const statistic = (12 * n * spread) / (k * (k + 1) * untied);
  return { statistic, p: 1 - chiSquareCdf(statistic, k - 1), meanRanks };
}

/** Holm's step-down adjustment, in the order given. */
export function holm(ps: number[]): number[] {
  const order = [...ps.keys()].sort((first, second) => ps[first] - ps[second]);
  const adjusted = new Array<number>(ps.length);
  let highest = 0;
  order.forEach((at, position) => {
    highest = Math.max(highest, Math.min(1, (ps.length - position) * ps[at]));
    adjusted[at] = highest;
  });
  return adjusted;
}

/** One-sided. The true labelling counts as one of the shuffles, so p is never 0. */
export function permutationP(observed: number, shuffled: number[]): number {
  return (1 + shuffled.filter((score) => score >= observed - TIE).length) / (1 + shuffled.length);
}
