import { UserError } from "../../native-workers/base/errors.ts";
import { chooseFeatureMap } from "../../native-workers/learning/index.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import type { StudyRun } from "../studies/types.ts";
import { describeValues } from "../studies/wording.ts";
import { type MatrixAxes, plainAxes } from "./axes.ts";
import { confusionFigures } from "./confusion.ts";
import type { StudyEvidence } from "./inputs.ts";
import { overTimeFigures } from "./over-time.ts";
import { columnsFor, headingsIn, panelOf } from "./parts.ts";
import { peopleFigures } from "./people.ts";
import { acrossDatasetFigures, boxFigures, noiseFigures, subjectFigures } from "./study-scores.ts";
import { sweepRemark, viewTitle, type StudyView } from "./study-view.ts";
import { sweepFigures } from "./sweeps.ts";
import { classRocFigure } from "./test-scores.ts";
import type { Figure, FigureChoice, PanelFigure } from "./types.ts";
import { weightAxes, weightsFigure } from "./weights.ts";

const part = headingsIn("weights");

function classesOf(run: StudyRun, dataset: string): string[] {
  const data = run.data.find(({ name }) => name === dataset);
  if (!data) throw new UserError(`${run.name} has no dataset named ${dataset}.`, "not-found");
  return data.classes;
}

function resultFigures({ run, roc }: StudyEvidence, position: number): Figure[] {
  const result = run.results.at(position);
  if (!result) throw new UserError(`${run.name} has only ${run.results.length} results.`, "not-found");
  if (result.folds.length === 0) return [];
  const parts = [methodById(result.method).label, viewTitle({ ...result, run, metric: "accuracy" })];
  const subject = [...parts, describeValues(result.sweep)].filter(Boolean).join(", ");
  const classes = classesOf(run, result.dataset);
  const curves = roc?.(position, classes) ?? [];
  const confusion = confusionFigures(result.confusion, classes, `: ${subject}`);
  if (curves.length === 0) return confusion;
  const pooled = classRocFigure(curves, methodById(result.method).colour);
  const caption = `The test samples of all folds together, so the AUC may differ from the folds' mean. ${pooled.caption}`;
  return [...confusion, { ...pooled, title: `${pooled.title}: ${subject}`, caption }];
}

/** The axes of a method's weights, where the dataset still exists. */
function axesIn({ run, preparations }: StudyEvidence, dataset: string): ((method: string) => MatrixAxes) | undefined {
  const preparation = preparations?.find((each) => each.dataset === dataset)?.preparation;
  // The shape of deep features depends on a backbone, which may be gone too.
  if (!preparation || run.settings.model.features === "deep") return undefined;
  const { hints, shape } = preparation;
  const classCount = classesOf(run, dataset).length;
  return (method) => weightAxes(preparation, chooseFeatureMap(method, run.settings.model, hints, shape, classCount));
}

/** In a per-person study, everyone's patterns stand in for the first fold's weights, which are one person's. */
function weightFigures(evidence: StudyEvidence, view: StudyView, classes: string[]): PanelFigure[] {
  const { run, weights } = evidence;
  const [negative, positive] = classes;
  const axesOf = axesIn(evidence, view.dataset);
  const results = run.results.filter(({ dataset }) => dataset === view.dataset);
  const patterns = axesOf ? peopleFigures(results, axesOf, { negative, positive }) : [];
  if (patterns.length > 0) return patterns;
  const person = run.settings.subjects === "within" ? results[0].subjects.at(0)?.name : undefined;
  const figures = weights
    .filter(({ dataset }) => dataset === view.dataset)
    .map(({ method, shape, W }) =>
      weightsFigure(part(`weights-${method}`, methodById(method).label), W, axesOf?.(method) ?? plainAxes(shape)),
    );
  const title = `Weights W by method: ${viewTitle({ ...view, noise: run.settings.noise.at(0) ?? null })}`;
  const caption = `From the first fold${person ? ` of ${person}` : ""}, each on its own scale. Red speaks for ${positive}, blue for ${negative}.${sweepRemark(view)}`;
  return figures.length > 0 ? [panelOf(part("weights", title, caption), figures, columnsFor(figures))] : [];
}

/** Figures that have nothing to show yet are left out. */
export function studyFigures(evidence: StudyEvidence, choice: FigureChoice): Figure[] {
  const { run } = evidence;
  if (choice.result !== undefined) return resultFigures(evidence, choice.result);

  const view: StudyView = {
    run,
    dataset: choice.dataset ?? run.data[0].name,
    noise: run.settings.noise.at(choice.noise ?? 0) ?? null,
    metric: choice.metric ?? "accuracy",
  };
  const classes = classesOf(run, view.dataset);
  return [
    ...[overTimeFigures, sweepFigures, boxFigures, noiseFigures, subjectFigures, acrossDatasetFigures].flatMap(
      (draw): Figure[] => draw(view),
    ),
    ...weightFigures(evidence, view, classes),
  ];
}
