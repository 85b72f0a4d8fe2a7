/** A model as named arrays, the same in MAT, NPZ and JSON. docs/exports.md lists them and gives the formulas. */
import type { Shape } from "../../../native-workers/base/samples.ts";
import type { Classifier } from "../../../native-workers/learning/types.ts";
import { matrix, topRows, transpose } from "../../../native-workers/linalg/matrix.ts";
import { svd, type Svd } from "../../../native-workers/linalg/svd.ts";
import { fields, numbers, type Numbers, scalar, type Variables } from "../../formats/arrays/write/variables.ts";
import type { Model } from "../../models/types.ts";
import { decisionVariables, pairsVariable, stackDecisions, stackedArrays } from "./decisions.ts";
import { featureVariables, inputSentences, stateVariables } from "./input.ts";

/** Relative to the largest. Scoring rounds the weights to 32 bits, so what is smaller is lost anyway. */
const LEAST_SINGULAR_VALUE = 1e-7;

/** What an export says of itself beside its numbers. Its version rises if a variable changes its meaning. */
export function describeModel({ name, classifier, preparation, origin }: Model): { settings: object; about: object } {
  const { method, parameters, featureMap, transform } = classifier;
  return {
    settings: { method, ...parameters, features: featureMap.id, scale: transform.scale },
    about: { format: "hlsmm-export", version: 1, name, origin, preparation },
  };
}

/** One array of that shape for each pair. Two classes make one pair, and then there is no axis of pairs. */
function byPair(arrays: ArrayLike<number>[], shape: number[]): Numbers {
  return arrays.length > 1 ? stackedArrays(arrays, shape) : numbers(arrays[0], shape);
}

function oneByPair(values: number[]): Numbers {
  return values.length > 1 ? numbers(values) : scalar(values[0]);
}

/** The singular triplets that count, and at least one. */
function factorsOf(W: Float64Array, [rows, columns]: Shape): Svd {
  const { values, left, right } = svd(matrix(rows, columns, W));
  const rank = Math.max(1, values.filter((value) => value > LEAST_SINGULAR_VALUE * values[0]).length);
  return { values: values.slice(0, rank), left: topRows(left, rank), right: topRows(right, rank) };
}

/** ⟨W, (X − centre) · factor⟩ + b = ⟨W · factor, X⟩ + b − ⟨W · factor, centre⟩ */
function linearVariables(weights: Float64Array[], { pairs, transform, featureShape }: Classifier): Variables {
  const { centre, factor } = transform;
  const folded = weights.map((W) => W.map((weight, entry) => weight * factor[entry]));
  const b = folded.map((W, pair) =>
    W.reduce((sum, weight, entry) => sum - weight * centre[entry], pairs[pair].decision.b),
  );
  const variables = { W: byPair(folded, featureShape), b: oneByPair(b) };
  if (pairs.length > 1) return variables;
  const { values, left, right } = factorsOf(weights[0], featureShape);
  const [U, V] = [left, right]
    .map(transpose)
    .map((factors) => numbers(factors.values, [factors.rows, factors.columns]));
  return { ...variables, U, S: numbers(values), V, b_scaled: scalar(pairs[0].decision.b) };
}

/** The input, then how to get from it to a label. */
export function modelSentences(model: Model): string[] {
  const { classes, classifier } = model;
  const { kind } = classifier.pairs[0].decision;
  const sample =
    classifier.transform.scale === "sample" ? ", once X is brought to mean 0 and variance 1 by itself" : "";
  const score =
    kind === "linear" && classes.length === 2
      ? `The score is sum(W * X) + b${sample}; above 0 means the second of the classes.`
      : "docs/exports.md has the formulas for labels, scores and probabilities. The python and matlab formats come with code.";
  return [...inputSentences(model), score];
}

export function modelVariables(model: Model): Variables {
  const { classifier } = model;
  const { transform, featureShape, pairs, priors } = classifier;
  const stacked = stackDecisions(classifier);
  const { settings, about } = describeModel(model);
  const b = oneByPair(pairs.map(({ decision }) => decision.b));
  return {
    about: fields(about),
    expects: modelSentences(model).join(" "),
    settings: fields(settings),
    classes: model.classes,
    ...featureVariables(model),
    ...stateVariables(classifier),
    fill: numbers(transform.fill, featureShape),
    scale: transform.scale,
    centre: numbers(transform.centre, featureShape),
    factor: numbers(transform.factor, featureShape),
    kind: stacked.kind,
    ...(stacked.kind === "linear"
      ? linearVariables(stacked.W, classifier)
      : { ...decisionVariables(stacked, featureShape, byPair), b }),
    pairs: pairsVariable(classifier),
    slope: oneByPair(pairs.map(({ calibration }) => calibration.slope)),
    priors: numbers(priors),
  };
}
