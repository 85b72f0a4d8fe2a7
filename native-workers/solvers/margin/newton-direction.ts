import { solvePositive } from "../../linalg/cholesky.ts";
import { conjugateGradients } from "../../linalg/conjugate-gradients.ts";
import type { TrainingSet } from "../../linalg/training-set.ts";
import { addScaled, dot, scale, sum } from "../../linalg/vectors.ts";
import type { Shrinkage } from "./shrinkage.ts";

/**
 * The Hessian of a function of (W, b): the identity on W, ρ · (I − the derivative of a shrinkage) on W, and
 * stiffnessᵢ · (Xᵢ, 1)(Xᵢ, 1)ᵀ for each of the `chosen` samples.
 */
export interface Curvature {
  chosen: Int32Array;
  stiffness: Float64Array;
  /** Stands in for the curvature in b where no sample gives any. */
  biasStiffness: number;
  nuclear?: { rho: number; shrinkage: Shrinkage };
}

/** A vector in (W, b). */
export interface Move {
  W: Float64Array;
  b: number;
}

/** Up to this many entries, factoring the Hessian is quicker than conjugate gradients, and indifferent to their units. */
const FACTORED_SIZE = 128;
const REDUCTION = 0.1;
const MOST_STEPS = 200;

/** −Hessian⁻¹ · gradient. Eliminating b centres the chosen samples, which leaves a better conditioned system in W. */
export function newtonDirection(samples: TrainingSet, curvature: Curvature, gradient: Move): Move {
  const { chosen, stiffness, biasStiffness } = curvature;
  const total = sum(stiffness) + biasStiffness;
  const mean = scale(samples.combine(stiffness, chosen), 1 / total);
  const wanted = addScaled(scale(gradient.W.slice(), -1), gradient.b, mean);
  const factored = samples.size <= FACTORED_SIZE ? byFactoring(samples, curvature, mean, wanted) : null;
  const W = factored ?? byIteration(samples, curvature, mean, wanted);
  return { W, b: -gradient.b / total - dot(mean, W) };
}

function byFactoring(
  samples: TrainingSet,
  { chosen, stiffness, nuclear }: Curvature,
  mean: Float64Array,
  wanted: Float64Array,
): Float64Array | null {
  const H = samples.scatter(chosen, stiffness, mean);
  // The scatter has 32-bit rounding, which must not cost it its definiteness.
  for (let at = 0; at < H.values.length; at += H.rows + 1) H.values[at] *= 1 + 1e-6;
  if (nuclear) addScaled(H.values, -nuclear.rho, nuclear.shrinkage.jacobian().values);
  return solvePositive(H, wanted, 1 + (nuclear?.rho ?? 0));
}

function byIteration(
  samples: TrainingSet,
  { chosen, stiffness, nuclear }: Curvature,
  mean: Float64Array,
  wanted: Float64Array,
): Float64Array {
  const rho = nuclear?.rho ?? 0;
  const derivative = nuclear?.shrinkage.derivative();
  const timesHessian = (direction: Float64Array): Float64Array => {
    const level = dot(mean, direction);
    const image = samples.scoreAndCombine(direction, (score, at) => stiffness[at] * (score - level), chosen);
    addScaled(image, 1 + rho, direction);
    return derivative ? addScaled(image, -rho, derivative(direction)) : image;
  };
  return conjugateGradients(timesHessian, wanted, REDUCTION, MOST_STEPS).x;
}
