import { UserError } from "../../base/errors.ts";
import type { Parameters } from "../types.ts";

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
