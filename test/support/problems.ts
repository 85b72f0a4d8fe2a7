import { execFileSync } from "node:child_process";
import { Random } from "../../native-workers/base/random.ts";
import { type Shape, sizeOf } from "../../native-workers/base/samples.ts";
import { TrainingSet } from "../../native-workers/linalg/training-set.ts";
import type { Problem } from "../../native-workers/solvers/types.ts";
import { PYTHON, PYTHON_ENV } from "./needs.ts";

/** Two-class samples, ready for a solver: `values` is count × rows × columns, and `y` is ±1. */
export interface TwoClasses {
  count: number;
  shape: Shape;
  values: Float32Array;
  y: Float64Array;
}

/** What the NumPy solvers reach: HL-SMM at β = 0.1, σ = 0.01; the convex models at C = 0.1, α = 1, κ = 0.3. */
export const REFERENCE = {
  wdbc: { rank: 2, pam: 0.75438, newton: 0.75438, hinge: 6.2617, pinball: 16.499 },
  ionosphere: { rank: 1, pam: 1.4377, newton: 1.4377, hinge: 10.524, pinball: 13.117 },
  spambase: { rank: 2, pam: 14.757, newton: 14.754, hinge: 100.14, pinball: 174.24 },
  caltech: { rank: 4, pam: 0.010613, newton: 0.010231, hinge: 0.28063, pinball: 0.35893 },
  cifar: { rank: 4, pam: 29.936, newton: 28.994 },
};
export type ReferenceName = keyof typeof REFERENCE;

/** Runs Python statements that set `X` and `y` from `sys.argv[1]`. Needs "shared" and "python". */
export function loadWithPython(statements: string, argument: string): TwoClasses {
  const script = `import sys, numpy as np, problems
${statements}
sys.stdout.buffer.write(np.concatenate([X.shape, y, X.ravel()]).astype("f4").tobytes())`;
  const bytes = execFileSync(PYTHON, ["-B", "-c", script, argument], { env: PYTHON_ENV, maxBuffer: 1 << 30 });
  const all = new Float32Array(new Uint8Array(bytes).buffer);
  const [count, rows, columns] = all;
  return {
    count,
    shape: [rows, columns],
    y: Float64Array.from(all.subarray(3, 3 + count)),
    values: all.slice(3 + count),
  };
}

const loaded = new Map<ReferenceName, TwoClasses>();

/** One of the reference problems, each entry standardised. */
export function loadReference(name: ReferenceName): TwoClasses {
  if (!loaded.has(name)) loaded.set(name, loadWithPython("X, y = problems.load(sys.argv[1])", name));
  return loaded.get(name)!;
}

/** Simulated: standard normal noise plus ±`signal` times a rank-one pattern of unit norm. Labels alternate. */
export function simulateTwoClasses(count: number, shape: Shape, seed = 0, signal = 1.5): TwoClasses {
  const random = new Random(seed, "two classes");
  const [left, right] = shape.map((length) => Array.from({ length }, () => random.normal()));
  const pattern = left.flatMap((u) => right.map((v) => (u * v) / Math.hypot(...left) / Math.hypot(...right)));
  const y = Float64Array.from({ length: count }, (_, index) => (index % 2 ? 1 : -1));
  const size = sizeOf(shape);
  const values = Float32Array.from(
    { length: count * size },
    (_, at) => random.normal() + signal * y[Math.floor(at / size)] * pattern[at % size],
  );
  return { count, shape, values, y };
}

/** The caller closes `samples`. */
export function toProblem(data: TwoClasses, weights?: Float64Array, residentBytes?: number): Problem {
  const { count, shape, values, y } = data;
  const size = sizeOf(shape);
  const read = (index: number, out: Float32Array) => out.set(values.subarray(index * size, (index + 1) * size));
  const samples = new TrainingSet({ count, shape, read }, residentBytes);
  return { samples, y, weights: weights ?? new Float64Array(count).fill(1) };
}

/** 1 − y · (⟨W, X⟩ + b) for every sample, by plain loops in 64 bits. */
export function plainSlacks({ values, y }: TwoClasses, W: Float64Array, b: number) {
  return y.map((label, i) => {
    let score = b;
    for (let at = 0; at < W.length; at++) score += W[at] * values[i * W.length + at];
    return 1 - label * score;
  });
}
