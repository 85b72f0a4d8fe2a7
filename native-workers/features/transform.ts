import type { Samples } from "../base/samples.ts";
import { alignedStage } from "./alignment.ts";
import { mapSamples } from "./mapping.ts";
import { fittingOf } from "./maps.ts";
import { learnScaling } from "./scaling.ts";
import type { FeatureMap, FeatureState, ScaleId, Training, Transform } from "./types.ts";

/**
 * Learns from `train` alone. A second stage costs too much to repeat on every read, so `unscaled` holds its result
 * for `train` and `others`.
 */
export function learnTransform(
  training: Training,
  others: Int32Array,
  map: FeatureMap,
  scale: ScaleId,
): { transform: Transform; unscaled: Samples } {
  const { samples, train, domains } = training;
  const state = fittingOf(map)?.learn(training, map) ?? {};
  const unscaled = secondStage(samples, [...train, ...others], map, state, domains);
  return { transform: { state, ...learnScaling(unscaled, train, scale) }, unscaled };
}

/** The samples at `indices` after the map's fitting, each in its old place; `samples` itself where it has none. */
export function secondStage(
  samples: Samples,
  indices: Iterable<number>,
  map: FeatureMap,
  state: FeatureState,
  domains?: Int32Array,
): Samples {
  if (map.aligned) return alignedStage(samples, indices, map, state, domains);
  const fitting = fittingOf(map);
  if (!fitting) return samples;
  const shape = fitting.shape?.(samples.shape, map) ?? samples.shape;
  return mapSamples(samples, indices, shape, fitting.prepare(state, samples.shape, map));
}
