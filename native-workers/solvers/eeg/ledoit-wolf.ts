import type { TrainingSet } from "../../linalg/training-set.ts";
import { dot, sum } from "../../linalg/vectors.ts";

/** The side of the largest matrix of products that is held at once. */
const BLOCK = 1024;

/**
 * For centred samples with covariance S, the estimate (1 − shrinkage) · S + shrinkage · level · I of Ledoit and Wolf
 * (2004). S itself is never formed where it would be large.
 */
export function ledoitWolf(samples: TrainingSet): { shrinkage: number; level: number } {
  const { count, size } = samples;
  const norms = samples.squaredNorms();
  const level = sum(norms) / (count * size);
  const squares = squaredProducts(samples) / count ** 2;
  const noise = (dot(norms, norms) / count - squares) / count;
  const distanceToTarget = squares - size * level ** 2;
  return { shrinkage: noise > 0 ? noise / Math.max(noise, distanceToTarget) : 0, level };
}

/** ‖AᵀA‖², which equals ‖AAᵀ‖². */
function squaredProducts(samples: TrainingSet): number {
  const squared = ({ values }: { values: Float64Array }): number => dot(values, values);
  if (samples.size <= Math.min(samples.count, BLOCK)) return squared(samples.scatter());
  let total = 0;
  for (let top = 0; top < samples.count; top += BLOCK) {
    const rows = samples.all.subarray(top, top + BLOCK);
    total += squared(samples.gram(rows));
    for (let left = 0; left < top; left += BLOCK) {
      total += 2 * squared(samples.cross(rows, samples.all.subarray(left, left + BLOCK)));
    }
  }
  return total;
}
