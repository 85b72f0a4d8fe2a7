import fc from "fast-check";
import { Matrix, solve as solveLinear } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { methodById } from "../../native-workers/solvers/methods.ts";
import type { LinearDecision } from "../../native-workers/solvers/types.ts";
import { largestDifference } from "../learning/support.ts";
import { lacks, python } from "../support/needs.ts";
import { loadReference, plainSlacks, REFERENCE, simulateTwoClasses, type TwoClasses } from "../support/problems.ts";
import { picked, plainObjective, rowsOf, scoresOf, SIZES, solve, withSolver } from "./baselines-support.ts";

const CONVEX = ["hinge-smm", "pinball-smm", "ls-smm"];
const SETTING = { cost: 0.1, nuclear: 1, kappa: 0.3 };

describe.skipIf(lacks("shared", "python"))("on the reference problems", () => {
  it.each(["wdbc", "ionosphere", "spambase", "caltech"] as const)("%s is solved to within a thousandth", (name) => {
    const data = loadReference(name);
    for (const loss of ["hinge", "pinball"] as const) {
      const { decision, converged, gap } = solve(`${loss}-smm`, data, SETTING);
      const reached = plainObjective(`${loss}-smm`, data, decision, SETTING);
      expect(Math.abs(reached / REFERENCE[name][loss] - 1)).toBeLessThan(1e-3);
      expect(converged).toBe(true);
      expect(gap).toBeLessThanOrEqual(1e-5);
    }
  });
});

describe.each(SIZES)("with $name", ({ data }) => {
  it("least squares at α = 0 is ridge regression", () => {
    const cost = 0.3;
    const A = new Matrix(rowsOf(data).map((row) => [...row, 1]));
    const ridge = Matrix.eye(A.columns).div(cost);
    ridge.set(A.columns - 1, A.columns - 1, 0);
    const exact = solveLinear(A.transpose().mmul(A).add(ridge), A.transpose().mmul(Matrix.columnVector(data.y)));
    const { W, b } = solve("ls-smm", data, { cost, nuclear: 0, tolerance: 1e-9 }).decision as LinearDecision;
    expect(largestDifference([...W, b], exact.to1DArray())).toBeLessThan(1e-4);
  });

  it.each(CONVEX)("the gap of %s bounds how far an early stop is from the optimum", (method) => {
    const optimum = plainObjective(method, data, solve(method, data, SETTING).decision, SETTING);
    for (const maxIterations of [1, 2, 3]) {
      const early = solve(method, data, { ...SETTING, maxIterations, tolerance: 0 });
      expect(early).toMatchObject({ converged: false, iterations: maxIterations });
      expect(early.warnings.join()).toMatch(/stopped at its cap/);
      expect(early.objective / plainObjective(method, data, early.decision, SETTING)).toBeCloseTo(1, 5);
      expect(early.objective * (1 - early.gap!)).toBeLessThanOrEqual(optimum * (1 + 1e-6));
    }
  });

  it.each([...CONVEX, "ramp-smm", "truncated-pinball-smm"])("in %s a weight of 2 counts a sample twice", (method) => {
    const setting = { ...SETTING, truncate: 1.5, tolerance: 1e-6 };
    const all = [...data.y.keys()];
    const doubled = picked(data, [...all, ...all.filter((i) => data.y[i] > 0)]);
    const weights = data.y.map((y) => (y > 0 ? 2 : 1));
    const [weighted, repeated] = [solve(method, data, setting, weights), solve(method, doubled, setting)];
    expect(weighted.objective / repeated.objective).toBeCloseTo(1, 4);
    expect(largestDifference(scoresOf(weighted.decision, data), scoresOf(repeated.decision, data))).toBeLessThan(0.02);
  });

  it.each(CONVEX)("tuning's warm starts bring %s near the same optima as cold ones", (method) => {
    const scale = { count: data.count, shape: data.shape, spread: data.shape[0] * data.shape[1] };
    const { candidates } = methodById(method).grid(scale, {}, "default");
    const warm = withSolver(method, data, (solver) => candidates.map((each) => solver.solve(each, { quick: true })));
    for (let at = 3; at < candidates.length; at += 11) {
      const cold = scoresOf(solve(method, data, candidates[at]).decision, data);
      expect(largestDifference(scoresOf(warm[at].decision, data), cold)).toBeLessThan(0.25);
    }
  });

  it("an offset in every entry changes b alone", () => {
    const whole = { ...data, values: data.values.map((value) => Math.round(8 * value)) };
    const shifted = { ...whole, values: whole.values.map((value) => value + 1e6) };
    const setting = { cost: 0.002, nuclear: 0.1 };
    const [near, far] = [whole, shifted].map((each) => {
      const { W, b } = solve("hinge-smm", each, setting).decision as LinearDecision;
      return plainSlacks(each, W, b);
    });
    expect(largestDifference(near, far)).toBeLessThan(0.02);
  });

  it("says so when α leaves no weights", () => {
    expect(solve("hinge-smm", data, { cost: 0.01, nuclear: 100 }).warnings).toEqual([
      expect.stringContaining("weights are all 0"),
    ]);
  });
});

