import { type SampleSource, TrainingSet } from "./training-set.ts";

export function withTrainingSet<Result>(source: SampleSource, use: (samples: TrainingSet) => Result): Result {
  const samples = new TrainingSet(source);
  try {
    return use(samples);
  } finally {
    samples.close();
  }
}
