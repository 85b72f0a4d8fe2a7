import { describe, expect, it } from "vitest";
import { heapBytesInUse } from "../../native-workers/linalg/heap.ts";
import { decide } from "../../native-workers/solvers/decisions.ts";
import { ProductCache } from "../../native-workers/solvers/kernel/product-cache.ts";
import { KernelSolver } from "../../native-workers/solvers/kernel/solver.ts";
import type { KernelDecision, Parameters } from "../../native-workers/solvers/types.ts";
import { largestDifference } from "../learning/support.ts";
import { lacks, python } from "../support/needs.ts";
import { loadReference, simulateTwoClasses, toProblem, type TwoClasses } from "../support/problems.ts";
import { picked, rowsOf, scoresOf, solve, withSolver } from "./baselines-support.ts";

const LIBSVM = `import json, sys
from sklearn.svm import SVC
X, y, test, cases = json.load(sys.stdin)
print(json.dumps([SVC(kernel=kernel, C=p["cost"], gamma=p.get("gamma", 1), degree=p.get("degree", 1), coef0=1, tol=1e-7)
                  .fit(X, y, sample_weight=weights).decision_function(test).tolist() for kernel, p, weights in cases]))`;

function expectLibsvmScores(data: TwoClasses) {
  const all = [...data.y.keys()];
  const [train, test] = [all.filter((i) => i % 5 > 0), all.filter((i) => i % 5 === 0)].map((i) => picked(data, i));
  const gamma = 1 / (data.shape[0] * data.shape[1]);
  const settings: [string, Parameters][] = [
    ["linear", { cost: 0.1 }],
    ["rbf", { cost: 1, gamma }],
    ["rbf", { cost: 30, gamma: 4 * gamma }],
    ["poly", { cost: 1, gamma, degree: 2 }],
    ["poly", { cost: 0.3, gamma, degree: 3 }],
  ];
  const cases = settings.flatMap((setting) =>
    [1, 3].map((weight) => [...setting, Array.from(train.y, (y) => (y > 0 ? weight : 1))] as const),
  );
  const theirs = python(LIBSVM, [rowsOf(train), [...train.y], rowsOf(test), cases]);
  cases.forEach(([kernel, parameters, weights], at) => {
    const { decision, gap } = solve(`${kernel}-svm`, train, parameters, Float64Array.from(weights));
    expect(gap).toBeLessThanOrEqual(1e-5);
    expect(largestDifference(scoresOf(decision, test), theirs[at]), JSON.stringify(parameters)).toBeLessThan(5e-3);
  });
}

describe.skipIf(lacks("python"))("the scores of new samples are LIBSVM's, with and without class weights", () => {
  it("for few, wide samples", () => expectLibsvmScores(simulateTwoClasses(60, [10, 9])));
  it("for more samples than a working set", () => expectLibsvmScores(simulateTwoClasses(900, [3, 4])));
  it.skipIf(lacks("shared"))("on wdbc", () => expectLibsvmScores(loadReference("wdbc")));
});

const data = simulateTwoClasses(300, [3, 4]);
const SETTING = { cost: 3, gamma: 0.1, degree: 2 };

function plainKernel({ kernel, gamma, degree }: KernelDecision, u: number[], v: ArrayLike<number>) {
  if (kernel === "rbf") return Math.exp(-gamma * u.reduce((total, value, at) => total + (value - v[at]) ** 2, 0));
  return u.reduce((total, value, at) => total + gamma * value * v[at], 1) ** degree;
}

