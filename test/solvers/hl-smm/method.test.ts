import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { afterEach, describe, expect, test } from "vitest";
import { heapBytesInUse } from "../../../native-workers/linalg/heap.ts";
import type { TracePoint } from "../../../native-workers/solvers/types.ts";
import { plainSlacks, simulateTwoClasses, type TwoClasses } from "../../support/problems.ts";
import { decompose, fit, plainObjective, problems, rankOf, SOLVERS, withSolver } from "./support.ts";

const USUAL = { rank: 2, beta: 0.1, sigma: 0.01 };
const THOROUGH = { tolerance: 1e-7, maxIterations: 5000 };

afterEach(() => expect(heapBytesInUse()).toBe(0));

function relative(value: number, expected: number) {
  return Math.abs(value / expected - 1);
}

function selection(data: TwoClasses, indices: number[]): TwoClasses {
  const size = data.values.length / data.count;
  const values = Float32Array.from(indices.flatMap((i) => [...data.values.subarray(i * size, (i + 1) * size)]));
  return { ...data, count: indices.length, values, y: Float64Array.from(indices, (i) => data.y[i]) };
}

describe.each(SOLVERS)("%s", (solver) => {
  test("keeps rank W ≤ r, and reports the objective and the samples set aside of the model that it returns", () => {
    fc.assert(
      fc.property(problems, ({ data, weights, parameters }) => {
        const trace: TracePoint[] = [];
        const onIteration = (point: TracePoint) => trace.push(point);
        const result = fit(data, { ...parameters, solver, maxIterations: 60 }, weights, { onIteration });
        expect(rankOf(result.W, data.shape)).toBeLessThanOrEqual(parameters.rank);
        expect(relative(result.objective, plainObjective(data, result, parameters, weights))).toBeLessThan(1e-5);
        const slack = plainSlacks(data, result.W, result.b);
        const cutoff = Math.sqrt(parameters.beta / parameters.sigma);
        expect([...result.setAside]).toEqual([...slack.keys()].filter((i) => slack[i] > cutoff));
        expect(trace.map(({ iteration }) => iteration - 1)).toEqual([...Array(result.iterations).keys()]);
        expect(relative(trace.at(-1)!.objective, result.objective)).toBeLessThan(1e-4);
      }),
    );
  });

  test("reports optimality as the formulas define it", () => {
    fc.assert(
      fc.property(problems, ({ data, weights, parameters }) => {
        const { W, b, optimality } = fit(data, { ...parameters, solver, maxIterations: 1 }, weights);
        const { rank, beta, sigma } = parameters;
        const [p, q] = data.shape;
        const slack = [...plainSlacks(data, W, b)];
        const cutoff = Math.sqrt(beta / sigma);
        const isActive = (v: number) => v > 0 && v <= cutoff;
        const signed = slack.map((v, i) => (isActive(v) ? 2 * sigma * weights[i] * v * data.y[i] : 0));
        const pull = Matrix.rowVector(signed).mmul(Matrix.from1DArray(data.count, p * q, [...data.values]));
        let G = Matrix.from1DArray(p, q, [...W.map((w, at) => w - pull.get(0, at))]);
        if (rank < Math.min(p, q) && rankOf(W, data.shape) === rank) {
          const { leftSingularVectors, rightSingularVectors } = decompose(W, data.shape);
          const [beyondU, beyondV] = [leftSingularVectors, rightSingularVectors].map((vectors) => {
            const kept = vectors.subMatrix(0, vectors.rows - 1, 0, rank - 1);
            return Matrix.eye(kept.rows).sub(kept.mmul(kept.transpose()));
          });
          G = Matrix.sub(G, beyondU.mmul(G).mmul(beyondV));
        }
        const stationarity = G.norm() / Math.hypot(...W);
        expect(Math.abs(optimality!.stationarity - stationarity)).toBeLessThan(1e-3 * (1 + stationarity));
        expect(optimality).toMatchObject({
          balance: expect.closeTo(Math.abs(signed.reduce((total, each) => total + each)), 3),
          largestActiveSlack: expect.closeTo(Math.max(0, ...slack.filter(isActive)), 5),
          safe: slack.filter((v) => v <= 0).length,
          active: slack.filter(isActive).length,
          setAside: slack.filter((v) => v > cutoff).length,
        });
      }),
    );
  });

  test.each([1, 2, 5])("ends at a stationary point at rank %i", (rank) => {
    const { converged, optimality, warnings } = fit(simulateTwoClasses(150, [5, 6]), {
      ...USUAL,
      ...THOROUGH,
      solver,
      rank,
    });
    expect({ converged, warnings }).toEqual({ converged: true, warnings: [] });
    expect(optimality!.stationarity).toBeLessThan(1e-3);
    expect(optimality!.balance).toBeLessThan(1e-3);
  });

  test("counts a class of weight 3 as it counts three copies of it", () => {
    const data = simulateTwoClasses(80, [4, 5], 1, 0.8);
    const weights = data.y.map((label) => (label > 0 ? 3 : 1));
    const copies = selection(
      data,
      [...weights.keys()].flatMap((i) => Array<number>(weights[i]).fill(i)),
    );
    const parameters = { ...USUAL, ...THOROUGH, solver };
    const [weighted, copied, plain] = [fit(data, parameters, weights), fit(copies, parameters), fit(data, parameters)];
    expect(relative(weighted.objective, copied.objective)).toBeLessThan(1e-5);
    expect(weighted.b).toBeCloseTo(copied.b, 3);
    expect(weighted.b).toBeGreaterThan(plain.b + 0.1);
  });

  test("sets aside the samples whose labels were flipped", () => {
    const data = simulateTwoClasses(200, [4, 5], 2, 5);
    const flipped = [3, 50, 77, 120, 199];
    for (const i of flipped) data.y[i] *= -1;
    expect([...fit(data, { solver, rank: 1, sigma: 0.05, beta: 0.05 * 1.3 ** 2 }).setAside]).toEqual(flipped);
  });

  test.each([
    [1e-12, 0],
    [1e12, 0],
    [1, 1000],
  ])("finds the same model in a unit of %d with an offset of %d", (unit, offset) => {
    const data = simulateTwoClasses(100, [4, 5]);
    const moved = { ...data, values: data.values.map((value) => value * unit + offset) };
    const parameters = { solver, rank: 2, beta: 0.1 / unit ** 2, sigma: 0.01 / unit ** 2, tolerance: 1e-7 };
    const result = fit(moved, parameters);
    const expected = fit(data, { ...USUAL, ...THOROUGH }).objective / unit ** 2;
    expect(relative(plainObjective(moved, result, parameters), expected)).toBeLessThan(1e-3);
  });

  test("gives the same bits whatever was solved before, and however many samples are held in memory", () => {
    const data = simulateTwoClasses(120, [9, 11]);
    const parameters = { ...USUAL, solver, maxIterations: 50 };
    const first = withSolver(data, (each) => each.solve(parameters));
    const second = withSolver(
      data,
      (each) => {
        each.solve({ ...parameters, sigma: 1, beta: 2 }, { quick: true });
        return each.solve(parameters);
      },
      undefined,
      10_000,
    );
    expect(second).toEqual(first);
  });

  test("says when it reaches the cap, and runs every iteration at tolerance 0", () => {
    const result = fit(simulateTwoClasses(60, [4, 5]), { ...USUAL, solver, tolerance: 0, maxIterations: 40 });
    expect(result).toMatchObject({ iterations: 40, converged: false });
    expect(result.warnings).toEqual([expect.stringMatching(/cap of 40 iterations.*Allow more/)]);
  });

  test("says when it has set nearly everything aside", () => {
    const noise = simulateTwoClasses(200, [3, 3], 0, 0);
    const result = fit(noise, { solver, rank: 1, sigma: 0.1, beta: 0.001 });
    expect(result.setAside.length).toBeGreaterThan(180);
    expect(result.warnings).toEqual([expect.stringMatching(/Nearly every sample was set aside.*Raise β or lower σ/)]);
  });

  test("says when it has given up on one class", () => {
    const noise = simulateTwoClasses(200, [3, 3], 0, 0);
    const y = noise.y.map((_, i) => (i % 20 ? -1 : 1));
    const { warnings } = fit({ ...noise, y }, { solver, rank: 1, sigma: 0.01, beta: 0.015 });
    expect(warnings).toContainEqual(expect.stringMatching(/one class was set aside \(10 of 10\)/));
  });

  test("still learns where the cutoff is below the first slack of 1", () => {
    const data = simulateTwoClasses(100, [4, 5], 0, 4);
    const { setAside, warnings } = fit(data, { solver, rank: 1, beta: 0.01, sigma: 0.1 });
    expect(setAside.length).toBeLessThan(20);
    expect(warnings.join()).not.toMatch(/set aside/);
  });

  test("says when it cannot tell any samples apart, or when a few dwarf the rest", () => {
    const data = simulateTwoClasses(40, [3, 4]);
    const same = { ...data, values: data.values.map(() => 1) };
    expect(fit(same, { ...USUAL, solver }).warnings).toContainEqual(expect.stringMatching(/the same score/));
    const giant = { ...data, values: data.values.map((value, at) => (at < 12 ? 1e6 * value : value)) };
    expect(fit(giant, { ...USUAL, solver }).warnings).toContainEqual(expect.stringMatching(/times as large as most/));
  });

  test("frees its memory when a listener stops it", () => {
    const onIteration = ({ iteration }: TracePoint) => {
      if (iteration === 2) throw new Error("Enough");
    };
    expect(() => fit(simulateTwoClasses(300, [9, 9]), { ...USUAL, solver }, undefined, { onIteration })).toThrow(
      "Enough",
    );
  });
});

