import { describe, expect, test } from "vitest";
import { lacks, python } from "../../support/needs.ts";
import { loadReference, loadWithPython, REFERENCE, type ReferenceName } from "../../support/problems.ts";
import { fit, plainObjective, rankOf, SOLVERS, withSolver } from "./support.ts";

const lacksData = lacks("shared", "python");

describe.skipIf(lacksData).each(Object.keys(REFERENCE) as ReferenceName[])("on %s", (name) => {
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

test.skipIf(lacksData)("on EEG with drift, Newton escapes the minimum near the difference of the class means", () => {
  const load = `file = problems.loadmat(problems.DATA / "eeg/sp1s_aa.mat")
X = problems.standardised(np.delete(file["x_train"].transpose(2, 0, 1), range(126, 189), 0))
y = 2.0 * np.delete(file["y_train"].ravel(), range(126, 189)) - 1`;
  const trapped = python(`import numpy as np, problems, solvers
${load}
W, b, _ = solvers.newton(X, y, 1, 0.09, 0.01)
print(solvers.objective(X, y, W, b, 0.09, 0.01))`);
  const data = loadWithPython(load, "");
  const grid = [1e-5, 1e-4, 1e-3, 0.01].map((sigma) => ({ rank: 1, sigma, beta: 9 * sigma }));
  const warm = withSolver(data, (solver) => grid.map((parameters) => solver.solve(parameters, { quick: true })));
  expect(warm[3].objective).toBeLessThan(0.85 * trapped);
  expect(fit(data, grid[3]).objective).toBeLessThan(0.85 * trapped);
});
