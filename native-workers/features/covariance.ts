import { UserError } from "../base/errors.ts";
import { gram, matrix } from "../linalg/matrix.ts";
import { scale } from "../linalg/vectors.ts";
import { explainSources } from "./sources.ts";
import { tangentSpace } from "./tangent.ts";
import type { Feature } from "./types.ts";

/** Each sample needs an eigendecomposition, whose cost grows with the cube of this. */
const MOST_CHANNELS = 1024;

/** Channels × channels, shrunk by the oracle approximating rule (Chen et al. 2010) so that it has an inverse. */
export const covariance = {
  id: "covariance",
  label: "Covariance",

  shape([channels, times]) {
    if (times < 2 || channels > MOST_CHANNELS) {
      throw new UserError(
        `Covariance features need at most ${MOST_CHANNELS} rows (channels) and at least 2 columns (times), but the samples are ${channels} × ${times}. Use raw features.`,
        "bad-input",
        "features",
      );
    }
    return [channels, channels];
  },

  prepare([channels, times]) {
    const centred = new Float64Array(channels * times);
    return (sample, out) => {
      for (let start = 0; start < sample.length; start += times) {
        let sum = 0;
        for (let at = start; at < start + times; at++) sum += sample[at];
        for (let at = start; at < start + times; at++) centred[at] = sample[at] - sum / times;
      }
      out.set(shrink(scale(gram(matrix(channels, times, centred)).values, 1 / times), channels, times));
    };
  },

  fitting: tangentSpace,
  axes: () => ({ columns: "rows" }),
  explain: explainSources,

  prose(unfitted) {
    const tangent = unfitted ? "" : ", and mapped to the tangent space at the training mean";
    return `Each sample was reduced to its channel covariance, with oracle approximating shrinkage${tangent}.`;
  },

  describe(_, { unfitted }) {
    const plain = "the channel covariance C, with oracle approximating shrinkage,";
    return unfitted ? plain : `the matrix logarithm of whitener · C · whitener, for ${plain}`;
  },
} satisfies Feature;

/** Moves C toward the multiple of the identity that has the same trace, in place. */
function shrink(C: Float64Array, channels: number, times: number): Float64Array {
  let variance = 0;
  for (let i = 0; i < channels; i++) variance += C[i * channels + i] / channels;
  let meanSquare = 0;
  for (const value of C) meanSquare += (value * value) / C.length;
  const denominator = (times + 1) * (meanSquare - variance ** 2 / channels);
  const share = denominator > 0 ? Math.min((meanSquare + variance ** 2) / denominator, 1) : 1;
  scale(C, 1 - share);
  for (let i = 0; i < channels; i++) C[i * channels + i] += share * variance;
  return C;
}
