import { groups } from "d3-array";
import type { Shape } from "../../../native-workers/base/samples.ts";
import { fixedParameters } from "../../../native-workers/learning/defaults.ts";
import type { ModelOptions } from "../../../native-workers/learning/types.ts";
import { methodById } from "../../../native-workers/solvers/methods.ts";
import type { Method, Parameters } from "../../../native-workers/solvers/types.ts";
import { counted, listed, percent, phrases, type Phrases, prose } from "../../base/words.ts";
import { extraSteps, SCREENING } from "../../figures/extra-steps.ts";
import type { StudyEvidence, TrainEvidence } from "../../figures/inputs.ts";
import { varyingKeys } from "../../figures/tuning.ts";
import type { Run, StudyRun, TrainResult, Units } from "../../studies/types.ts";
import { describeNoise, describeValues, optionSymbol, optionValue, UNIT_NOUNS } from "../../studies/wording.ts";
import { dataSentences, preparationSentences } from "./data-prose.ts";
import { overTimeSentences } from "./over-time.ts";

const SOLVERS = { newton: "an alternating Newton method", pam: "proximal alternating minimisation" };
const ONE_AGAINST_ONE = "One model was fitted for each pair of classes, and their scores were combined.";
const SMOOTHED = "by smoothed accuracy, with a slight preference for the default setting";

function methodName({ label, gloss }: Method): string {
  return gloss ? `${label} (${gloss})` : label;
}

/** The options that are the method's own, apart from the solver's name. */
function ownValues(method: Method, options: ModelOptions): Parameters {
  return { ...fixedParameters(method, options), solver: undefined };
}

/** A method that prescribes its own input ignores the run's features and scaling. */
function inputSentences({ input }: Method, applied: ModelOptions): string {
  return preparationSentences(input ? { ...applied, scale: undefined } : applied, input?.unfitted);
}

function intervalSentences(units: Units | null, isStudy: boolean): Phrases {
  const basis = units && units.kind !== "sample" ? UNIT_NOUNS[units.kind][1] : null;
  const allowances = [basis && `the samples' clustering in ${basis}`, isStudy && "the folds' shared training samples"];
  const allowed = listed(phrases(allowances));
  return [
    "The 95% interval is the mid-p interval for balanced accuracy, Wilson's for accuracy and Newcombe's for AUC, and comes from a Bayesian bootstrap for the other measures.",
    allowed && `Each was taken at an effective sample size that allows for ${allowed}.`,
  ];
}

function closingSentences(run: Run): Phrases {
  const telling = run.cautions.filter(({ code }) => code === "edited" || code.startsWith("leak-"));
  return [
    telling.map(({ message }) => message),
    `The analysis used HL-SMM Studio ${run.version} with seed ${run.settings.seed}.`,
  ];
}

/** The symbols of what the method's grid varies, which does not depend on the data's spread. */
function tunedSymbols(method: Method, model: ModelOptions, shape: Shape = [2, 2]): string[] {
  const data = { count: 100, shape, spread: 1 };
  const { candidates, untuned } = method.grid(data, fixedParameters(method, model), model.grid ?? "default");
  return untuned ? [] : varyingKeys(candidates).map(optionSymbol);
}

function untunedSentences(method: Method, applied: ModelOptions | undefined): string {
  if (applied?.grid !== "untuned") return "";
  const mean =
    applied.average === "on"
      ? ", and its weights were the mean over ranks 2, 4, 8 and 16, where the matrices and the settings allowed them"
      : "";
  return `${method.label} was not tuned: unless given, σ was 20 / (m · median‖Xᵢ − X̄‖²) for m training samples and β was 9σ${mean}.`;
}

