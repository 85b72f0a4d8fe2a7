import { isStudy, type Evidence } from "./inputs.ts";
import { studyFigures } from "./study.ts";
import { trainFigures } from "./train.ts";
import type { Figure, FigureChoice } from "./types.ts";

export { comparisonFigures } from "./comparison.ts";
export { datasetFigures, sampleFigure } from "./dataset.ts";

export function runFigures(evidence: Evidence, choice: FigureChoice = {}): Figure[] {
  return isStudy(evidence) ? studyFigures(evidence, choice) : trainFigures(evidence, choice.pair);
}
