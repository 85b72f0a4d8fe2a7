import { UserError } from "../../native-workers/base/errors.ts";
import { chooseFeatureMap } from "../../native-workers/learning/index.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import type { Metric, StudyRun } from "../studies/types.ts";
import { describeValues } from "../studies/wording.ts";
import { type MatrixAxes, plainAxes } from "./axes.ts";
import { confusionFigures } from "./confusion.ts";
import type { StudyEvidence } from "./inputs.ts";
import { overTimeFigures } from "./over-time.ts";
import { peopleFigures } from "./people.ts";
import { acrossDatasetFigures, boxFigures, noiseFigures, subjectFigures } from "./study-scores.ts";
import { sweepRemark, viewTitle, type StudyView } from "./study-view.ts";
import { sweepFigures } from "./sweeps.ts";
import { classRocFigure } from "./test-scores.ts";
import type { Figure, PanelFigure } from "./types.ts";
import { weightAxes, weightsFigure } from "./weights.ts";

export interface StudyChoice {
  dataset?: string;
  /** A position in `settings.noise`. */
  noise?: number;
  metric?: Metric;
  /** A position in `results`, for that result's confusion matrices and ROC curve alone. */
  result?: number;
}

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
  const pooled = (curves.length > 0 ? [classRocFigure(curves, methodById(result.method).colour)] : []).map(
    (figure) => ({
      ...figure,
      title: `${figure.title}: ${subject}`,
      caption: `The test samples of all folds together, so the AUC may differ from the folds' mean. ${figure.caption}`,
    }),
  );
  return [...confusionFigures(result.confusion, classes, `: ${subject}`), ...pooled];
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
    .map(({ method, shape, W }) => {
      const heading = { id: `weights-${method}`, title: methodById(method).label, caption: "" };
      return weightsFigure({ ...heading, section: "weights" }, W, axesOf?.(method) ?? plainAxes(shape));
    });
  const panel: PanelFigure = {
    kind: "panel",
    id: "weights",
    section: "weights",
    title: `Weights W by method: ${viewTitle({ ...view, noise: run.settings.noise.at(0) ?? null })}`,
    caption: `From the first fold${person ? ` of ${person}` : ""}, each on its own scale. Red speaks for ${positive}, blue for ${negative}.${sweepRemark(view)}`,
    columns: figures.length > 4 ? 3 : Math.min(2, figures.length),
    figures,
  };
  return figures.length > 0 ? [panel] : [];
}

/** Figures that have nothing to show yet are left out. */
export function studyFigures(evidence: StudyEvidence, choice: StudyChoice): Figure[] {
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
