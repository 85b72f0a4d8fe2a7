import { UserError } from "../base/errors.ts";
import { range, type Samples, type Shape } from "../base/samples.ts";
import { cca } from "./cca.ts";
import { covariance } from "./covariance.ts";
import { deep } from "./deep.ts";
import { evoked } from "./evoked.ts";
import { fbcsp } from "./fbcsp.ts";
import { filterBank } from "./filter-bank.ts";
import { hog } from "./hog.ts";
import { lbp } from "./lbp.ts";
import { mapSamples } from "./mapping.ts";
import { raw } from "./raw.ts";
import { spectrum } from "./spectrum.ts";
import type { Feature, FeatureAxes, FeatureMap, Fitting } from "./types.ts";
import { xdawn } from "./xdawn.ts";

/** Every feature, in the order of forms and help. */
export const FEATURES: Feature[] = [raw, covariance, filterBank, evoked, spectrum, fbcsp, xdawn, cca, hog, lbp, deep];

export function featureById(id: string): Feature {
  const feature = FEATURES.find((each) => each.id === id);
  if (feature) return feature;
  const ids = FEATURES.map((each) => each.id).join(", ");
  throw new UserError(`There are no features "${id}". The features are: ${ids}.`, "bad-input", "features");
}

export function fittingOf(map: FeatureMap): Fitting | undefined {
  return map.unfitted ? undefined : featureById(map.id).fitting;
}

/** That of the matrix that a solver sees. Throws a UserError where the features do not suit the samples. */
export function featureShape(input: Shape, map: FeatureMap): Shape {
  const first = featureById(map.id).shape(input, map);
  return fittingOf(map)?.shape?.(first, map) ?? first;
}

/** The shape of each array that the map learns. */
export function stateShapes(input: Shape, map: FeatureMap): Record<string, number[]> {
  return fittingOf(map)?.arrays(featureById(map.id).shape(input, map), map) ?? {};
}

export function featureAxes(input: Shape, map: FeatureMap): FeatureAxes {
  return featureById(map.id).axes(input, map);
}

/** The first stage; `samples` itself where the map has none. */
export function mapFeatures(samples: Samples, map: FeatureMap): Samples {
  const feature = featureById(map.id);
  const apply = feature.prepare?.(samples.shape, map);
  return apply ? mapSamples(samples, range(0, samples.count), feature.shape(samples.shape, map), apply) : samples;
}
