import type { Shape } from "../../base/samples.ts";
import { featureMapOf } from "../../features/maps.ts";
import type { DataHints, FeatureMap } from "../../features/types.ts";
import { methodById } from "../../solvers/methods.ts";
import type { ModelOptions } from "../types.ts";

/** Throws a UserError where the features do not suit the samples. */
export function chooseFeatureMap(methodId: string, options: ModelOptions, hints: DataHints, shape: Shape): FeatureMap {
  const id = methodById(methodId).input ? "covariance" : (options.features ?? hints.features ?? "raw");
  return featureMapOf(id, hints, shape);
}
