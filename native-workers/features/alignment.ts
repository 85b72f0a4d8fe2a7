// Recentring: each domain (a person or a session) is mapped by what its own samples teach, without their labels, and
// its own mean is subtracted. What sets one head or one day apart from another then largely drops out.
import { UserError } from "../base/errors.ts";
import { allocateSamples, readSample, type Samples, sizeOf, storedSample } from "../base/samples.ts";
import { readFilled } from "./mapping.ts";
import { featureById, fittingOf } from "./maps.ts";
import type { FeatureMap, FeatureState, SampleMap } from "./types.ts";

/** The mean of fewer samples is mostly their own signal, which subtracting it would take away. */
const FEWEST_SAMPLES = 8;

function domainMembers(indices: Iterable<number>, domains: Int32Array | undefined, noun: string): Int32Array[] {
  const members = new Map<number, number[]>();
  for (const index of indices) {
    const domain = domains?.[index] ?? 0;
    if (!members.get(domain)?.push(index)) members.set(domain, [index]);
  }
  const lists = [...members.values()].map((list) => Int32Array.from(list).sort());
  const fewest = Math.min(...lists.map(({ length }) => length));
  if (fewest >= FEWEST_SAMPLES) return lists;
  const message = `Aligning takes the mean of each ${noun}'s own samples, and needs at least ${FEWEST_SAMPLES}, but one has only ${fewest}. Give more of them together, or train without --align.`;
  throw new UserError(message, "bad-input", "align");
}

/** The second stage for one domain. One that needs labels keeps what it learned in training. */
function ownStage(
  samples: Samples,
  members: Int32Array,
  map: FeatureMap,
  trained: FeatureState,
): SampleMap | undefined {
  const { fitting } = featureById(map.id);
  if (!fitting) return undefined;
  const unlabelled = { samples, train: members, labels: new Int32Array(), classCount: 0 };
  const state = fitting.supervised ? trained : fitting.learn(unlabelled, map);
  if (!map.unfitted) return fitting.prepare(state, samples.shape, map);
  if (fitting.recentre) return fitting.recentre(state);
  throw new UserError("This method's input cannot be aligned. Leave out the method, or --align.", "bad-input", "align");
}

/** Missing values stay missing. */
function subtractMean(from: Samples, members: Int32Array, to: Samples): void {
  const [total, counts, sample] = [0, 1, 2].map(() => new Float64Array(sizeOf(from.shape)));
  for (const index of members) {
    readSample(from, index, sample);
    for (let entry = 0; entry < sample.length; entry++) {
      if (Number.isNaN(sample[entry])) continue;
      total[entry] += sample[entry];
      counts[entry]++;
    }
  }
  for (const index of members) {
    const out = storedSample(to, index);
    readSample(from, index, sample);
    for (let entry = 0; entry < sample.length; entry++) out[entry] = sample[entry] - total[entry] / counts[entry];
  }
}

/** As `secondStage`, but domain by domain. Without `domains`, all of the samples are one. */
export function alignedStage(
  samples: Samples,
  indices: Iterable<number>,
  map: FeatureMap,
  state: FeatureState,
  domains?: Int32Array,
): Samples {
  const fitting = fittingOf(map);
  const aligned = allocateSamples(samples.count, fitting?.shape?.(samples.shape, map) ?? samples.shape);
  for (const members of domainMembers(indices, domains, map.aligned ?? "session")) {
    const apply = ownStage(samples, members, map, state);
    if (apply) for (const index of members) apply(readFilled(samples, index), storedSample(aligned, index));
    // A covariance that a method takes as it is must keep its mean, now the identity.
    if (!map.unfitted) subtractMean(apply ? aligned : samples, members, aligned);
  }
  return aligned;
}
