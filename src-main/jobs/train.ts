import { pickSamples, range } from "../../native-workers/base/samples.ts";
import { without } from "../../native-workers/learning/folds.ts";
import { fitClassifier } from "../../native-workers/learning/index.ts";
import type { Fit, FitRequest } from "../../native-workers/learning/types.ts";
import { VERSION } from "../base/installation.ts";
import { labelsAmong } from "../data/compatible.ts";
import type { LabelledData } from "../data/types.ts";
import { domainsOf } from "../models/domains.ts";
import { type Extraction, extractFeatures, featuresFor } from "../models/extraction.ts";
import { type TrainOutcome, trainScore } from "../studies/assemble.ts";
import { copyCautions } from "../studies/cautions.ts";
import { fitRequest, fitSeed } from "../studies/fit-request.ts";
import { trainingPool } from "../studies/holdout.ts";
import { explainsScore } from "../studies/leak-cautions.ts";
import { describeFitted, finalVerdict, scoreOf } from "../studies/model-score.ts";
import type { TrainPlan } from "../studies/plan.ts";
import { trainCautions } from "../studies/result-cautions.ts";
import { testReport } from "../studies/test-report.ts";
import type { Caution, TestReport } from "../studies/types.ts";
import { areConsecutive, clusteringOf, clusteringOnOther, groupingOf } from "../studies/units.ts";
import { trainVerdict } from "../studies/verdicts.ts";
import type { JobHandle } from "./board.ts";
import { noteLeaks, searchForLeaks } from "./leak-check.ts";
import type { Services } from "./services.ts";

interface Scored {
  test: TestReport | null;
  cautions: Caution[];
}

async function scoreOnOther(
  services: Services,
  id: string,
  data: LabelledData,
  { train }: FitRequest,
  { classifier }: Fit,
  extraction: Extraction,
): Promise<Scored> {
  const { signal } = extraction;
  const { classes, samples: trained } = data;
  const other = await services.load(id);
  const positions = labelsAmong(classes, services.workspace.datasets.get(id));
  const { count } = other.samples;
  const first = other.testCount > 0 ? count - other.testCount : 0;
  const indices = range(first, count);
  const samples = first > 0 ? pickSamples(other.samples, indices) : other.samples;
  const features = await featuresFor(classifier, samples, extraction);
  const domains = domainsOf(classifier.featureMap, other)?.slice(first);
  const prediction = await services.solvers.run("classify", { classifier, samples: features, domains }, { signal });
  const truth = indices.map((index) => positions[other.labels[index]]);
  const leaked = await services.files.run("countCopies", [samples, trained, train], { signal });
  return {
    test: testReport(truth, prediction, classes, indices, other.names, clusteringOnOther(data, other)),
    cautions: copyCautions(services.workspace.datasets.get(id).name, leaked),
  };
}

function outcomeOf(
  plan: TrainPlan,
  data: LabelledData,
  trainSamples: number,
  fit: Fit,
  { test, cautions }: Scored,
): TrainOutcome {
  const { reports, classifier } = fit;
  return {
    cautions: [...cautions, ...trainCautions(fit, test, plan)],
    result: {
      classes: data.classes,
      split: plan.split.description,
      trainSamples,
      testDataset: plan.settings.test ?? plan.settings.dataset,
      parameters: fit.applied,
      objective: reports.reduce((total, { objective }) => total + objective, 0),
      iterations: Math.max(...reports.map(({ iterations }) => iterations)),
      converged: reports.every(({ converged }) => converged),
      fitSeconds: fit.fitSeconds,
      pairs: reports.map((report, pair) => ({
        ...report,
        negative: classifier.pairs[pair].negative,
        positive: classifier.pairs[pair].positive,
      })),
      tuning: fit.tuning,
      setAside: fit.setAside.map((sample) => ({
        ...sample,
        name: data.names[sample.index],
        label: data.labels[sample.index],
      })),
      test,
      verdict: plan.expected
        ? finalVerdict(plan.expected, describeFitted(trainSamples, trainSamples, plan.settings.final?.subject))
        : trainVerdict(test, plan.leaks),
    },
  };
}

