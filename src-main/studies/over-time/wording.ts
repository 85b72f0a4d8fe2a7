/** A study over time, in words. */
import { maxIndex } from "d3-array";
import { methodById } from "../../../native-workers/solvers/methods.ts";
import { listed, percent, quoted } from "../../base/words.ts";
import type { StudyResult } from "../types.ts";
import { FEWEST_PEOPLE } from "./clusters.ts";
import type { ClusterTest, OverTime, TimeSpan } from "./types.ts";

const DISTANCE = "the Mahalanobis distance between the class means";
const TESTS: Record<ClusterTest["by"], (count: number) => string> = {
  scores: (count) => `the people's scores, with ${count} changes of their signs`,
  refits: (count) => `the score, refitted to ${count} shuffles of the labels`,
  trials: (count) => `${DISTANCE}, with ${count} shuffles of the trials' labels`,
  groups: (count) => `${DISTANCE}, with ${count} shuffles of the groups' labels`,
  people: (count) => `${DISTANCE}, with ${count} shuffles of whole people's labels`,
};

export function milliseconds(seconds: number): string {
  return String(Math.round(1000 * seconds) || 0).replace("-", "−");
}

/** "280 to 420 ms" */
export function describeSpan({ from, to }: TimeSpan): string {
  return `${milliseconds(from)} to ${milliseconds(to)} ms`;
}

/** "a cluster permutation test of …" */
export function describeTest({ by, shuffles }: ClusterTest): string {
  return `a cluster permutation test of ${TESTS[by](shuffles)}`;
}

/** "an AUC of 0.912 at 350 ms" */
export function describePeak({ metric, scores, times }: OverTime): string {
  const peak = maxIndex(scores);
  const score =
    metric === "auc" ? `an AUC of ${scores[peak].toFixed(3)}` : `a balanced accuracy of ${percent(scores[peak])}`;
  return `${score} at ${milliseconds(times[peak])} ms`;
}

function sentencesOf({ dataset, method, subjects }: StudyResult, overTime: OverTime): string[] {
  const { test, width } = overTime;
  const where = `On ${quoted(dataset)}, in windows of ${milliseconds(width)} ms,`;
  const peak = `${methodById(method).label} peaks with ${describePeak(overTime)}`;
  if (!test) return [`${where} ${peak} so far.`];
  if (test.spans.length === 0)
    return [`${where} no span of time survives the cluster test. ${peak}, which may be luck.`];
  const spans = test.spans.map((span) => `from ${describeSpan(span)} (p = ${span.p.toPrecision(2)})`);
  const few = `With fewer than ${FEWEST_PEOPLE} people, that speaks of these people alone.`;
  return [
    `${where} the classes differ ${listed(spans)}.`,
    ...(subjects.length > 1 && subjects.length < FEWEST_PEOPLE && test.by !== "people" ? [few] : []),
    `${peak}.`,
  ];
}

/** What goes before the verdict on whole trials. Each dataset's first method speaks, so that none is picked for its result. */
export function overTimeVerdict(results: StudyResult[]): string {
  const leading = results.filter((result) => results.find(({ dataset }) => dataset === result.dataset) === result);
  const sentences = leading.flatMap((result) => (result.overTime ? sentencesOf(result, result.overTime) : []));
  return sentences.length > 0 ? `${sentences.join(" ")} Over the whole trial: ` : "";
}
