import { isStudy, type Evidence } from "./inputs.ts";
import { studyFigures, type StudyChoice } from "./study.ts";
import { trainFigures } from "./train.ts";
import type { Figure } from "./types.ts";

export { comparisonFigures } from "./comparison.ts";
export { datasetFigures, sampleFigure } from "./dataset.ts";

/** `pair` is a position in a train run's `result.pairs`. Each choice defaults to the first. */
export function runFigures(evidence: Evidence, choice: StudyChoice & { pair?: number } = {}): Figure[] {
  return isStudy(evidence) ? studyFigures(evidence, choice) : trainFigures(evidence, choice.pair);
}
