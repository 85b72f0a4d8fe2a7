/** Where in a picture a model of deep features finds its evidence. */
import { UserError } from "../../native-workers/base/errors.ts";
import { allocateSamples, type Samples, sizeOf } from "../../native-workers/base/samples.ts";
import { combineRows, fineGrid } from "../../native-workers/features/backbone.ts";
import { type DeepMap, isDeep, mixing } from "../../native-workers/features/deep.ts";
import { splitter } from "../../native-workers/features/deep-evidence.ts";
import { classify } from "../../native-workers/learning/index.ts";
import type { Classifier } from "../../native-workers/learning/types.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { Embedder } from "../backbones/embedder.ts";
import { defaultThreads } from "../base/thread-count.ts";
import { type Passing, pictureOf } from "./deep-features.ts";
import type { Model } from "./types.ts";

export interface Embedded {
  index: number;
  /** The picture's file. */
  file: Uint8Array;
  embedding: Float32Array;
}

/** score = Σ positions + token + offset, and a positive number speaks for `predicted`. */
export interface Terms {
  predicted: string;
  /** The class that it is weighed against: its own where that was missed, or else the runner-up. */
  rival: string;
  score: number;
  /** On the fine grid, row by row. */
  positions: number[];
  /** The share of the token, which describes the picture as a whole. */
  token: number;
  offset: number;
}

/** Throws unless the model's score is a sum over positions. */
export function deepMapOf({ featureMap, pairs, method }: Classifier): DeepMap {
  if (!isDeep(featureMap))
    throw new UserError("Evidence is drawn for models of deep features. Train one with --features deep.");
  if (pairs[0].decision.kind === "linear") return featureMap;
  const cause = `The score of ${methodById(method).label} is no sum over positions, so it has no evidence map`;
  throw new UserError(`${cause}. HL-SMM and the other linear methods have one.`);
}

export async function embedAll(
  samples: Samples,
  indices: number[],
  map: DeepMap,
  { progress, threads }: Passing,
): Promise<Embedded[]> {
  const embedder = new Embedder(map.backbone, threads ?? defaultThreads());
  const embedded: Embedded[] = [];
  try {
    for (const index of indices) {
      progress?.("Finding the evidence", embedded.length / indices.length);
      const file = await pictureOf(samples, index, map);
      embedded.push({ index, file, embedding: await embedder.embed(file) });
    }
    return embedded;
  } finally {
    await embedder.close();
  }
}

/** `truth` is the picture's own class, where it has one. */
export function termsOf({ classes, classifier }: Model, embedding: Float32Array, truth: string | null): Terms {
  const map = deepMapOf(classifier);
  const features = allocateSamples(1, classifier.featureShape);
  combineRows(mixing(map), embedding, features.values);
  const { labels, probabilities } = classify(classifier, features);
  const [best] = labels;
  const others = [...classes.keys()].filter((label) => label !== best);
  const rival =
    others.find((label) => classes[label] === truth) ??
    others.reduce((first, label) => (probabilities[label] > probabilities[first] ? label : first));
  const { decision } = classifier.pairs.filter(({ negative, positive }) =>
    [best, rival].every((label) => label === negative || label === positive),
  )[0];
  if (decision.kind !== "linear") throw new Error("The pairs' decisions differ in kind.");
  const sign = Math.sign(best - rival);
  const shares = splitter(decision.W, map, classifier.transform)(embedding).map((share) => sign * share);
  const [count, offset] = [sizeOf(fineGrid(map.backbone)), sign * decision.b];
  return {
    predicted: classes[best],
    rival: classes[rival],
    score: shares.reduce((total, share) => total + share, offset),
    positions: shares.slice(0, count),
    token: shares[count] ?? 0,
    offset,
  };
}
