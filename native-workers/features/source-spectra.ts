import { UserError } from "../base/errors.ts";
import { type Samples } from "../base/samples.ts";
import { type Matrix, matrix, multiply, rowOf } from "../linalg/matrix.ts";
import { addScaled, joined } from "../linalg/vectors.ts";
import type { Component } from "./components.ts";
import { readFilled } from "./mapping.ts";
import { frequenciesOf, spectrum, spectrumMap } from "./spectrum.ts";
import type { Evidence, FeatureMap } from "./types.ts";

/** Of each class: enough for a smooth mean. */
const MOST_TRIALS = 200;
const DECIBELS = 10 / Math.LN10;

/** A covariance says where a source lies, and not which rhythm it carries. This adds each filter's output spectrum. */
export function withSpectra(components: Component[], { hints, imported, indices, y }: Evidence): Component[] {
  const map = spectrumMap(hints);
  const frequencies = hints.rate && frequenciesIfAny(imported, map);
  if (!frequencies || components.length === 0) return components;
  const filters = matrix(components.length, imported.shape[0], joined(components.map(({ left }) => left)));
  const [negative, positive] = [-1, 1].map((sign) => {
    const members = indices.filter((_, at) => y[at] === sign);
    const stride = Math.ceil(members.length / MOST_TRIALS);
    const some = members.filter((_, at) => at % stride === 0);
    return meanDecibels(filters, imported, some, map);
  });
  return components.map((component, k): Component => ({
    ...component,
    spectra: { frequencies, negative: rowOf(negative, k).slice(), positive: rowOf(positive, k).slice() },
  }));
}

/** None where the trials are too short for a spectrum. */
function frequenciesIfAny({ shape }: Samples, map: FeatureMap): number[] | undefined {
  try {
    return frequenciesOf(shape, map).values;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** filters × frequencies: a mean of logarithms, which one trial with an artefact cannot dominate. */
function meanDecibels(filters: Matrix, trials: Samples, chosen: Int32Array, map: FeatureMap): Matrix {
  const mean = matrix(filters.rows, frequenciesOf(trials.shape, map).values.length);
  const apply = spectrum.prepare([filters.rows, trials.shape[1]], map);
  const spectra = Array.from(chosen, (index) => {
    const out = new Float32Array(mean.values.length);
    apply(multiply(filters, matrix(...trials.shape, readFilled(trials, index))).values, out);
    return Float64Array.from(out);
  });
  // A flat trial has no spectrum.
  const known = spectra.filter((each) => !each.includes(NaN));
  for (const each of known) addScaled(mean.values, DECIBELS / known.length, each);
  return mean;
}
