import { allocateSamples, type Samples, type Shape, storedSample } from "../../base/samples.ts";
import { mapSamples } from "../../features/mapping.ts";
import { featureById } from "../../features/maps.ts";
import { columnsOf } from "../../features/trials.ts";
import type { FeatureMap } from "../../features/types.ts";
import { matrix } from "../../linalg/matrix.ts";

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
function meanOf(trial: ArrayLike<number>, first: number, width: number): number {
  let total = 0;
  let known = 0;
  for (let at = first; at < first + width; at++) {
    if (Number.isNaN(trial[at])) continue;
    total += trial[at];
    known++;
  }
  return total / known;
}

/** Every window's means, in one pass over each trial. */
function meansOf(trials: Samples, indices: Int32Array, { starts, width }: TimeWindows): Samples[] {
  const [channels, times] = trials.shape;
  const all = starts.map(() => allocateSamples(trials.count, [channels, 1]));
  for (const index of indices) {
    const trial = storedSample(trials, index);
    for (let channel = 0; channel < channels; channel++) {
      for (let window = 0; window < starts.length; window++) {
        all[window].values[index * channels + channel] = meanOf(trial, channel * times + starts[window], width);
      }
    }
  }
  const { origin } = trials;
  if (!origin) return all;
  const originAt = (start: number): Float64Array =>
    Float64Array.from({ length: channels }, (_, channel) => meanOf(origin, channel * times + start, width));
  return all.map((means, window) => ({ ...means, origin: originAt(starts[window]) }));
}

/** The first stage of the features of the short trials from `start`. */
function cropped(trials: Samples, indices: Int32Array, start: number, width: number, map: FeatureMap): Samples {
  const feature = featureById(map.id);
  const shape: Shape = [trials.shape[0], width];
  const apply = feature.prepare?.(shape, map) ?? ((cut, out) => out.set(cut));
  return mapSamples(trials, indices, feature.shape(shape, map), (trial, out) =>
    apply(columnsOf(matrix(...trials.shape, trial), [start, start + width]).values, out),
  );
}

/** Gives a window's features by its position, for the trials at `indices`, each in its old place. */
export function windowFeatures(
  trials: Samples,
  indices: Int32Array,
  windows: TimeWindows,
  map: FeatureMap,
): (window: number) => Samples {
  const means = windows.averaged ? meansOf(trials, indices, windows) : [];
  return (window) => means[window] ?? cropped(trials, indices, windows.starts[window], windows.width, map);
}
