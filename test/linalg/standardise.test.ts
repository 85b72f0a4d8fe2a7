import fc from "fast-check";
import { Matrix as Reference } from "ml-matrix";
import { expect, test } from "vitest";
import { heapBytesInUse, withArena } from "../../native-workers/linalg/heap.ts";
import { rowOf } from "../../native-workers/linalg/matrix.ts";
import { entryMoments, sampleScaler } from "../../native-workers/linalg/standardise.ts";
import { expectClose, randomMatrix, reference, seeds, sizes } from "./support.ts";

function withGaps(values: Float64Array) {
  return Float32Array.from(values, (value) => (value > 1 ? NaN : value));
}

test("scalers that take turns agree with ml-matrix, and write nothing past the sample", () => {
  fc.assert(
    fc.property(sizes(41), seeds, (n, seed) => {
      const [values, fill, centre, factor] = [0, 1, 2, 3].map((offset) => randomMatrix(1, n, seed + offset).values);
      const stored = withGaps(values);
      const centred = Reference.rowVector(
        Array.from(stored, (value, at) => (Number.isNaN(value) ? fill[at] : value) - centre[at]),
      );
      const deviation = centred.standardDeviation({ unbiased: false });
      const cases = [
        { scale: sampleScaler(fill, centre, factor), expected: centred.clone().mulRowVector([...factor]) },
        { scale: sampleScaler(fill, centre), expected: Reference.sub(centred, centred.mean()).div(deviation || 1) },
      ];
      withArena((arena) => {
        for (const room of [arena.f32(n + 4), new Float32Array(n + 4)]) {
          for (const { scale, expected } of cases) {
            scale(stored, room.fill(7).subarray(0, n));
            expectClose(room, [...expected.to1DArray(), 7, 7, 7, 7], 1e-7);
          }
        }
      });
      expect(heapBytesInUse()).toBe(0);
    }),
  );
});

test("a constant sample becomes 0", () => {
  const [zeros, out] = [new Float64Array(7), new Float32Array(7)];
  sampleScaler(zeros, zeros)(new Float32Array(7).fill(0.1), out.fill(1));
  expect([...out]).toEqual([...zeros]);
});

test("moments leave out the missing entries", () => {
  fc.assert(
    fc.property(sizes(9), sizes(21), seeds, (m, n, seed) => {
      const [A, centre] = [randomMatrix(m, n, seed), randomMatrix(1, n, seed + 1).values];
      const known = reference({ ...A, values: A.values.map((value) => Number(value <= 1)) });
      const deviations = reference(A)
        .subRowVector([...centre])
        .mul(known);
      const samples = Array.from({ length: m }, (_, i) => withGaps(rowOf(A, i)));
      const { counts, sums, squares } = entryMoments(samples, centre);
      expectClose(counts, known.sum("column"), 1e-13);
      expectClose(sums, deviations.sum("column"), 1e-13);
      expectClose(squares, deviations.pow(2).sum("column"), 1e-13);
    }),
  );
});
