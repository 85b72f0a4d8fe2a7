import { range, type Samples } from "../../base/samples.ts";
import { type Component, type Explanation, peakSign, strongest, unit } from "../../features/components.ts";
import { featureById } from "../../features/maps.ts";
import { scaledSource } from "../../features/scaling.ts";
import { secondStage } from "../../features/transform.ts";
import type { Evidence, Transform } from "../../features/types.ts";
import { matrix, rowOf, transposeMultiply } from "../../linalg/matrix.ts";
import { svd } from "../../linalg/svd.ts";
import { TrainingSet } from "../../linalg/training-set.ts";
import { dot, sum } from "../../linalg/vectors.ts";
import type { LinearDecision } from "../../solvers/types.ts";
import { pairsOf } from "../multiclass/pairs.ts";
import { thinned } from "../tuning/inner-folds.ts";
import type { Classifier, FitRequest } from "../types.ts";

/** Enough of a pair's samples to estimate a pattern. */
const PATTERN_SAMPLES = 2000;
/** Entries whose spreads are within this ratio are taken to share a unit. */
const SAME_UNIT = 30;

/** For each pair of classes, what its decision weighs and what that looks like in the data; null for a kernel method. */
export function explain(
  { featureMap: map, transform, pairs, classCount }: Classifier,
  { samples, hints, labels, train, domains }: Pick<FitRequest, "samples" | "hints" | "labels" | "train" | "domains">,
  imported: Samples,
): (Explanation | null)[] {
  const feature = featureById(map.id);
  return pairsOf(train, labels, classCount).map((pair, position) => {
    const { decision } = pairs[position];
    if (decision.kind === "kernel") return null;
    const evidence = { ...thinned(pair, PATTERN_SAMPLES, 0), map, hints, transform, imported, samples, domains };
    if (feature.explain) return feature.explain(decision, evidence);
    return decision.kind === "linear" ? explainWeights(decision, evidence) : null;
  });
}

/**
 * A component's output is s = uᵀXv. Its pattern is the covariance of X with s (Haufe et al. 2014),
 * given here as that matrix's leading pair of singular vectors.
 */
function explainWeights(
  { shape, W }: LinearDecision,
  { map, transform, samples: mapped, indices, domains }: Evidence,
): Explanation {
  const { values, left, right } = svd(matrix(...shape, W));
  const spreads = spreadsInOwnUnit(transform);
  const unscaled = secondStage(mapped, map.aligned ? range(0, mapped.count) : indices, map, transform.state, domains);
  const samples = new TrainingSet(scaledSource(unscaled, transform, indices));
  try {
    const components = strongest(values).map((k): Component => {
      const [u, v] = [rowOf(left, k), rowOf(right, k)];
      const output = samples.scores(transposeMultiply(matrix(1, u.length, u), matrix(1, v.length, v)).values);
      const mean = sum(output) / output.length;
      const covariance = samples.combine(output.map((value) => value - mean));
      const pattern = svd(
        matrix(
          ...shape,
          covariance.map((value, entry) => value * spreads[entry]),
        ),
        1,
      );
      const sign = peakSign(pattern.left.values);
      const filterSign = dot(u, pattern.left.values) * sign < 0 ? -1 : 1;
      return {
        strength: values[k],
        left: unit(u, filterSign),
        right: unit(v, filterSign),
        leftPattern: unit(pattern.left.values, sign),
        rightPattern: unit(pattern.right.values, sign),
        sign: 1,
      };
    });
    return { shape, W, singularValues: values, components };
  } finally {
    samples.close();
  }
}

/** What undoes the scaling in a pattern. Entries in different units stay scaled, or the largest unit would be all there is to see. */
function spreadsInOwnUnit({ factor }: Transform): Float64Array {
  const varying = factor.filter((value) => value > 0).sort();
  const [least, most] = [varying[0], varying[varying.length - 1]];
  return factor.map((value) => (value > 0 && most < SAME_UNIT * least ? least / value : 1));
}
