import fc from "fast-check";
import { EigenvalueDecomposition, Matrix as Reference, SingularValueDecomposition, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { solvePositive } from "../../native-workers/linalg/cholesky.ts";
import { conjugateGradients } from "../../native-workers/linalg/conjugate-gradients.ts";
import { symmetricEigen, symmetricFunction } from "../../native-workers/linalg/eigen.ts";
import {
  gram,
  type Matrix,
  matrix,
  multiply,
  multiplyTransposed,
  times,
  transpose,
  transposeMultiply,
} from "../../native-workers/linalg/matrix.ts";
import { orthonormalise } from "../../native-workers/linalg/qr.ts";
import { weightedQuantile } from "../../native-workers/linalg/quantile.ts";
import { compose, rankTruncator, svd, truncateRank } from "../../native-workers/linalg/svd.ts";
import { expectClose, ours, randomMatrix, reference, seeds, sizes } from "./support.ts";

function narrowed(A: Matrix) {
  return { ...A, values: Float32Array.from(A.values) };
}

function positiveDefinite(n: number, seed: number) {
  const A = reference(randomMatrix(n, n + 3, seed));
  return A.mmul(A.transpose()).add(Reference.eye(n));
}

function nearestOfRank(A: Reference, rank: number) {
  const decomposition = new SingularValueDecomposition(A, { autoTranspose: true });
  const kept = Reference.diag(decomposition.diagonal.map((value, at) => (at < rank ? value : 0)));
  return decomposition.leftSingularVectors.mmul(kept).mmul(decomposition.rightSingularVectors.transpose());
}

function expectOrthonormal(Q: Matrix) {
  expectClose(gram(Q), Reference.eye(Q.rows), 1e-10);
}

describe("products", () => {
  test("agree with ml-matrix in 64 and in 32 bits", () => {
    fc.assert(
      fc.property(sizes(70), sizes(70), sizes(70), seeds, (m, n, length, seed) => {
        const [A, B] = [randomMatrix(m, length, seed), randomMatrix(n, length, seed + 1)];
        const expected = reference(A).mmul(reference(B).transpose());
        expectClose(multiplyTransposed(A, B), expected, 1e-13);
        expectClose(multiply(A, transpose(B)), expected, 1e-13);
        expectClose(transposeMultiply(transpose(A), transpose(B)), expected, 1e-13);
        expectClose(multiplyTransposed(narrowed(A), narrowed(B)), expected, 1e-5);
        expectClose(times(A, B.values.subarray(0, length)), expected.getColumn(0), 1e-13);
      }),
    );
  });

  test.each([
    [1, 1],
    [67, 5],
    [131, 33],
    [7, 2051],
  ])("give the whole Gram matrix of %i rows of %i", (m, length) => {
    const A = randomMatrix(m, length, 1);
    const expected = reference(A).mmul(reference(A).transpose());
    expectClose(gram(A), expected, 1e-13);
    expectClose(gram(narrowed(A)), expected, 1e-5);
  });

  test("agree with ml-matrix where the right factor outgrows the cache", () => {
    const [A, B] = [randomMatrix(3, 259, 0), randomMatrix(259, 257, 1)];
    expectClose(multiply(A, B), reference(A).mmul(reference(B)), 1e-13);
    expectClose(transposeMultiply(transpose(A), B), reference(A).mmul(reference(B)), 1e-13);
  });

  test("let nothing leak from one row into its neighbours", () => {
    const A = randomMatrix(3, 5, 1);
    A.values.fill(NaN, 5, 10);
    const product = multiplyTransposed(narrowed(A), narrowed(randomMatrix(3, 5, 2)));
    expect(Array.from(product.values, Number.isNaN).map(Number)).toEqual([0, 0, 0, 1, 1, 1, 0, 0, 0]);
  });
});

describe("positive definite systems", () => {
  test("Cholesky and conjugate gradients agree with ml-matrix's LU", () => {
    fc.assert(
      fc.property(sizes(61), seeds, (n, seed) => {
        const [A, b] = [positiveDefinite(n, seed), randomMatrix(n, 1, seed)];
        const shifted = Reference.eye(n).mul(0.5).add(A);
        expectClose(solvePositive(ours(A), b.values, 0.5)!, solve(shifted, reference(b)), 1e-11);
        const limits = { reduction: 1e-12, mostSteps: 10 * n };
        const iterated = conjugateGradients((x) => times(ours(A), x), b.values, limits);
        expectClose(iterated, solve(A, reference(b)), 1e-9);
      }),
    );
  });

  test.each([[[1, 2, 2, 1]], [[0, 0, 0, 1]], [[1, 0, 0, NaN]]])("Cholesky refuses %j", (values) => {
    expect(solvePositive(matrix(2, 2, Float64Array.from(values)), Float64Array.of(1, 1))).toBeNull();
  });
});

describe("orthonormalise", () => {
  test("keeps the span of the leading rows", () => {
    fc.assert(
      fc.property(sizes(13), sizes(41), seeds, (rows, extra, seed) => {
        const A = randomMatrix(rows, rows + extra - 1, seed);
        const Q = orthonormalise(A);
        expectOrthonormal(Q);
        const lower = reference(A)
          .mmul(reference(Q).transpose())
          .apply(function (this: Reference, i, j) {
            if (j > i) this.set(i, j, 0);
          });
        expectClose(A, lower.mmul(reference(Q)), 1e-12);
      }),
    );
  });

  test("fills in for zero and repeated rows", () => {
    expectOrthonormal(orthonormalise(matrix(3, 3, Float64Array.of(0, 0, 0, 1, 2, 3, 2, 4, 6))));
  });
});

describe("the symmetric eigenproblem", () => {
  test("agrees with ml-matrix, at any unit", () => {
    fc.assert(
      fc.property(sizes(45), seeds, fc.constantFrom(1e-150, 1, 1e150), (n, seed, unit) => {
        const B = reference(randomMatrix(n, n, seed));
        const A = B.transpose().add(B);
        const { values, vectors } = symmetricEigen(ours(Reference.mul(A, unit)));
        const plain = Array.from(values, (value) => value / unit);
        expectClose(plain, new EigenvalueDecomposition(A).realEigenvalues.reverse(), 1e-12);
        expectOrthonormal(vectors);
        expectClose(ours(reference(vectors).mmul(A)), Reference.diag(plain).mmul(reference(vectors)), 1e-12);
      }),
    );
  });

  test("copes with repeated and zero eigenvalues", () => {
    const { values, vectors } = symmetricEigen(ours(Reference.ones(5, 5)));
    expectClose(values, [5, 0, 0, 0, 0], 1e-14);
    expectOrthonormal(vectors);
    expectOrthonormal(symmetricEigen(matrix(3, 3)).vectors);
  });

  test("gives a matrix's square root", () => {
    const A = positiveDefinite(9, 1);
    const root = symmetricFunction(ours(A), Math.sqrt);
    expectClose(multiply(root, root), A, 1e-13);
  });

  test("names the cure for values that are not finite", () => {
    expect(() => symmetricEigen(matrix(1, 1, Float64Array.of(Infinity)))).toThrow(/Scale the data/);
  });
});

describe("singular values", () => {
  test("agree with ml-matrix, and so does the nearest matrix of a rank", () => {
    fc.assert(
      fc.property(sizes(31), sizes(31), sizes(6), seeds, (p, q, rank, seed) => {
        const A = randomMatrix(p, q, seed);
        const triplets = svd(A);
        const expected = new SingularValueDecomposition(reference(A), { autoTranspose: true });
        expectClose(triplets.values, expected.diagonal, 1e-9);
        expectOrthonormal(triplets.left);
        expectOrthonormal(triplets.right);
        expectClose(compose(triplets), reference(A), 1e-8);
        expectClose(truncateRank(A, rank), nearestOfRank(reference(A), rank), 1e-9);
      }),
    );
  });

  test("a truncator follows a drifting matrix, and is not misled when a new direction takes over", () => {
    fc.assert(
      fc.property(sizes(21), sizes(21), sizes(4), seeds, (p, q, rank, seed) => {
        const truncate = rankTruncator(rank);
        let A = reference(randomMatrix(p, q, seed));
        for (const [step, size] of [1e-3, 1e-2, 1e-5, 5, 1e-3].entries()) {
          A = nearestOfRank(A, rank).add(reference(randomMatrix(p, q, seed + step + 1)).mul(size));
          expectClose(truncate(ours(A)), nearestOfRank(A, rank), 1e-6);
        }
      }),
    );
    const truncate = rankTruncator(1);
    truncate(ours(Reference.diag([2, 1, 0])));
    expectClose(truncate(ours(Reference.diag([2, 3, 0]))), Reference.diag([0, 3, 0]), 1e-12);
  });
});

test("a weighted quantile is the one that sorting finds", () => {
  const entries = fc.array(fc.tuple(fc.integer({ min: -5, max: 5 }), fc.integer({ min: 1, max: 4 })), { minLength: 1 });
  fc.assert(
    fc.property(entries, fc.integer({ min: 1, max: 30 }), (pairs, mass) => {
      const repeated = pairs.flatMap(([value, weight]) => Array<number>(weight).fill(value)).sort((a, b) => a - b);
      const [values, weights] = [0, 1].map((part) => Float64Array.from(pairs, (pair) => pair[part]));
      expect(weightedQuantile(values, weights, mass)).toBe(repeated[Math.min(mass, repeated.length) - 1]);
    }),
  );
});
