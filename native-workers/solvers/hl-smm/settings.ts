import { UserError } from "../../base/errors.ts";
import { bothEnds, STOPPING } from "../parameters.ts";
import type { Method, Parameters } from "../types.ts";

export const HL_SMM_PARAMETERS: Method["parameters"] = {
  solver: {
    label: "Solver",
    help: "Alternating Newton (the default), or the paper's slower proximal alternating minimisation.",
    values: ["newton", "pam"],
  },
  rank: {
    label: "Rank r",
    placeholder: "R",
    help: "The most row-by-column patterns that the weights may combine. Tuned by default.",
    values: "count",
    sweepable: true,
    openEnds: (_, most, shape) => (most < Math.min(...shape) ? [most] : []),
  },
  beta: {
    label: "β",
    placeholder: "BETA",
    help: "The flat cost of a sample that the model gives up on. Tuned by default.",
    values: "positive",
    sweepable: true,
  },
  sigma: {
    label: "σ",
    placeholder: "SIGMA",
    help: "How hard a sample inside the margin pulls on the weights. Tuned by default.",
    values: "positive",
    sweepable: true,
    openEnds: bothEnds,
  },
  tau: {
    label: "τ",
    placeholder: "TAU",
    help: "How strongly each PAM step is held near the last. 0.001 by default.",
    values: "positive",
    sweepable: true,
  },
  ...STOPPING,
};

const DEFAULTS = {
  newton: { maxIterations: 100, tolerance: 1e-4, quickTolerance: 1e-2 },
  pam: { maxIterations: 1000, tolerance: 1e-5, quickTolerance: 1e-3 },
};

export type Settings = Required<
  Pick<Parameters, "solver" | "rank" | "beta" | "sigma" | "tau" | "maxIterations" | "tolerance">
>;

/** The parameters, checked and completed. A rank above `fullRank` binds no more than that rank does. */
export function settingsOf(parameters: Parameters, fullRank: number, quick: boolean): Settings {
  const { solver = "newton", rank = fullRank, beta = 0.1, sigma = 0.01, tau = 1e-3 } = parameters;
  const defaults = DEFAULTS[solver];
  const { maxIterations = defaults.maxIterations, tolerance = defaults.tolerance } = parameters;
  for (const [key, value] of Object.entries({ rank, beta, sigma, tau, maxIterations })) {
    const whole = key === "rank" || key === "maxIterations";
    if (value > 0 && (whole ? Number.isInteger(value) : Number.isFinite(value))) continue;
    throw new UserError(`${key} must be a positive ${whole ? "whole " : ""}number, not ${value}.`, "bad-input", key);
  }
  return {
    solver,
    rank: Math.min(rank, fullRank),
    beta,
    sigma,
    tau,
    maxIterations,
    tolerance: quick ? Math.max(tolerance, defaults.quickTolerance) : tolerance,
  };
}
