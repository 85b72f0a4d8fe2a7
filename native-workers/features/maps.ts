import { allocateSamples, readSample, sizeOf, storedSample, type Samples, type Shape } from "../base/samples.ts";
import { covariance } from "./covariance.ts";
import { hog } from "./hog.ts";
import { lbp } from "./lbp.ts";
import { spectrum } from "./spectrum.ts";
import type { DataHints, Feature, FeatureAxes, FeatureId, FeatureMap } from "./types.ts";

const FEATURES: Record<Exclude<FeatureId, "raw">, Feature> = { covariance, spectrum, hog, lbp };

/** Hz: theta to low gamma, above drift and blinks and below the mains. */
const USUAL_BAND: [number, number] = [4, 44];

/** Throws a UserError where the features do not suit the samples. */
export function featureMapOf(id: FeatureId, hints: DataHints, shape: Shape): FeatureMap {
  const map: FeatureMap = { id };
  if (id === "spectrum" && hints.rate)
    Object.assign(map, { rate: hints.rate, band: spectrumBand(hints.rate, hints.band) });
  if ((id === "hog" || id === "lbp") && hints.planes) map.planes = hints.planes;
  featureShape(shape, map);
  return map;
}

/** The usual band inside the pass band, unless the filter or the rate shows that the interest lies elsewhere. */
function spectrumBand(rate: number, passBand: [number, number] = [0, Infinity]): [number, number] {
  const [low, high] = [passBand[0], Math.min(passBand[1], rate / 2)];
  const usual: [number, number] = [Math.max(low, USUAL_BAND[0]), Math.min(high, USUAL_BAND[1])];
  return usual[1] - usual[0] >= Math.min((high - low) / 2, 20) ? usual : [low, high];
}

export function featureShape(shape: Shape, map: FeatureMap): Shape {
  return map.id === "raw" ? shape : FEATURES[map.id].shape(shape, map);
}

export function featureAxes(shape: Shape, map: FeatureMap): FeatureAxes {
  return map.id === "raw" ? {} : FEATURES[map.id].axes(shape, map);
}

export function mapFeatures(samples: Samples, map: FeatureMap): Samples {
  if (map.id === "raw") return samples;
  const mapped = allocateSamples(samples.count, featureShape(samples.shape, map));
  const apply = FEATURES[map.id].prepare(samples.shape, map);
  const sample = new Float64Array(sizeOf(samples.shape));
  for (let index = 0; index < samples.count; index++) {
    readSample(samples, index, sample);
    if (sample.includes(NaN)) fillFromRows(sample, samples.shape[1]);
    apply(sample, storedSample(mapped, index));
  }
  return mapped;
}

/** A feature map may not learn from other samples, so a missing value takes the mean of its own row. */
function fillFromRows(sample: Float64Array, columns: number): void {
  for (let start = 0; start < sample.length; start += columns) {
    const row = sample.subarray(start, start + columns);
    const known = row.filter((value) => !Number.isNaN(value));
    const mean = known.reduce((sum, value) => sum + value / known.length, 0);
    row.set(row.map((value) => (Number.isNaN(value) ? mean : value)));
  }
}
