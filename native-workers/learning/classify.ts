import { range, type Samples } from "../base/samples.ts";
import { scaledSource } from "../features/scaling.ts";
import { secondStage } from "../features/transform.ts";
import { joined } from "../linalg/vectors.ts";
import { decide } from "../solvers/decisions.ts";
import { couple } from "./multiclass/coupling.ts";
import { noveltyOf } from "./novelty.ts";
import type { Classifier, Prediction } from "./types.ts";

/** Bounds the pairs' decision values that are held at once, as 200 classes make 19,900 pairs. */
const DECISION_VALUES = 4e6;
const BATCH_SAMPLES = 4096;

export function batchesOf(indices: Int32Array, pairCount: number): Int32Array[] {
  const size = Math.min(BATCH_SAMPLES, Math.ceil(DECISION_VALUES / pairCount));
  return Array.from({ length: Math.ceil(indices.length / size) }, (_, at) => indices.slice(at * size, (at + 1) * size));
}

export function joinPredictions(batches: Prediction[]): Prediction {
  return {
    labels: Int32Array.from(batches.flatMap(({ labels }) => [...labels])),
    scores: joined(batches.map(({ scores }) => scores)),
    probabilities: joined(batches.map(({ probabilities }) => probabilities)),
  };
}

/** `samples` have been through the feature map's first stage. `domains` tell an aligned model whose each one is. */
export function classify(
  { featureMap, transform, pairs, priors, novelty }: Classifier,
  samples: Samples,
  domains?: Int32Array,
): Prediction {
  const all = range(0, samples.count);
  const unscaled = secondStage(samples, all, featureMap, transform.state, domains);
  const decisions = pairs.map(({ decision }) => decision);
  const prediction = joinPredictions(
    batchesOf(all, pairs.length).map((batch) =>
      couple(pairs, priors, decide(decisions, scaledSource(unscaled, transform, batch))),
    ),
  );
  return { ...prediction, ...(novelty && { novelty: noveltyOf(novelty, scaledSource(unscaled, transform, all)) }) };
}