/** Fits one model, with its steps spread over the solver threads, and stores it with the run's result. */
export async function train(services: Services, run: string, plan: TrainPlan, job: JobHandle): Promise<void> {
  const { signal, progress } = job;
  const { solvers, files, workspace } = services;
  const { settings } = plan;
  progress("Preparing the samples", null);
  const data = await services.load(settings.dataset);
  // The search runs beside the fit. If it fails, that is told where it is awaited.
  const isScored = plan.split.test.length > 0 || settings.test !== undefined;
  const suspicions = isScored ? searchForLeaks(services, plan, 0, job) : undefined;
  suspicions?.catch(() => {});
  const { subject, subjects, inBlocks } = settings.final ?? {};
  const chosen = fitRequest(data, {
    groups: groupingOf(data, subjects)?.index ?? null,
    consecutive: inBlocks ?? areConsecutive(data),
    train: without(trainingPool(data, settings), plan.split.test),
    test: Int32Array.from(plan.split.test),
    method: settings.method,
    options: settings.model,
    seed: fitSeed(settings.seed),
  });
  const extraction = services.extraction({ signal, progress });
  const request = { ...chosen, samples: await extractFeatures(data.samples, chosen.featureMap, extraction) };
  const fit = await fitClassifier(request, {
    onProgress: progress,
    runStep: (step) =>
      solvers.run("step", step, { signal, onUpdate: (points) => services.emit({ type: "trace", run, points }) }),
  });
  const { classifier } = fit;

  progress("Explaining the model", 1);
  // One artefact that was left out of the fit would otherwise rule the patterns.
  const screened = fit.setAside.flatMap(({ reason, index }) => (reason === "norm" ? index : []));
  const fitted = { ...request, train: without(request.train, screened) };
  const explaining = solvers.run("explain", { classifier, request: fitted, imported: data.samples }, { signal });
  const truth = request.test.map((index) => data.labels[index]);
  const scoring = settings.test
    ? scoreOnOther(services, settings.test, data, request, fit, extraction)
    : {
        test:
          truth.length > 0
            ? testReport(truth, fit.test, data.classes, request.test, data.names, clusteringOf(data, [request]))
            : null,
        cautions: [],
      };
  const [explained, scored] = await Promise.all([explaining, scoring]);
  if (scored.test) {
    await noteLeaks(services, run, plan, job, () => ({ method: settings.method, model: settings.model }), suspicions);
    if (plan.leaks?.some(explainsScore)) scored.test.aboveChance = false;
  }
  // Packing copies a kernel model's support vectors, which may be half of the data.
  if (classifier.pairs[0].decision.kind === "kernel") await solvers.retireIdle();
  const explanations = await files.run("packExplanations", explained, { signal });

  const [{ name: dataset, hash: dataHash }] = plan.data;
  const trainSamples = request.train.length;
  const origin = {
    version: VERSION,
    created: new Date().toISOString(),
    dataset,
    dataHash,
    seed: settings.seed,
    trainSamples,
    availableSamples: subject === undefined ? data.samples.count : trainSamples,
    subject,
    testAccuracy: scored.test?.accuracy ?? null,
    score: scored.test ? scoreOf(scored.test, plan.split.description) : plan.expected,
  };
  const { name } = workspace.runs.get(run);
  const model = await files.run(
    "packModel",
    { name, classes: data.classes, preparation: data.preparation, classifier, origin },
    { signal },
  );
  workspace.atomically(() => {
    workspace.models.add(model, run);
    workspace.contents.saveOutcome(run, outcomeOf(plan, data, trainSamples, fit, scored), explanations);
    workspace.runs.setScore(run, trainScore(plan, scored.test));
    workspace.runs.setStatus(run, "done");
  });
  services.changed("models");
}
