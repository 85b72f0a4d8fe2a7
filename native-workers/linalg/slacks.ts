import { type Arena, kernels } from "./heap.ts";

/** σ · Σ weightᵢ · min(max(vᵢ, 0), cutoff)², over the slacks vᵢ = 1 − yᵢ · scoreᵢ. */
export interface CappedSquaredHinge {
  y: Float64Array;
  weights: Float64Array;
  sigma: number;
  /** Infinity sets nothing aside. */
  cutoff: number;
}

/** The samples that pull on W, and λᵢyᵢ = 2σᵢvᵢyᵢ for each. */
export interface Active {
  samples: Int32Array;
  multipliers: Float64Array;
}

/** The slacks of a model that moves along one direction after another. They live in `arena`. */
export interface MovingSlacks {
  readonly values: Float64Array;
  /** Valid until the next call. */
  active(): Active;
  /** Turns to the direction that has these scores and this b. */
  turnTo(scores: Float64Array, b: number): void;
  /** The loss's slope and curvature t along the direction, with the samples now set aside held and no others joining. */
  derivatives(t: number): [number, number];
  /** Goes t along the direction, and gives the loss there. */
  move(t: number): number;
}

export function movingSlacks(arena: Arena, start: Float64Array, loss: CappedSquaredHinge): MovingSlacks {
  const { sigma, cutoff } = loss;
  const count = start.length;
  const n = count + (count % 2);
  const padded = (values: Float64Array): Float64Array => {
    const copy = arena.unfilledF64(n).fill(0, count);
    copy.set(values);
    return copy;
  };
  const [values, rates, multipliers] = [padded(start), arena.f64(n), arena.unfilledF64(n)];
  const [samples, sums] = [arena.i32(n), arena.f64(2)];
  const [v, r, y, weights] = [values, rates, padded(loss.y), padded(loss.weights)].map((each) => each.byteOffset);
  return {
    values: values.subarray(0, count),
    active() {
      const lists = [samples.byteOffset, multipliers.byteOffset] as const;
      const found = kernels().listActive(v, y, weights, count, cutoff, 2 * sigma, ...lists);
      return { samples: samples.subarray(0, found), multipliers: multipliers.subarray(0, found) };
    },
    turnTo(scores, b) {
      rates.set(scores);
      kernels().scoresToRates(r, y, n, b);
    },
    derivatives(t) {
      kernels().lossDerivatives(v, r, weights, n, cutoff, t, sums.byteOffset);
      return [2 * sigma * sums[0], 2 * sigma * sums[1]];
    },
    move: (t) => sigma * kernels().moveSlacks(v, r, weights, n, cutoff, t),
  };
}
