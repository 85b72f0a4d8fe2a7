import fc from "fast-check";
import { Matrix as Reference, SingularValueDecomposition } from "ml-matrix";
import { afterEach, describe, expect, test } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { GramCache } from "../../native-workers/linalg/gram-cache.ts";
import { heapBytesInUse, withArena } from "../../native-workers/linalg/heap.ts";
import { type Matrix, matrix, rowOf } from "../../native-workers/linalg/matrix.ts";
import { pamPass, zStep } from "../../native-workers/linalg/pam-pass.ts";
import { type Bases, withProjection } from "../../native-workers/linalg/projections.ts";
import { orthonormalise } from "../../native-workers/linalg/qr.ts";
import type { SampleMatrix } from "../../native-workers/linalg/sample-matrix.ts";
import { squaredSpectralNorm } from "../../native-workers/linalg/spectral-norm.ts";
import { expectClose, randomMatrix, reference, seeds, sizes, withRows } from "./support.ts";

const SINGLE = 1e-5;

afterEach(() => expect(heapBytesInUse()).toBe(0));

/** Two thirds of the samples, out of order. */
function someOf(count: number, seed: number) {
  return new Random(seed, "choice").shuffle(range(0, count)).slice(0, Math.ceil((2 * count) / 3));
}

function checkProducts(samples: SampleMatrix, all: Matrix, seed: number) {
  const chosen = someOf(all.rows, seed);
  const A = reference(all).subMatrixRow([...chosen]);
  const B = randomMatrix(3, all.columns, seed + 1);
  const w = rowOf(B, 0);
  const a = randomMatrix(1, chosen.length, seed + 2).values.map((value, at) => (at % 3 === 2 ? 0 : value));
  const products = reference(B).mmul(A.transpose());
  const scores = products.getRow(0);

  expectClose(samples.products(B, chosen), products, SINGLE);
  expectClose(samples.scores(w, chosen), scores, SINGLE);
  expectClose(samples.combine(a, chosen), Reference.rowVector([...a]).mmul(A), SINGLE);
  const weighed = Reference.rowVector(scores.map((score, at) => a[at] * score + 1)).mmul(A);
  expectClose(
    samples.scoreAndCombine(w, (score, at) => a[at] * score + 1, chosen),
    weighed,
    SINGLE,
  );
  expectClose(samples.squaredNorms(), reference(all).pow(2).sum("row"), SINGLE);
  checkPamPass(samples, reference(all), w, seed);
}

function checkPamPass(samples: SampleMatrix, A: Reference, w: Float64Array, seed: number) {
  const [signs, spread, before] = [3, 4, 5].map((offset) => randomMatrix(1, A.rows, seed + offset).values);
  const [y, weights] = [signs.map(Math.sign), spread.map(Math.exp)];
  const v = A.mmul(Reference.columnVector([...w]))
    .to1DArray()
    .map((score, i) => 1 - y[i] * (score + 0.3));
  withArena((arena) => {
    const pass = pamPass(arena, samples, { y, weights }, { beta: 2, sigma: 0.5, tau: 0.4 });
    pass.z.set(before);
    const { gradient: pull, residuals, squaredChange } = pass.run(w, 0.3);
    expectClose(pass.slack, v, SINGLE);
    const z = [...pass.slack].map((each, i) =>
      zStep(each, before[i], { beta: 2 * weights[i], sigma: weights[i] / 2, tau: 0.4 }),
    );
    expectClose(pass.z, z, 1e-12);
    const r = Reference.rowVector(z.map((each, i) => weights[i] * y[i] * (each - pass.slack[i])));
    expectClose(pull, r.mmul(A), SINGLE);
    expectClose(
      [residuals, squaredChange],
      [
        r.sum(),
        Reference.rowVector(z)
          .subRowVector([...before])
          .pow(2)
          .sum(),
      ],
      1e-12,
    );
  });
}

