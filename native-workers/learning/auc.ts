import type { Prediction } from "./types.ts";

/** How strongly each sample speaks for one class. With two classes, a positive score means the last. */
export function scoresFor(label: number, prediction: Prediction, classCount: number): Float64Array {
  const { scores, labels } = prediction;
  if (classCount === 2) return label === 1 ? scores : scores.map((score) => -score);
  const column = new Float64Array(labels.length);
  for (let sample = 0; sample < column.length; sample++) column[sample] = scores[sample * classCount + label];
  return column;
}

export function classSizes(truth: Int32Array, classCount: number): number[] {
  const sizes = new Array<number>(classCount).fill(0);
  for (const label of truth) sizes[label]++;
  return sizes;
}

/** How many of the ascending values lie below `value`, or also at it. */
function countBelow(sorted: Float64Array, value: number, orEqual: boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each class, how many pairs of one of its samples and one of `label` are in the right order. A tie counts half. */
export function orderedPairs(label: number, truth: Int32Array, scores: Float64Array, classCount: number): number[] {
  const own = scores.filter((_, sample) => truth[sample] === label).sort();
  const pairs = new Array<number>(classCount).fill(0);
  truth.forEach((other, sample) => {
    if (other === label) return;
    pairs[other] += own.length - (countBelow(own, scores[sample], false) + countBelow(own, scores[sample], true)) / 2;
  });
  return pairs;
}

/** The mean over pairs of the classes that are present (Hand and Till 2001); null with fewer than two. */
export function aucOf(truth: Int32Array, prediction: Prediction, classCount: number): number | null {
  const sizes = classSizes(truth, classCount);
  const present = [...sizes.keys()].filter((label) => sizes[label] > 0);
  if (present.length < 2) return null;
  let sum = 0;
  for (const label of present) {
    const pairs = orderedPairs(label, truth, scoresFor(label, prediction, classCount), classCount);
    for (const other of present) sum += pairs[other] / (sizes[label] * sizes[other]);
  }
  return sum / (present.length * (present.length - 1));
}

/** The spacing of a curve's points along its length of 2, which leaves about 200. */
const ROC_STEP = 0.01;

/** [false, true] positive rates of `label` against the rest. Every point that is kept lies on the full curve. */
export function rocPoints(label: number, truth: Int32Array, scores: Float64Array): [number, number][] {
  const positives = truth.filter((other) => other === label).length;
  const negatives = truth.length - positives;
  const order = Int32Array.from(truth.keys()).sort((first, second) => scores[second] - scores[first]);
  const curve: [number, number][] = [[0, 0]];
  let hits = 0;
  order.forEach((sample, position) => {
    if (truth[sample] === label) hits++;
    if (position + 1 < order.length && scores[order[position + 1]] === scores[sample]) return;
    curve.push([(position + 1 - hits) / negatives, hits / positives]);
  });
  const corners = curve.filter((point, at) => {
    if (at === 0 || at === curve.length - 1) return true;
    return !point.some((rate, axis) => rate === curve[at - 1][axis] && rate === curve[at + 1][axis]);
  });
  if (corners.length <= 2 / ROC_STEP) return corners;
  const stretch = corners.map(([x, y]) => Math.floor((x + y) / ROC_STEP));
  // Both ends of a long straight piece stay, so that no corner is cut by more than a step.
  return corners.filter((_, at) => stretch[at] !== stretch[at - 1] || stretch[at + 1] > stretch[at] + 1);
}
