import { allocateSamples, type Samples, type Shape, sizeOf, storedSample } from "../../base/samples.ts";
import { mapSamples } from "../../features/mapping.ts";
import { featureById } from "../../features/maps.ts";
import type { FeatureMap } from "../../features/types.ts";

/** A window that slides over trials of channels × times. Positions and lengths count columns. */
export interface TimeWindows {
  starts: number[];
  width: number;
  /** Whether a window is reduced to each channel's mean. Otherwise it is a short trial. */
  averaged: boolean;
}

export function windowShape([channels]: Shape, { width, averaged }: TimeWindows): Shape {
  return [channels, averaged ? 1 : width];
}

/** Missing values count in no mean. */
function cutInto(
  out: Float32Array | Float64Array,
  trial: ArrayLike<number>,
  times: number,
  start: number,
  windows: TimeWindows,
): void {
  const { width, averaged } = windows;
  for (let first = start, to = 0; first < trial.length; first += times) {
    let total = 0;
    let known = 0;
    for (let at = first; at < first + width; at++) {
      if (!averaged) out[to++] = trial[at];
      else if (!Number.isNaN(trial[at])) {
        total += trial[at];
        known++;
      }
    }
    if (averaged) out[to++] = total / known;
  }
}

/** The first stage of the features of the window at `start`, for the trials at `indices`, each in its old place. */
export function windowFeatures(
  trials: Samples,
  indices: Int32Array,
  start: number,
  windows: TimeWindows,
  map: FeatureMap,
): Samples {
  const [, times] = trials.shape;
  const cut = allocateSamples(trials.count, windowShape(trials.shape, windows));
  for (const index of indices) cutInto(storedSample(cut, index), storedSample(trials, index), times, start, windows);
  if (trials.origin) {
    cut.origin = new Float64Array(sizeOf(cut.shape));
    cutInto(cut.origin, trials.origin, times, start, windows);
  }
  const feature = featureById(map.id);
  const apply = feature.prepare?.(cut.shape, map);
  return apply ? mapSamples(cut, indices, feature.shape(cut.shape, map), apply) : cut;
}
