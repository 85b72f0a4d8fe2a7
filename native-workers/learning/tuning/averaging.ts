import { matrix } from "../../linalg/matrix.ts";
import { truncateRank } from "../../linalg/svd.ts";
import type { SampleSource } from "../../linalg/training-set.ts";
import { addScaled, distance, sum } from "../../linalg/vectors.ts";
import { decide } from "../../solvers/decisions.ts";
import type { Decision, LinearDecision, Parameters, Solution } from "../../solvers/types.ts";

interface Member {
  parameters: Parameters;
  /** What is taken off its scores. */
  threshold: number;
  /** What its W and b are multiplied by. */
  factor: number;
}

/** The settings whose fits are added up to give the model. Without `others`, the model is the leader's own fit. */
export interface Ensemble {
  leader: Member;
  /** In the order of the grid, which suits warm starts. */
  others: Member[];
}

export function single(parameters: Parameters): Ensemble {
  return { leader: { parameters, threshold: 0, factor: 1 }, others: [] };
}

/** The bound on the ensemble's rank: the largest of its members', or Infinity for a method that has none. */
export function rankOf({ leader, others }: Ensemble): number {
  return Math.max(...[leader, ...others].map(({ parameters }) => parameters.rank ?? Infinity));
}

/** `fits` are the members', the leader's first, to `samples`. For a method that is not linear, the leader's is enough. */
export function modelOf(
  ensemble: Ensemble,
  fits: Decision[],
  samples: SampleSource,
): { decision: Decision; averaged: boolean } {
  const members = [ensemble.leader, ...ensemble.others];
  const moved = fits.map((fit, at) => ({ ...fit, b: fit.b - members[at].threshold }));
  const linear = moved.filter((fit) => fit.kind === "linear");
  const average = linear.length > 1 ? averageOf(ensemble, linear, samples) : null;
  return { decision: average ?? moved[0], averaged: average !== null };
}

/**
 * The weighted sum of the fits, cut back to the ensemble's rank. Where entries differ widely
 * in size the cut can do harm, so this is null if the leader's own scores on `samples` are nearer to the uncut sum's.
 */
function averageOf(ensemble: Ensemble, fits: LinearDecision[], samples: SampleSource): LinearDecision | null {
  const [leader] = fits;
  const whole = { ...leader, W: new Float64Array(leader.W.length), b: 0 };
  [ensemble.leader, ...ensemble.others].forEach(({ factor }, at) => {
    addScaled(whole.W, factor, fits[at].W);
    whole.b += factor * fits[at].b;
  });
  const cut = { ...whole, W: truncateRank(matrix(...whole.shape, whole.W), rankOf(ensemble)).values };

  const scores = decide([whole, cut, leader], samples);
  const [wanted, ofCut, ofLeader] = [0, 1, 2].map((column) => scores.filter((_, at) => at % 3 === column));
  const shift = (sum(wanted) - sum(ofCut)) / samples.count;
  const shifted = ofCut.map((score) => score + shift);
  return distance(shifted, wanted) <= distance(ofLeader, wanted) ? { ...cut, b: cut.b + shift } : null;
}

/** The samples that over half of the ensemble, by weight, sets aside. `solutions` are the members', the leader's first. */
export function mostlySetAside({ leader, others }: Ensemble, solutions: Solution[]): Int32Array {
  const factors = Float64Array.from([leader, ...others], ({ factor }) => factor);
  const votes = new Map<number, number>();
  solutions.forEach(({ setAside }, at) => {
    for (const position of setAside) votes.set(position, (votes.get(position) ?? 0) + factors[at]);
  });
  const half = sum(factors) / 2;
  return Int32Array.from([...votes].flatMap(([position, vote]) => (vote > half ? [position] : [])));
}
