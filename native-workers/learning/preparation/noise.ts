import { UserError } from "../../base/errors.ts";
import { Random } from "../../base/random.ts";
import type { Noise } from "../types.ts";

/** An outlier's entries are this many times the data's spread. */
const OUTLIER_SIZE = 10;

/** Noise on the values, ready to be drawn for any sample on any thread. */
export type AddedNoise =
  | { kind: "gaussian" | "salt-pepper"; level: number; seed: number }
  | { kind: "outlier"; seed: number; corrupted: Set<number>; centre: Float64Array; deviation: number };

/** Exactly that share of the training part, the same for every method. A higher level takes in a lower one's. */
function corruptedAmong(train: Int32Array, noise: Noise, seed: number): Int32Array {
  return new Random(seed, noise.kind).shuffle(train.slice()).subarray(0, Math.round(noise.level * train.length));
}

export function checkNoise(noise: Noise | null): void {
  if (noise === null || noise.kind === "gaussian" || noise.level <= 1) return;
  throw new UserError(
    `The level of ${noise.kind} noise is a share from 0 to 1, not ${noise.level}. Write 0.2 for 20%.`,
    "bad-input",
    "noise",
  );
}

/** The labels as the fit is to see them. A flipped one becomes any other class with equal chance. */
export function noisyLabels(
  labels: Int32Array,
  classCount: number,
  train: Int32Array,
  noise: Noise | null,
  seed: number,
): Int32Array {
  if (noise?.kind !== "label-flip") return labels;
  const flipped = labels.slice();
  const random = new Random(seed, "wrong labels");
  for (const index of corruptedAmong(train, noise, seed)) {
    flipped[index] = (labels[index] + 1 + random.below(classCount - 1)) % classCount;
  }
  return flipped;
}

/** `measure` gives the clean training part's mean matrix and the root mean square of its entries about that. */
export function planNoise(
  noise: Noise | null,
  train: Int32Array,
  seed: number,
  measure: () => { centre: Float64Array; deviation: number },
): AddedNoise | null {
  if (noise === null || noise.level === 0 || noise.kind === "label-flip") return null;
  if (noise.kind !== "outlier") return { kind: noise.kind, level: noise.level, seed };
  return { kind: "outlier", seed, corrupted: new Set(corruptedAmong(train, noise, seed)), ...measure() };
}

/** Adds noise to one scaled sample in place. The draw follows from its index, so every read gives the same values. */
export function addNoise(added: AddedNoise, index: number, sample: Float32Array): void {
  if (added.kind === "outlier" && !added.corrupted.has(index)) return;
  const random = new Random(added.seed, added.kind, index);
  if (added.kind === "outlier") {
    sample.set(added.centre.map((centre) => centre + OUTLIER_SIZE * added.deviation * random.normal()));
  } else if (added.kind === "gaussian") {
    for (let entry = 0; entry < sample.length; entry++) sample[entry] += added.level * random.normal();
  } else {
    for (let entry = 0; entry < sample.length; entry++) {
      const draw = random.uniform();
      if (draw < added.level) sample[entry] = draw < added.level / 2 ? 1 : -1;
    }
  }
}
