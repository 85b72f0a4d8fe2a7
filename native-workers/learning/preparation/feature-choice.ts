import type { Shape } from "../../base/samples.ts";
import { featureById, featureShape } from "../../features/maps.ts";
import type { DataHints, FeatureMap } from "../../features/types.ts";
import { methodById } from "../../solvers/methods.ts";
import type { ModelOptions } from "../types.ts";

/** Throws a UserError where the features do not suit the samples. */
export function chooseFeatureMap(
  methodId: string,
  options: ModelOptions,
  hints: DataHints,
  shape: Shape,
  classCount = 2,
): FeatureMap {
  const choice = methodById(methodId).input ?? { id: options.features ?? hints.features ?? "raw" };
  const map = { ...choice, ...featureById(choice.id).configure?.({ hints, options, shape, classCount }) };
  featureShape(shape, map);
  return map;
}