describe.each(["rbf", "poly"] as const)("the %s kernel", (kernel) => {
  const method = `${kernel}-svm`;

  it("reports the objective of its decision, and a gap that bounds an early stop", () => {
    const optimum = solve(method, data, SETTING).objective;
    const early = solve(method, data, { ...SETTING, maxIterations: 1 });
    const decision = early.decision as KernelDecision;
    const vectors = rowsOf({ ...data, count: decision.coefficients.length, values: decision.support });
    const raw = (u: number[]) =>
      decision.coefficients.reduce((sum, c, k) => sum + c * plainKernel(decision, u, vectors[k]), 0);
    const penalty = decision.coefficients.reduce((sum, c, k) => sum + (c * raw(vectors[k])) / 2, 0);
    const loss = rowsOf(data).reduce((sum, u, i) => sum + Math.max(0, 1 - data.y[i] * (raw(u) + decision.b)), 0);
    expect(early.objective / (penalty + SETTING.cost * loss)).toBeCloseTo(1, 4);
    expect(early.converged).toBe(false);
    expect(early.objective * (1 - early.gap!)).toBeLessThanOrEqual(optimum);
  });

  it("gives the same scores from a cache of a fifth of the rows", () => {
    const problem = toProblem(data);
    const solver = new KernelSolver(problem, kernel, 4 * data.count * 60);
    const small = solver.solve(SETTING);
    solver.close();
    problem.samples.close();
    expect(small.converged).toBe(true);
    const whole = scoresOf(solve(method, data, SETTING).decision, data);
    expect(largestDifference(scoresOf(small.decision, data), whole)).toBeLessThan(0.02);
  });

  it("scores tuning's candidates together as it does one by one", () => {
    // Quick decisions borrow the samples, so they are scored while those are open.
    withSolver(method, data, (solver) => {
      const decisions = [0.1, 1, 10].map(
        (cost) => solver.solve({ ...SETTING, cost, gamma: 0.1 / cost }, { quick: true }).decision,
      );
      const rows = rowsOf(data);
      const together = decide(decisions, { ...data, read: (i, out) => out.set(rows[i]) });
      decisions.forEach((decision, k) => {
        const column = together.filter((_, at) => at % decisions.length === k);
        expect(largestDifference(column, scoresOf(decision, data))).toBeLessThan(1e-4);
      });
    });
  });

  it("refuses to score with a quick decision once its samples are closed", () => {
    const { decision } = withSolver(method, data, (solver) => solver.solve(SETTING, { quick: true }));
    expect(() => scoresOf(decision, data)).toThrow(/after they were closed/);
  });

  it("copes with samples that recur under both labels", () => {
    const twice = picked(data, [...Array(80).keys(), ...Array(80).keys()]);
    const opposed = { ...twice, y: twice.y.map((y, i) => (i < 80 ? y : -y)) };
    // Each pair costs at least 2C whatever its score, and W = 0 costs just that.
    expect(solve(method, opposed, SETTING).objective / (160 * SETTING.cost)).toBeCloseTo(1, 4);
  });
});

it("the cache stays within its bytes, and every row that it hands out is right", () => {
  const { samples } = toProblem(data);
  const [rows, before, bytes] = [rowsOf(data), heapBytesInUse(), 4 * data.count * 10];
  const cache = new ProductCache(samples, bytes);
  for (let round = 0; round < 40; round++) {
    const chosen = Int32Array.from({ length: 7 }, (_, at) => (3 * round + 5 * at) % 53);
    cache.rowsOf(chosen).forEach((row, at) => {
      const exact = rows.map((other) => other.reduce((total, value, k) => total + value * rows[chosen[at]][k], 0));
      expect(largestDifference(row, exact)).toBeLessThan(1e-4);
    });
  }
  expect(heapBytesInUse() - before).toBeLessThan(1.1 * bytes);
  cache.close();
  samples.close();
});

describe("far from 0", () => {
  const whole = { ...data, values: data.values.map((value) => Math.round(8 * value)) };
  const shifted = { ...whole, values: whole.values.map((value) => value + 1e6) };
  const setting = { cost: 1, gamma: 0.002, degree: 2 };

  it("the RBF kernel gives the same scores", () => {
    const [near, far] = [whole, shifted].map((each) => scoresOf(solve("rbf-svm", each, setting).decision, each));
    expect(largestDifference(near, far)).toBeLessThan(5e-3);
  });

  it("the polynomial kernel asks for scaling", () => {
    expect(() => solve("poly-svm", shifted, setting)).toThrow(/too far from 0.*Scale/);
    expect(() => solve("poly-svm", whole, { ...setting, gamma: 10, degree: 10 })).toThrow(/too large.*Lower γ/);
  });
});
