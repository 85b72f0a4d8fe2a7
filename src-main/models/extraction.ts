/** The one way from samples as imported to the first stage of their features. */
import { UserError } from "../../native-workers/base/errors.ts";
import type { Samples } from "../../native-workers/base/samples.ts";
import { mapFeatures } from "../../native-workers/features/maps.ts";
import type { FeatureMap } from "../../native-workers/features/types.ts";
import type { Classifier } from "../../native-workers/learning/types.ts";
import { dimensions } from "../base/words.ts";

export interface Extraction {
  signal?: AbortSignal;
  progress?: (text: string, fraction: number | null) => void;
  /** Runs a feature's own `prepare` on another thread. Without it, that runs here. */
  compute?: (input: { samples: Samples; map: FeatureMap }) => Promise<Samples>;
}

type Extractor = (samples: Samples, map: FeatureMap, extraction: Extraction) => Promise<Samples>;

/** By the feature's id: the first stages that need files or a cache, which native-workers may not touch. */
const EXTRACTORS: Partial<Record<string, Extractor>> = {};

export async function extractFeatures(
  samples: Samples,
  map: FeatureMap,
  extraction: Extraction = {},
): Promise<Samples> {
  return (
    EXTRACTORS[map.id]?.(samples, map, extraction) ??
    extraction.compute?.({ samples, map }) ??
    mapFeatures(samples, map)
  );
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