describe("the Newton solver", () => {
  test("never raises the objective after its first iteration", () => {
    fc.assert(
      fc.property(problems, ({ data, weights, parameters }) => {
        const values: number[] = [];
        fit(data, parameters, weights, { onIteration: ({ objective }) => values.push(objective) });
        values.slice(1).forEach((value, at) => expect(value).toBeLessThanOrEqual(values[at] * (1 + 1e-6)));
      }),
      { numRuns: 100 },
    );
  });

  test.each<[string, TwoClasses]>([
    ["tall", simulateTwoClasses(900, [12, 13], 0, 1)],
    ["wide", simulateTwoClasses(40, [21, 30])],
  ])("comes near its cold fits when it starts warm along a grid, on %s data", (_, data) => {
    const size = data.values.length / data.count;
    const grid = [1, 3].flatMap((rank) =>
      [0.1, 1, 10].flatMap((pull) => [3, 1.5].map((k) => ({ rank, sigma: pull / size, beta: (k * k * pull) / size }))),
    );
    withSolver(data, (solver) => {
      for (const parameters of grid) {
        const { decision, objective } = solver.solve(parameters, { quick: true });
        expect(relative(objective, plainObjective(data, decision as never, parameters))).toBeLessThan(1e-4);
        expect(objective / fit(data, parameters).objective).toBeLessThan(1.1);
      }
    });
  });

  test.each([0, 1, 2])("reaches a stationary point of all samples where most are safe, and so left out", (seed) => {
    const data = simulateTwoClasses(600, [9, 11], seed, 2.5);
    const parameters = { rank: 2, beta: 0.9, sigma: 0.1, tolerance: 1e-9 };
    const { decision, objective, optimality } = fit(data, parameters);
    expect(optimality!.safe).toBeGreaterThan(450);
    expect(optimality!.stationarity).toBeLessThan(5e-3);
    expect(relative(objective, plainObjective(data, decision as never, parameters))).toBeLessThan(1e-5);
  });

  test("solves a problem whose systems are too large to factor", () => {
    const data = simulateTwoClasses(1500, [1, 1301]);
    const { converged, optimality } = fit(data, { beta: 0.01, sigma: 1e-4, tolerance: 1e-7 });
    expect(optimality!.active).toBeGreaterThan(1300);
    expect(converged).toBe(true);
    expect(optimality!.stationarity).toBeLessThan(1e-2);
  });
});

