import type { PairModel, Prediction } from "../types.ts";

export function sigmoid(value: number): number {
  return 1 / (1 + Math.exp(-value));
}

/** log(exp(a) + exp(b)), without overflow. */
function logSum(a: number, b: number): number {
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/**
 * From the pairs' decision values (samples × pairs) to labels, scores and probabilities.
 * With zₖⱼ the calibrated log odds of class k against j, class k's score is −log Σⱼ exp(−zₖⱼ), and its probability
 * is proportional to its prior times the sigmoid of that (Price, Knerr, Personnaz and Dreyfus 1995).
 */
export function couple(pairs: PairModel[], priors: Float64Array, decisions: Float64Array): Prediction {
  const classCount = priors.length;
  const count = decisions.length / pairs.length;
  const labels = new Int32Array(count);
  const scores = new Float64Array(count * classCount);
  const probabilities = new Float64Array(count * classCount);
  const against = new Float64Array(classCount);
  for (let sample = 0; sample < count; sample++) {
    against.fill(-Infinity);
    pairs.forEach(({ negative, positive, calibration }, pair) => {
      const odds = calibration.slope * decisions[sample * pairs.length + pair];
      against[positive] = logSum(against[positive], -odds);
      against[negative] = logSum(against[negative], odds);
    });
    labels[sample] = against.indexOf(Math.min(...against));
    // Relative to the winner, so that a sample which every class rejects does not give 0 / 0.
    const least = logSum(0, against[labels[sample]]);
    const shares = against.map((value, label) => priors[label] * Math.exp(least - logSum(0, value)));
    const total = shares.reduce((sum, share) => sum + share);
    for (let label = 0; label < classCount; label++) {
      scores[sample * classCount + label] = -against[label];
      probabilities[sample * classCount + label] = shares[label] / total;
    }
  }
  return { labels, scores: classCount === 2 ? decisions : scores, probabilities };
}
