import type { Explanation } from "../../native-workers/learning/types.ts";
import type { Preparation } from "../data/types.ts";
import type { Model } from "../models/types.ts";
import type { StudyRun, TestReport, TrainRun } from "../studies/types.ts";

/** What a finished train run's figures are drawn from. */
export interface TrainEvidence {
  run: TrainRun;
  /** Null once the model has been deleted. */
  model: Model | null;
  /** In the order of `run.result.pairs`; null for a method with no W. */
  explanations: (Explanation | null)[];
}

/** What a study's figures are drawn from, finished or not. */
export interface StudyEvidence {
  run: StudyRun;
  /** The first fold's first pair of classes, for each linear method, under the study's first noise and sweep point. */
  weights: { dataset: string; method: string; shape: [number, number]; W: Float64Array }[];
  /** Of a position in `run.results`, with all its folds together. */
  roc?(result: number, classes: string[]): TestReport["roc"];
  /** How each dataset, by name, was made from its files. A report's methods paragraph tells it. */
  preparations?: { dataset: string; preparation: Preparation }[];
}

export type Evidence = TrainEvidence | StudyEvidence;

export function isStudy(evidence: Evidence): evidence is StudyEvidence {
  return evidence.run.kind === "study";
}