function tuningSentences({ tuning }: TrainResult, tuned: string[]): Phrases {
  if (!tuning) return [];
  const averaged = tuning.candidates.filter(({ share }) => share > 0).length;
  return [
    `The ${tuned.length > 1 ? "values" : "value"} of ${listed(tuned)} came from a grid search ${SMOOTHED}, in ${tuning.folds}-fold cross-validation within the training part.`,
    averaged > 1 &&
      `The final weights were a weighted mean over the best ${averaged} settings, cut back to the largest of their ranks; the other values are the leading setting's.`,
  ];
}

export function trainMethods({ run, model }: TrainEvidence, result: TrainResult): string {
  const method = methodById(run.settings.method);
  const { parameters, test, setAside } = result;
  const solver = method.parameters.solver ? ` by ${SOLVERS[parameters.solver ?? "newton"]}` : "";
  const values = describeValues(ownValues(method, parameters));
  // A sample that is only suspected when held out was still fitted.
  const unused = setAside.filter(({ reason }) => reason !== "out-of-fold").length;
  return prose([
    dataSentences(run.data[0], model?.preparation),
    inputSentences(method, parameters),
    `${methodName(method)} was fitted to ${counted(result.trainSamples, "training sample")}${solver}${values && `, with ${values}`}.`,
    result.pairs.length > 1 && ONE_AGAINST_ONE,
    untunedSentences(method, parameters),
    tuningSentences(result, tunedSymbols(method, run.settings.model, model?.classifier.featureShape)),
    parameters.screen === "on" && `With ${SCREENING.name}, ${SCREENING.deed}.`,
    !result.converged &&
      `The solver stopped at its cap of ${counted(result.iterations, "iteration")} before it converged.`,
    unused > 0 && `The fit set ${counted(unused, "training sample")} aside.`,
    test
      ? `The model was scored on ${counted(test.samples, "sample")} (${result.split}) ${parameters.align ? "whose labels" : "that"} took no part in scaling, tuning or fitting. ${prose([intervalSentences(test.units, false)])}`
      : run.expected
        ? `This final model was fitted to every sample. Its expected balanced accuracy, ${percent(run.expected.value)}, is that of the same procedure on ${run.expected.source}.`
        : "No samples were held out, so the model was not scored.",
    closingSentences(run),
  ]);
}

/** Each distinct preparation once, naming the methods and datasets that it applied to unless that is all of them. */
function studyInputSentences({ results, data, settings }: StudyRun): string[] {
  const fitted = results.flatMap(({ dataset, method, folds: [first] }) =>
    first ? { dataset, method, text: inputSentences(methodById(method), first.parameters) } : [],
  );
  const kinds = groups(fitted, ({ text }) => text).filter(([text]) => text !== "");
  return kinds.map(([text, own]) => {
    if (own.length === fitted.length) return text;
    const labels = new Set(own.map(({ method }) => methodById(method).label));
    const methods = labels.size === settings.methods.length ? "all methods" : listed([...labels], Infinity);
    const datasets = data.length > 1 ? ` on ${listed([...new Set(own.map(({ dataset }) => dataset))])}` : "";
    const clauses = text.replace(/^[A-Z]|(?<=\. )[A-Z]/g, (capital) => capital.toLowerCase()).replaceAll(". ", "; ");
    return `For ${methods}${datasets}, ${clauses}`;
  });
}

