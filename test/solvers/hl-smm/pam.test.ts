import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, test, vi } from "vitest";
import { withArena } from "../../../native-workers/linalg/heap.ts";
import { zStep } from "../../../native-workers/linalg/pam-pass.ts";
import { squaredSpectralNorm } from "../../../native-workers/linalg/spectral-norm.ts";
import { pam } from "../../../native-workers/solvers/hl-smm/pam.ts";
import { plainSlacks, simulateTwoClasses, toProblem, type TwoClasses } from "../../support/problems.ts";
import { decompose, plainObjective, problems, rankOf } from "./support.ts";

interface Settings {
  rank: number;
  beta: number;
  sigma: number;
  tau: number;
}

/** The start, and then `count` iterates. */
function iterates(data: TwoClasses, weights: Float64Array, { rank, beta, sigma, tau }: Settings, count: number) {
  const { samples, y } = toProblem(data);
  const squaredNorm = squaredSpectralNorm(samples, weights);
  const loss = { y, weights, sigma, cutoff: Math.sqrt(beta / sigma) };
  const path = [{ w: new Float64Array(samples.size), z: new Float64Array(data.count), b: 0, objective: NaN }];
  const scatter = vi.spyOn(samples, "scatter");
  withArena((arena) => {
    for (const { w, z, b, objective } of pam(arena, samples, loss, { rank, tau, tolerance: 0, squaredNorm })) {
      if (path.push({ w: w.slice(), z: z.slice(), b, objective }) > count) break;
    }
  });
  samples.close();
  return { path, squaredNorm, wasLazy: scatter.mock.calls.length > 0 };
}

function squaredDistance(first: Float64Array, second: Float64Array) {
  return first.reduce((total, value, at) => total + (value - second[at]) ** 2, 0);
}

test("the z-step is the minimum that brute force finds", () => {
  const within = (min: number, max: number) =>
    fc.integer({ min: 0, max: 1000 }).map((n) => min + (n * (max - min)) / 1000);
  const grid = Array.from({ length: 8001 }, (_, at) => (at - 4000) / 1000);
  const cases = fc.tuple(within(-4, 4), within(-4, 4), within(0.01, 2), within(0.01, 2), within(0.001, 2));
  fc.assert(
    fc.property(cases, ([v, previous, beta, sigma, tau]) => {
      const cost = (z: number) => (z > 0 ? beta : 0) + sigma * (z - v) ** 2 + (tau / 2) * (z - previous) ** 2;
      const least = grid.reduce((best, z) => Math.min(best, cost(z)), Infinity);
      expect(cost(zStep(v, previous, { beta, sigma, tau }))).toBeLessThanOrEqual(least + 1e-12);
    }),
    { numRuns: 300 },
  );
});

test("each iteration lowers f by at least τ/2 times its squared step, and keeps rank W ≤ r", () => {
  fc.assert(
    fc.property(problems, fc.constantFrom(1e-3, 0.1, 10), ({ data, weights, parameters }, tau) => {
      const { beta, sigma, rank } = parameters;
      const { path } = iterates(data, weights, { ...parameters, tau }, 25);
      const values = path.map(({ w, z, b }) =>
        plainSlacks(data, w, b).reduce(
          (total, v, i) => total + weights[i] * ((z[i] > 0 ? beta : 0) + sigma * (z[i] - v) ** 2),
          w.reduce((total, each) => total + (each * each) / 2, 0),
        ),
      );
      for (let k = 1; k < path.length; k++) {
        const [before, after] = [path[k - 1], path[k]];
        const step =
          squaredDistance(after.w, before.w) + squaredDistance(after.z, before.z) + (after.b - before.b) ** 2;
        expect(values[k - 1] - values[k]).toBeGreaterThanOrEqual((tau / 2) * step - 1e-9 * values[k]);
        expect(rankOf(after.w, data.shape)).toBeLessThanOrEqual(rank);
      }
    }),
  );
});

test.each([
  { kind: "whole", data: simulateTwoClasses(61, [5, 7], 3, 1), sigma: 0.05, cutoff: 1.22 },
  { kind: "lazy", data: simulateTwoClasses(1501, [7, 9], 3, 0.6), sigma: 0.001, cutoff: 1.6 },
])("the iterates of $kind passes are those of the three steps, written out", ({ kind, data, sigma, cutoff }) => {
  const { y, shape, count } = data;
  // Samples that vary most in one direction make the steps short, so that W is still moving when the lazy passes begin.
  const size = data.values.length / count;
  for (let i = 0; i < count; i++) data.values[i * size] *= 4;
  const weights = y.map((label) => (label > 0 ? 1.2 : 0.9));
  const [rank, beta, tau] = [2, sigma * cutoff ** 2, sigma / 5];
  const { path, squaredNorm, wasLazy } = iterates(data, weights, { rank, beta, sigma, tau }, 40);
  expect(wasLazy).toBe(kind === "lazy");

  const A = Matrix.from1DArray(count, size, [...data.values]);
  const weighted = A.clone().mulColumnVector([...weights.map(Math.sqrt)]);
  expect(squaredNorm).toBeGreaterThanOrEqual(new SingularValueDecomposition(weighted).norm2 ** 2);
  const alpha = 1 / (1 + 2 * sigma * squaredNorm + tau);
  const sigmas = weights.map((weight) => weight * sigma);
  let [{ w, z, b }] = path;
  for (const iterate of path.slice(1)) {
    const pulls = plainSlacks(data, w, b).map((v, i) => 2 * sigmas[i] * y[i] * (z[i] - v));
    const pull = Matrix.rowVector([...pulls]).mmul(A);
    const moved = decompose(
      w.map((value, at) => value - alpha * (value + pull.get(0, at))),
      shape,
    );
    const kept = Matrix.diag(moved.diagonal.map((value, at) => (at < rank ? value : 0)));
    w = Float64Array.from(
      moved.leftSingularVectors.mmul(kept).mmul(moved.rightSingularVectors.transpose()).to1DArray(),
    );
    z = plainSlacks(data, w, b).map((v, i) => {
      const c = (2 * sigmas[i] * v + tau * z[i]) / (2 * sigmas[i] + tau);
      return c > 0 && c <= Math.sqrt((2 * beta * weights[i]) / (2 * sigmas[i] + tau)) ? 0 : c;
    });
    const total = plainSlacks(data, w, 0).reduce((sum, v, i) => sum + 2 * sigmas[i] * y[i] * (z[i] - v), 0);
    b = (tau * b - total) / (2 * sigmas.reduce((sum, each) => sum + each) + tau);

    expect(squaredDistance(iterate.w, w) + squaredDistance(iterate.z, z) + (iterate.b - b) ** 2).toBeLessThan(1e-9);
    expect(iterate.objective / plainObjective(data, { W: w, b }, { beta, sigma }, weights)).toBeCloseTo(1, 6);
  }
  expect([...new Set(z.map(Math.sign))].sort()).toEqual([-1, 0, 1]);
});