describe("what cannot be solved", () => {
  const data = simulateTwoClasses(10, [2, 2]);

  test.each([{ rank: 0 }, { rank: 1.5 }, { beta: -1 }, { sigma: NaN }, { tau: Infinity }, { maxIterations: 0 }])(
    "%o is refused by name",
    (parameters) => {
      const [option] = Object.keys(parameters);
      expect(() => fit(data, parameters)).toThrow(expect.objectContaining({ name: "UserError", option }));
    },
  );

  test("a single class is refused", () => {
    expect(() => fit({ ...data, y: data.y.map(() => 1) }, USUAL)).toThrow(/all of one class/);
  });

  test("an overflow is refused, not returned as a model", () => {
    expect(() => fit(data, { sigma: 1e300, beta: 1e301, solver: "newton" })).toThrow(/overflowed.*lower σ/);
  });
});

// On these seeds, a joint step ends at almost the objective that it began with, far above the minimum.
test.each([93, 382, 532, 793])("Newton does not take a step that overshoots for convergence (seed %i)", (seed) => {
  const data = simulateTwoClasses(200, [12, 12], seed, 2);
  const objectiveAt = (tolerance: number) => fit(data, { rank: 3, beta: 100, sigma: 10, tolerance }).objective;
  expect(relative(objectiveAt(1e-3), objectiveAt(1e-6))).toBeLessThan(0.05);
});