function studyTuningSentences({ run: { settings, results }, preparations }: StudyEvidence): Phrases {
  const appliedBy = ({ id }: Method): ModelOptions | undefined =>
    results.find(({ method }) => method === id)?.folds.at(0)?.parameters;
  const swept = Object.fromEntries(settings.sweep.map(({ name, values }) => [name, values[0]]));
  const tuned = settings.methods.map(methodById).flatMap((method) => {
    const model = { grid: appliedBy(method)?.grid, ...settings.model, ...swept };
    const symbols = tunedSymbols(method, model, preparations?.at(0)?.preparation.shape);
    return symbols.length > 0 ? [{ label: method.label, keys: listed(symbols) }] : [];
  });
  const parts = groups(tuned, ({ keys }) => keys).map(
    ([keys, own]) => `${keys} for ${listed(own.map(({ label }) => label))}`,
  );
  const fixed = describeValues(
    Object.assign({}, ...settings.methods.map((id) => ownValues(methodById(id), settings.model))),
  );
  const grid = settings.model.grid === "paper" ? ", on the paper's grid" : "";
  return [
    parts.length > 0
      ? `Parameters were tuned within each training part ${SMOOTHED}, and with the same inner folds for every method${grid}: ${parts.join("; ")}.`
      : "No parameter was tuned.",
    settings.methods.map(methodById).map((method) => untunedSentences(method, appliedBy(method))),
    fixed && `These were fixed: ${fixed}.`,
    settings.sweep.map(
      ({ name, values }) =>
        `The parameter ${optionSymbol(name)} was swept over ${listed(values.map(optionValue), Infinity)}.`,
    ),
    settings.methods.includes("hl-smm") && `HL-SMM was solved by ${SOLVERS[settings.model.solver ?? "newton"]}.`,
  ];
}

function noiseSentences({ settings }: StudyRun): Phrases {
  const noise = settings.noise.filter(({ level }) => level > 0);
  const onValues = noise.filter(({ kind }) => kind === "gaussian" || kind === "salt-pepper");
  const onTraining = noise.filter((entry) => !onValues.includes(entry));
  const named = (entries: typeof noise): string => listed(entries.map(describeNoise), Infinity);
  return [
    onValues.length > 0 &&
      `In separate conditions, both the training and the test part were given ${named(onValues)}, after scaling.`,
    onTraining.length > 0 && `In separate conditions, the training part alone was given ${named(onTraining)}.`,
    noise.length > 0 && settings.methods.length > 1 && "Every method saw the same draws.",
  ];
}

function statisticsSentences({ comparisons, results }: StudyRun): Phrases {
  const over = new Set(comparisons.map((comparison) => comparison.over));
  const units = [...over].filter((unit) => unit !== "folds");
  const friedman = comparisons.some((comparison) => comparison.friedman) ? "Friedman's test and " : "";
  const permutations = results.find((result) => result.permutation)?.permutation?.count;
  const missing = results.reduce((count, result) => count + result.failures.length + result.pending, 0);
  return [
    "Scores are means over the folds.",
    intervalSentences(results[0].units, results[0].folds.length > 1),
    results.length > 1 && "Intervals were widened to hold for all compared results at once.",
    over.has("folds") && "Within a dataset, methods were compared by the corrected resampled t-test.",
    units.length > 0 && `Across ${listed(units)}, methods were compared by ${friedman}Wilcoxon's signed-rank test.`,
    over.size > 0 && "The p-values of the leading method's pairs were adjusted by Holm's method.",
    permutations &&
      `Balanced accuracy was tested against chance with ${counted(permutations, "permutation")} of the labels.`,
    missing > 0 && `The scores leave out ${counted(missing, "fold")} that failed or had not finished.`,
  ];
}

export function studyMethods(evidence: StudyEvidence): string {
  const { run, preparations } = evidence;
  const methods = run.settings.methods.map((id) => methodName(methodById(id)));
  return prose([
    run.data.map((data) => [
      dataSentences(data, preparations?.find(({ dataset }) => dataset === data.name)?.preparation),
      `Scores come from ${run.splits[data.name]}.`,
    ]),
    methods.length > 1
      ? `${listed(methods, Infinity)} were compared on the same folds.`
      : `The method was ${methods[0]}.`,
    studyInputSentences(run),
    run.data.some(({ classes }) => classes.length > 2) && ONE_AGAINST_ONE,
    studyTuningSentences(evidence),
    extraSteps(run.results).map(({ step, methods: own }) => `For ${own}, ${step.deed} (${step.name}).`),
    noiseSentences(run),
    overTimeSentences(run),
    statisticsSentences(run),
    closingSentences(run),
  ]);
}
