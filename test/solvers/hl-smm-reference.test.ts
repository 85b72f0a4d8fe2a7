import { describe, expect, test } from "vitest";
import { lacks } from "../support/needs.ts";
import { loadReference, REFERENCE, type ReferenceName } from "../support/problems.ts";
import { fit, plainObjective, rankOf, SOLVERS } from "./hl-smm-support.ts";

describe.skipIf(lacks("shared", "python")).each(Object.keys(REFERENCE) as ReferenceName[])("on %s", (name) => {
  test.each(SOLVERS)("%s ends within a hundredth of the objective that NumPy reaches, or below it", (solver) => {
    const data = loadReference(name);
    const parameters = { solver, rank: REFERENCE[name].rank, beta: 0.1, sigma: 0.01 };
    const result = fit(data, parameters);
    const objective = plainObjective(data, result, parameters);
    expect(objective).toBeLessThan(1.01 * REFERENCE[name][solver]);
    expect(result.objective / objective).toBeCloseTo(1, 5);
    expect(rankOf(result.W, data.shape)).toBe(parameters.rank);
    if (solver === "newton") expect(result.converged).toBe(true);
  });
});
