import type { Samples } from "../base/samples.ts";
import type { Explanation } from "../features/components.ts";
import type { FeatureMap } from "../features/types.ts";
import { classify, explain, fitClassifier, mapFeatures, runStep } from "../learning/index.ts";
import { scoreOverTime } from "../learning/over-time/generalisation.ts";
import { separationOverTime } from "../learning/over-time/separation.ts";
import type { FitHooks } from "../learning/progress.ts";
import type { Classifier, FitRequest, ModelOptions, Prediction } from "../learning/types.ts";
import type { LinearDecision, TracePoint } from "../solvers/types.ts";

/** What a study keeps of a fit. The model itself, which may be large, stays in the thread. */
export interface Evaluation {
  test: Prediction;
  applied: ModelOptions;
  converged: boolean;
  gap?: number;
  atEdge: string[];
  /** Training samples left out for their norm. */
  screened: number;
  /** The first pair of classes, for a linear method. */
  weights: LinearDecision | null;
  /** The same, where the request has `imported`. */
  explanation: Explanation | null;
  seconds: number;
}

/** Give `imported`, the samples before the feature map, to have the fit explained. */
export type EvaluationRequest = FitRequest & { imported?: Samples };

export async function evaluate({ imported, ...request }: EvaluationRequest, hooks?: FitHooks): Promise<Evaluation> {
  const start = performance.now();
  const fit = await fitClassifier(request, hooks);
  const gaps = fit.reports.flatMap((report) => report.gap ?? []);
  const { decision } = fit.classifier.pairs[0];
  return {
    test: fit.test,
    applied: fit.applied,
    converged: fit.reports.every((report) => report.converged),
    gap: gaps.length > 0 ? Math.max(...gaps) : undefined,
    atEdge: fit.tuning?.atEdge ?? [],
    screened: fit.setAside.filter((sample) => sample.reason === "norm").length,
    weights: decision.kind === "linear" ? decision : null,
    seconds: (performance.now() - start) / 1000,
    explanation: imported ? explain(fit.classifier, request, imported)[0] : null,
  };
}

const TRACE_INTERVAL_MS = 80;

/** Runs a step of a fit, and reports its trace in batches: a message for each iteration would cost more than some iterations. */
function step(
  input: Parameters<typeof runStep>[0],
  report: (points: TracePoint[]) => void,
): ReturnType<typeof runStep> {
  const waiting: TracePoint[] = [];
  let sent = -Infinity;
  const result = runStep(input, (point) => {
    waiting.push(point);
    if (performance.now() - sent < TRACE_INTERVAL_MS) return;
    report(waiting.splice(0));
    sent = performance.now();
  });
  if (waiting.length > 0) report(waiting);
  return result;
}

export const solverJobs = {
  evaluate: (request: EvaluationRequest): Promise<Evaluation> => evaluate(request),
  step,
  scoreOverTime,
  separationOverTime,
  features: (input: { samples: Samples; map: FeatureMap }): Samples => mapFeatures(input.samples, input.map),
  classify: (input: { classifier: Classifier; samples: Samples; domains?: Int32Array }): Prediction =>
    classify(input.classifier, input.samples, input.domains),
  /** `imported` are the samples before the feature map. */
  explain: (input: { classifier: Classifier; request: FitRequest; imported: Samples }): (Explanation | null)[] =>
    explain(input.classifier, input.request, input.imported),
};
