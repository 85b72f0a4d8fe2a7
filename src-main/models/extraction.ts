/** The one way from samples as imported to the first stage of their features. */
import { UserError } from "../../native-workers/base/errors.ts";
import type { Samples } from "../../native-workers/base/samples.ts";
import type { DeepMap } from "../../native-workers/features/deep.ts";
import { mapFeatures } from "../../native-workers/features/maps.ts";
import type { FeatureMap } from "../../native-workers/features/types.ts";
import type { Classifier } from "../../native-workers/learning/types.ts";
import { dimensions } from "../base/words.ts";
import type { Passing } from "./deep-features.ts";

export interface Extraction extends Passing {
  signal?: AbortSignal;
  /** Runs a feature's own `prepare` on another thread. Without it, that runs here. */
  compute?: (input: { samples: Samples; map: FeatureMap }) => Promise<Samples>;
  /** The same for an extractor. */
  extract?: (input: { samples: Samples; map: FeatureMap }) => Promise<Samples>;
}

type Extractor = (samples: Samples, map: FeatureMap, extraction: Extraction) => Promise<Samples>;

/** By the feature's id: the first stages that need files or a cache, which native-workers may not touch. */
const EXTRACTORS: Partial<Record<string, Extractor>> = {
  deep: async (samples, map, passing) =>
    (await import("./deep-features.ts")).deepFeatures(samples, map as DeepMap, passing),
};

export async function extractFeatures(
  samples: Samples,
  map: FeatureMap,
  extraction: Extraction = {},
): Promise<Samples> {
  const extractor = EXTRACTORS[map.id];
  if (extractor) return extraction.extract?.({ samples, map }) ?? extractor(samples, map, extraction);
  return extraction.compute?.({ samples, map }) ?? mapFeatures(samples, map);
}

/** New samples, as `classify` takes them. */
export async function featuresFor(
  { inputShape, featureMap }: Classifier,
  samples: Samples,
  extraction?: Extraction,
): Promise<Samples> {
  if (samples.shape.join() === inputShape.join()) return extractFeatures(samples, featureMap, extraction);
  throw new UserError(
    `The model takes ${dimensions(inputShape)} matrices, but these are ${dimensions(samples.shape)}. Prepare them as its training data were.`,
  );
}
