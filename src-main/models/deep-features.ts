/** From samples to their deep features, by way of the cache and the network. */
import { allocateSamples, range, readSample, type Samples, storedSample } from "../../native-workers/base/samples.ts";
import { combineRows } from "../../native-workers/features/backbone.ts";
import { deep, type DeepMap, mixing } from "../../native-workers/features/deep.ts";
import { Embedder } from "../backbones/embedder.ts";
import { defaultThreads } from "../base/thread-count.ts";
import { counted } from "../base/words.ts";
import { readOriginal, verifyOriginals } from "../data/originals.ts";
import { matrixAsFile } from "../formats/images/rgb.ts";

export interface Passing {
  progress?: (text: string, fraction: number | null) => void;
  /** For the network. */
  threads?: number;
}

/** A sample as the picture file that the network is shown. */
export async function pictureOf(samples: Samples, index: number, map: DeepMap): Promise<Uint8Array> {
  if (samples.originals && map.originals) return readOriginal(samples.originals, index);
  const { planes = 1 } = map;
  return matrixAsFile(readSample(samples, index), [samples.shape[0], samples.shape[1] / planes], planes);
}

/** Those in the cache come first, so that the progress and the time left are those of the network alone. */
export async function deepFeatures(samples: Samples, map: DeepMap, { progress, threads }: Passing): Promise<Samples> {
  const features = allocateSamples(samples.count, deep.shape(samples.shape, map));
  const [embedder, weights] = [new Embedder(map.backbone, threads ?? defaultThreads()), mixing(map)];
  const missing: number[] = [];
  try {
    progress?.("Looking for the pictures in the cache", null);
    if (samples.originals && map.originals) await verifyOriginals(samples.originals);
    for (const index of range(0, samples.count)) {
      const embedding = embedder.cached(await pictureOf(samples, index, map));
      if (embedding) combineRows(weights, embedding, storedSample(features, index));
      else missing.push(index);
    }
    const stage = `Passing ${counted(missing.length, "picture")} through ${map.backbone.name}`;
    for (const [done, index] of missing.entries()) {
      // The first pass takes longer, as it opens the network.
      progress?.(stage, done > 0 ? done / missing.length : null);
      combineRows(weights, await embedder.embed(await pictureOf(samples, index, map)), storedSample(features, index));
    }
    return features;
  } finally {
    await embedder.close();
  }
}