describe("a matrix of samples", () => {
  test("multiplies as ml-matrix does", () => {
    fc.assert(
      fc.property(sizes(75), sizes(75), sizes(75), seeds, (m, size, resident, seed) => {
        const A = randomMatrix(m, size, seed);
        withRows(A, [1, size], resident, (samples) => checkProducts(samples, A, seed));
      }),
    );
  });

  test.each([
    [1101, 1031],
    [5, 66_001],
    [5003, 19],
  ])("does so for %i samples of %i values, which fill several tiles", (m, size) => {
    const A = randomMatrix(m, size, 0);
    withRows(A, [1, size], m >> 1, (samples) => checkProducts(samples, A, 0));
  });

  test("gives Gram and scatter matrices as ml-matrix does", () => {
    const check = (m: number, size: number, seed: number) => {
      const [all, chosen] = [randomMatrix(m, size, seed), someOf(m, seed)];
      const A = reference(all).subMatrixRow([...chosen]);
      const weights = randomMatrix(1, chosen.length, seed + 1).values.map(Math.abs);
      const centre = randomMatrix(1, size, seed + 2).values;
      const centred = A.clone().subRowVector([...centre]);
      const scatter = centred
        .transpose()
        .mulRowVector([...weights])
        .mmul(centred);
      withRows(all, [1, size], m >> 1, (samples) => {
        expectClose(samples.gram(chosen), A.mmul(A.transpose()), SINGLE);
        expectClose(samples.cross(chosen), A.mmul(reference(all).transpose()), SINGLE);
        expectClose(samples.scatter(chosen, weights, centre), scatter, SINGLE);
      });
    };
    fc.assert(fc.property(sizes(75), sizes(45), seeds, check));
    check(451, 13, 0);
  });

  test("gives the same bits however many samples are held in memory", () => {
    const A = randomMatrix(203, 1031, 0);
    const results = [0, 77, 203].map((resident) =>
      withRows(A, [1, 1031], resident, (samples) => [
        samples.scoreAndCombine(rowOf(A, 0), Math.tanh),
        samples.combine(samples.scores(rowOf(A, 1))),
        samples.gram(range(70, 90)).values,
      ]),
    );
    expect(results[0]).toEqual(results[2]);
    expect(results[1]).toEqual(results[2]);
  });

  test("has a spectral norm that is estimated closely, and from above", () => {
    fc.assert(
      fc.property(sizes(41), sizes(41), seeds, (m, size, seed) => {
        const A = randomMatrix(m, size, seed);
        const weights = randomMatrix(1, m, seed + 1).values.map((value) => 0.1 + Math.abs(value));
        const weighted = reference(A).mulColumnVector([...weights.map(Math.sqrt)]);
        const exact = new SingularValueDecomposition(weighted, { autoTranspose: true }).norm2 ** 2;
        const estimate = withRows(A, [1, size], m, (samples) => squaredSpectralNorm(samples, weights));
        expect(estimate / exact).toBeGreaterThanOrEqual(1);
        expect(estimate / exact).toBeLessThan(1.02);
      }),
    );
  });
});

test("projections agree with ml-matrix", () => {
  fc.assert(
    fc.property(sizes(9), sizes(37), sizes(37), sizes(9), seeds, (m, p, q, most, seed) => {
      const rank = Math.min(most, p, q);
      const A = randomMatrix(m, p * q, seed);
      const [U, V] = [p, q].map((length, at) => orthonormalise(randomMatrix(rank, length, seed + at + 1)));
      const beyondV = Reference.eye(q).sub(reference(V).transpose().mmul(reference(V)));
      const right = (X: Reference) => reference(V).mmul(X.transpose()).to1DArray();
      const left = (X: Reference) => reference(U).mmul(X);
      const cases: [Bases, (X: Reference) => number[]][] = [
        [{ V }, right],
        [{ U }, (X) => left(X).to1DArray()],
        [{ U, V }, (X) => [...right(X), ...left(X).mmul(beyondV).to1DArray()]],
      ];
      withRows(A, [p, q], m >> 1, (samples) => {
        for (const [bases, expected] of cases) {
          withProjection(samples, bases, (Z) => {
            for (let i = 0; i < m; i++) expectClose(Z.row(i), expected(reference(matrix(p, q, rowOf(A, i)))), SINGLE);
          });
        }
      });
    }),
  );
});

test("a cache of Gram matrices stays right as samples come and go, and when it overflows", () => {
  const A = randomMatrix(90, 11, 0);
  const whole = reference(A).mmul(reference(A).transpose());
  withRows(A, [1, 11], 90, (samples) => {
    const cache = new GramCache(samples, 50);
    for (const from of [0, 3, 1, 9, 17, 25, 33, 58, 55, 0]) {
      const chosen = range(from, from + 31);
      const lower = (at: number) => at % 31 <= Math.floor(at / 31);
      const expected = whole.selection([...chosen], [...chosen]).to1DArray();
      expectClose(
        cache.lowerGram(chosen).values.filter((_, at) => lower(at)),
        expected.filter((_, at) => lower(at)),
        SINGLE,
      );
    }
  });
});
