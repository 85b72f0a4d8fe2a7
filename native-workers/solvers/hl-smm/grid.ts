import type { DataScale, Grid, GridPreset, Parameters } from "../types.ts";

/** c = σ · median‖Xᵢ − X̄‖², which makes σ independent of the data's unit. */
const SCALED_SIGMAS = [0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000];
/** Fewer samples than this cannot tell neighbouring values of c apart, so only every other one is tried. */
const FEW_SAMPLES = 100;
/** k = √(β/σ), the slack beyond which a sample is set aside. */
const CUTOFFS = [3, 1.5, 1.1];
/** Without weights, b leans toward a large class, and a cutoff below 2 would set most of a small one aside. */
const LOPSIDED_CUTOFFS = [3, 2];
const RANKS = [1, 2, 4, 8];
const PREFERRED = { rank: 4, c: 3, cutoff: 3 };

/** For EEG's few trials, on which tuning overfits: σ = strength / (m · median‖Xᵢ − X̄‖²), at several ranks. */
const UNTUNED = { ranks: [2, 4, 8, 16], strength: 20, cutoff: 3 };

const PAPER = { rank: [4, 10], sigma: [0.01, 0.1], beta: [0.5, 0.1, 0.01], tau: [1e-3, 1e-4, 1e-2] };

export function hlSmmGrid(scale: DataScale, fixed: Parameters, preset: GridPreset): Grid {
  const most = Math.min(...scale.shape);
  const bounded = (ranks: number[]): number[] =>
    fixed.rank === undefined ? [...new Set(ranks.map((rank) => Math.min(rank, most)))] : [fixed.rank];
  if (preset === "untuned") return untunedGrid(bounded(UNTUNED.ranks), scale, fixed);
  const candidates =
    preset === "paper" ? paperGrid(bounded(PAPER.rank), fixed) : defaultGrid(bounded(RANKS), scale, fixed);
  const preferredRank = Math.min(PREFERRED.rank, most);
  const distances = candidates.map(
    ({ rank, sigma, beta }) =>
      2 * Math.log2(rank / preferredRank) ** 2 +
      Math.log10((sigma * scale.spread) / PREFERRED.c) ** 2 +
      Math.log(Math.sqrt(beta / sigma) / PREFERRED.cutoff) ** 2,
  );
  return { candidates, preferred: distances.indexOf(Math.min(...distances)), distances };
}

type Candidate = Parameters & Required<Pick<Parameters, "rank" | "sigma" | "beta">>;

function untunedGrid(ranks: number[], { count, spread }: DataScale, fixed: Parameters): Grid {
  const { sigma = UNTUNED.strength / (count * spread), beta = sigma * UNTUNED.cutoff ** 2 } = fixed;
  const candidates = ranks.map((rank) => ({ ...fixed, rank, sigma, beta }));
  return { candidates, preferred: candidates.length - 1, untuned: true };
}

function defaultGrid(ranks: number[], scale: DataScale, fixed: Parameters): Candidate[] {
  const losses = lossSettings(scale, fixed);
  return ranks.flatMap((rank) => losses.map((loss) => ({ ...fixed, rank, ...loss })));
}

function lossSettings(
  { count, spread, lopsided }: DataScale,
  { sigma, beta }: Parameters,
): { sigma: number; beta: number }[] {
  const cutoffs = lopsided ? LOPSIDED_CUTOFFS : CUTOFFS;
  const scaled = SCALED_SIGMAS.filter((_, at) => count >= FEW_SAMPLES || at % 2 === 0);
  const sigmas = sigma === undefined ? scaled.map((c) => c / spread) : [sigma];
  if (beta === undefined) return sigmas.flatMap((each) => cutoffs.map((k) => ({ sigma: each, beta: each * k * k })));
  if (sigma !== undefined) return [{ sigma, beta }];
  // With β fixed, σ decides the cutoff as well, and too large a σ would set every sample aside.
  const matched = cutoffs.map((k) => beta / (k * k));
  return [...sigmas.filter((each) => each < matched[0]), ...matched].map((each) => ({ sigma: each, beta }));
}

function paperGrid(ranks: number[], fixed: Parameters): Candidate[] {
  const values = (name: "sigma" | "beta" | "tau"): number[] =>
    fixed[name] === undefined ? PAPER[name] : [fixed[name]];
  const taus = fixed.solver === "pam" ? values("tau").map((tau) => ({ tau })) : [{}];
  return ranks.flatMap((rank) =>
    values("sigma").flatMap((sigma) =>
      values("beta").flatMap((beta) => taus.map((tau) => ({ ...fixed, rank, sigma, beta, ...tau }))),
    ),
  );
}
