import { sizeOf } from "../base/samples.ts";
import { SampleMatrix } from "./sample-matrix.ts";
import type { SampleSource } from "./sample-store.ts";

export type { SampleSource };

const RESIDENT_BYTES = 64 * 2 ** 20;

/**
 * Samples as solvers use them. So that a thread never holds a copy of a large dataset, those beyond `residentBytes`
 * are read from the source again whenever they are needed. Must be closed.
 */
export class TrainingSet extends SampleMatrix {
  constructor(source: SampleSource, residentBytes = RESIDENT_BYTES) {
    const size = sizeOf(source.shape);
    super(source.count, source.shape, residentBytes, (chosen, out) => {
      chosen.forEach((index, at) => source.read(index, out.subarray(at * size, (at + 1) * size)));
    });
  }
}
