import { sizeOf } from "../base/samples.ts";
import { withArena } from "../linalg/heap.ts";
import { matrix, type Matrix, rowOf } from "../linalg/matrix.ts";
import { Similarity } from "../linalg/similarity.ts";
import type { SampleSource } from "../linalg/training-set.ts";
import { dot } from "../linalg/vectors.ts";
import { withTrainingSet } from "../linalg/with-training-set.ts";
import { logPowers } from "./eeg/log-powers.ts";
import type { Decision, FilterDecision, KernelDecision, LinearDecision } from "./types.ts";

/** Samples, weights and support vectors are each taken this many values at a time, and at most this many rows. */
const BLOCK_VALUES = 2 ** 21;
const BLOCK_ROWS = 512;

/** The scores of every decision for every sample: samples × decisions. Working memory does not grow with either. */
export function decide(decisions: Decision[], samples: SampleSource): Float64Array {
  const scores = new Float64Array(samples.count * decisions.length);
  const height = Math.max(1, Math.min(BLOCK_ROWS, Math.floor(BLOCK_VALUES / sizeOf(samples.shape))));
  const linear = decisions.filter((decision) => decision.kind === "linear");
  const filters = decisions.filter((decision) => decision.kind === "filters");
  const families = sharingSupport(decisions.filter((decision) => decision.kind === "kernel"));

  for (let first = 0; first < samples.count; first += height) {
    const count = Math.min(height, samples.count - first);
    const block: SampleSource = { count, shape: samples.shape, read: (at, out) => samples.read(first + at, out) };
    const sums = new Map<Decision, Float64Array>([
      ...linearSums(linear, block, height),
      ...filterSums(filters, block),
      ...families.flatMap((family) => kernelSums(family, block, height)),
    ]);
    decisions.forEach((decision, column) => {
      sums.get(decision)?.forEach((sum, at) => (scores[(first + at) * decisions.length + column] = sum + decision.b));
    });
  }
  return scores;
}

/** Each decision with its scores before b is added. */
type Sums = [Decision, Float64Array][];

function linearSums(decisions: LinearDecision[], block: SampleSource, height: number): Sums {
  if (decisions.length === 0) return [];
  return withTrainingSet(block, (set) => {
    const sums: Sums = [];
    for (let top = 0; top < decisions.length; top += height) {
      const some = decisions.slice(top, top + height);
      const values = new Float32Array(some.length * set.size);
      some.forEach(({ W }, row) => values.set(W, row * set.size));
      const products = set.products({ rows: some.length, columns: set.size, values });
      some.forEach((decision, row) => sums.push([decision, rowOf(products, row)]));
    }
    return sums;
  });
}

function filterSums(decisions: FilterDecision[], block: SampleSource): Sums {
  const channels = block.shape[0];
  return decisions.map((decision) => {
    const powers = logPowers(matrix(decision.weights.length, channels, decision.filters), block);
    return [decision, Float64Array.from({ length: block.count }, (_, at) => dot(rowOf(powers, at), decision.weights))];
  });
}

/** Decisions of one kernel on the same support vectors, as tuning makes them, share their inner products. */
interface Family {
  members: KernelDecision[];
  /** The support vectors that some member uses. */
  used: Int32Array;
}

function sharingSupport(decisions: KernelDecision[]): Family[] {
  const families: KernelDecision[][] = [];
  for (const decision of decisions) {
    const family = families.find(([{ support, kernel }]) => support === decision.support && kernel === decision.kernel);
    if (family) family.push(decision);
    else families.push([decision]);
  }
  return families.map((members) => ({
    members,
    used: Int32Array.from(members[0].coefficients.keys()).filter((at) =>
      members.some(({ coefficients }) => coefficients[at] !== 0),
    ),
  }));
}

function kernelSums({ members, used }: Family, block: SampleSource, height: number): Sums {
  const size = sizeOf(block.shape);
  const origin = originOf(members[0], used, size);
  const read = (at: number, out: Float32Array): void => {
    block.read(at, out);
    for (let entry = 0; entry < size; entry++) out[entry] -= origin[entry];
  };
  return withTrainingSet({ ...block, read }, (set) =>
    withArena((arena) => {
      const norms = set.squaredNorms();
      const similarities = members.map((member) => new Similarity(arena, member, norms));
      const totals = members.map(() => arena.f64(set.count));
      const row = arena.f32(set.count);
      const values = arena.f32(Math.min(height, used.length) * size);
      for (let top = 0; top < used.length; top += height) {
        const some = used.subarray(top, top + height);
        const vectors = { rows: some.length, columns: size, values };
        const supportNorms = copyRows(members[0].support, some, origin, vectors);
        const products = set.products(vectors);
        some.forEach((vector, at) => {
          row.set(rowOf(products, at));
          members.forEach(({ coefficients }, k) => {
            if (coefficients[vector] !== 0)
              similarities[k].addRow(totals[k], coefficients[vector], row, supportNorms[at]);
          });
        });
      }
      return members.map((member, k) => [member, totals[k].slice()]);
    }),
  );
}

/**
 * Distances come from inner products, where a large offset would cancel. So they are measured from amid the data:
 * from the median, entry by entry, of a few support vectors.
 */
function originOf({ kernel, support }: KernelDecision, used: Int32Array, size: number): Float32Array {
  const origin = new Float32Array(size);
  if (kernel === "poly" || used.length === 0) return origin;
  const [a, b, c] = [0, used.length >> 1, used.length - 1].map((at) => support.subarray(used[at] * size));
  return origin.map((_, at) => Math.max(Math.min(a[at], b[at]), Math.min(Math.max(a[at], b[at]), c[at])));
}

/** Writes the chosen rows less the origin into `out`, and returns their squared norms. */
function copyRows(
  rows: Float32Array,
  chosen: Int32Array,
  origin: Float32Array,
  out: Matrix<Float32Array>,
): Float64Array {
  const { columns, values } = out;
  return Float64Array.from(chosen, (row, at) => {
    let squaredNorm = 0;
    for (let entry = 0; entry < columns; entry++) {
      const value = Math.fround(rows[row * columns + entry] - origin[entry]);
      values[at * columns + entry] = value;
      squaredNorm += value * value;
    }
    return squaredNorm;
  });
}