it.skipIf(lacks("shared", "python"))("reaches NumPy's optima with every engine", () => {
  const script = `import json, sys, numpy as np, solvers
print(json.dumps([[solvers.convex_optimum(np.reshape(X, (-1, *shape)), np.array(y), kappa) for kappa in (0, 0.3)]
                  for X, shape, y in json.load(sys.stdin)]))`;
  const optima = python(
    script,
    SIZES.map(({ data }) => [rowsOf(data), data.shape, [...data.y]]),
  );
  SIZES.forEach(({ data }, at) => {
    expect(solve("hinge-smm", data, SETTING).objective / optima[at][0]).toBeCloseTo(1, 4);
    expect(solve("pinball-smm", data, SETTING).objective / optima[at][1]).toBeCloseTo(1, 4);
  });
});

const problems = fc
  .record({
    count: fc.integer({ min: 2, max: 120 }),
    shape: fc.tuple(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 8 })),
    seed: fc.nat(),
    signal: fc.constantFrom(0, 1, 5),
    unit: fc.constantFrom(1e-6, 1, 1e6),
    cost: fc.constantFrom(0.003, 0.1, 3),
    nuclear: fc.constantFrom(0, 0.1, 3),
    kappa: fc.constantFrom(0, 0.3, 1),
    truncate: fc.constantFrom(0.3, 1.3, 3),
  })
  .map(({ count, shape, seed, signal, unit, cost, nuclear, kappa, truncate }) => {
    const plain = simulateTwoClasses(count, shape, seed, signal);
    const data: TwoClasses = { ...plain, values: plain.values.map((value) => unit * value) };
    return { data, setting: { cost: cost / unit ** 2, nuclear: nuclear / unit, kappa, truncate } };
  });

describe("for any shape, unit and setting", () => {
  it.each(CONVEX)("%s closes its gap, and reports its true objective", (method) => {
    fc.assert(
      fc.property(problems, ({ data, setting }) => {
        const { decision, objective, converged, gap } = solve(method, data, setting);
        expect(converged).toBe(true);
        expect(gap).toBeLessThan(1e-4);
        expect(objective / plainObjective(method, data, decision, setting)).toBeCloseTo(1, 3);
      }),
    );
  });

  it.each([
    ["ramp-smm", "hinge-smm"],
    ["truncated-pinball-smm", "pinball-smm"],
  ])("%s never raises its objective from where %s leaves it", (method, convex) => {
    let descents = 0;
    fc.assert(
      fc.property(problems, ({ data, setting }) => {
        const { trace, iterations, converged } = solve(method, data, setting);
        const after = (maxIterations: number) =>
          plainObjective(method, data, solve(method, data, { ...setting, maxIterations }).decision, setting);
        let last = plainObjective(method, data, solve(convex, data, setting).decision, setting);
        for (let round = 1; round <= iterations; round++) {
          const reached = after(round);
          // The margin is for the solver's 32-bit scores, which the plain objective does not share.
          expect(reached).toBeLessThanOrEqual(last * (1 + 1e-5));
          expect(trace[round - 1].objective).toBeLessThan(trace[round - 2]?.objective ?? Infinity);
          expect(trace[round - 1].objective / reached).toBeCloseTo(1, 3);
          descents += Number(reached < 0.999 * last);
          last = reached;
        }
        expect(converged).toBe(true);
      }),
    );
    expect(descents).toBeGreaterThan(5);
  });
});

it("Ramp-SMM sets aside exactly the wrong labels of well-parted classes", () => {
  const clean = simulateTwoClasses(200, [3, 4], 1, 5);
  const wrong = [3, 50, 51, 120, 177];
  const data = { ...clean, y: clean.y.map((y, i) => (wrong.includes(i) ? -y : y)) };
  expect([...solve("ramp-smm", data, { ...SETTING, truncate: 1.5 }).setAside]).toEqual(wrong);
});
