import { UserError } from "../../native-workers/base/errors.ts";
import type { Explanation } from "../../native-workers/learning/types.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { counted } from "../base/words.ts";
import type { Model } from "../models/types.ts";
import { channelSide, plainAxes } from "./axes.ts";
import { componentFigures, scalpPanels } from "./components.ts";
import { traceFigures } from "./fitting.ts";
import type { TrainEvidence } from "./inputs.ts";
import { testFigures } from "./test-scores.ts";
import { averagingRemark, tuningFigures } from "./tuning.ts";
import type { Figure } from "./types.ts";
import {
  featureFigure,
  singularValueFigure,
  WEIGHT_LABEL,
  weightAxes,
  weightsFigure,
  type ClassPair,
} from "./weights.ts";

function explanationFigures(explanation: Explanation, model: Model | null, pair: ClassPair, colour: string): Figure[] {
  const axes = model ? weightAxes(model.preparation, model.classifier.featureMap) : plainAxes(explanation.shape);
  const heading = {
    id: "weights",
    section: "weights",
    title: `Weights W: ${pair.positive} against ${pair.negative}`,
    caption: `A high value in a red entry speaks for ${pair.positive}; in a blue one, for ${pair.negative}.`,
  } as const;
  const figures: Figure[] = [weightsFigure(heading, explanation.W, axes), singularValueFigure(explanation, colour)];
  const features = model?.classifier.featureMap.id === "raw" ? model.preparation.table?.features : undefined;
  if (features) {
    const caption = `Above zero, a high value speaks for ${pair.positive}; below, for ${pair.negative}.`;
    const byName = { ...heading, id: "feature-weights", title: "Columns with the largest weights", caption };
    figures.unshift(featureFigure(byName, features, explanation.W, WEIGHT_LABEL));
  }
  const side = channelSide(axes);
  return [...figures, ...(side ? scalpPanels(explanation, axes, side, pair) : componentFigures(explanation, axes))];
}

/** `position` is the pair of classes whose weights and traces are shown. */
export function trainFigures({ run, model, explanations }: TrainEvidence, position = 0): Figure[] {
  const { result } = run;
  if (!result) return [];
  const report = result.pairs.at(position);
  if (!report)
    throw new UserError(`${run.name} has only ${counted(result.pairs.length, "pair")} of classes.`, "not-found");
  const method = methodById(run.settings.method);
  const pair = { negative: result.classes[report.negative], positive: result.classes[report.positive] };
  const explanation = explanations.at(position);
  const subject = result.pairs.length > 1 ? `: ${pair.positive} against ${pair.negative}` : "";
  const traces = traceFigures(report.trace, method, subject);
  return [
    ...(result.test ? testFigures(result.test, result.classes, method.colour) : []),
    ...(explanation ? explanationFigures(explanation, model, pair, method.colour) : []),
    ...traces.map((figure) => ({ ...figure, caption: figure.caption + averagingRemark(result.tuning) })),
    ...(result.tuning ? tuningFigures(result.tuning, method) : []),
  ];
}
