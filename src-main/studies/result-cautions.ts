/** The cautions that a run's fits and scores give rise to. */
import type { Fit } from "../../native-workers/learning/types.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { counted, listed, percent, quoted } from "../base/words.ts";
import { headlineOf } from "./headline.ts";
import { holdsForSome } from "./leaders.ts";
import { explainsScore, leaksOf } from "./leak-cautions.ts";
import type { StudyPlan, TrainPlan } from "./plan.ts";
import { convergenceRemedy, sweepRemedy, withModel } from "./remedies.ts";
import { FEWEST_SHUFFLES } from "./results.ts";
import { modelOptionLabel, type RunSettings } from "./settings.ts";
import { SIGNIFICANT } from "./statistics/binomial.ts";
import type { TaskOutcome } from "./tasks.ts";
import { byKey, endedFolds } from "./test-parts.ts";
import type { Caution, Leak, Remedy, StudyResult, TestReport } from "./types.ts";

const USUAL_SHUFFLES = 99;

/** Where the units are too few, or the split is at fault, the plan has said so, and the score says nothing more. */
function chanceCautions(subject: string, judged: TestReport | StudyResult, leaks: Leak[] = []): Caution[] {
  const permutation = "permutation" in judged ? judged.permutation : null;
  const isOpen =
    !judged.aboveChance && !judged.units?.confounder && !judged.units?.needed && !leaks.some(explainsScore);
  const reason =
    permutation && permutation.p > SIGNIFICANT
      ? `p = ${permutation.p.toPrecision(2)} over ${counted(permutation.count, "shuffle")} of the labels`
      : `the interval of its balanced accuracy is not wholly above ${percent(headlineOf(judged).chance)}`;
  const message = `${subject} is not clearly better than chance: ${reason}. Its weights may mean nothing. More data can settle it; trying other settings until one passes cannot.`;
  return isOpen ? [{ code: "chance", message }] : [];
}

function edgeCaution(subject: string, parameters: string[], remedy?: Remedy): Caution {
  const message = `${subject}, tuning chose ${listed(parameters.map(modelOptionLabel))} at the edge of the grid. A value beyond it may do better; try a sweep.`;
  return { code: "grid-edge", message, remedy };
}

function convergenceCaution(subject: string, settings?: RunSettings): Caution {
  const message = `${subject} stopped at the iteration cap before converging. Raise the cap to be sure of the result.`;
  return { code: "not-converged", message, remedy: settings && convergenceRemedy(settings) };
}

/** Without a plan, as in a script, no caution offers another run. */
export function trainCautions(fit: Fit, test: TestReport | null, plan?: TrainPlan): Caution[] {
  const converged = fit.reports.every((report) => report.converged);
  const atEdge = fit.tuning?.atEdge ?? [];
  const sweep = (): Remedy | undefined => plan && sweepRemedy(plan.settings, plan.settings.method, fit.applied, atEdge);
  return [
    ...(test ? chanceCautions("The model", test, plan?.leaks) : []),
    ...(converged ? [] : [convergenceCaution("The fit", plan?.settings)]),
    ...(atEdge.length > 0 ? [edgeCaution("For this model", atEdge, sweep())] : []),
    ...fit.warnings.map((message): Caution => ({ code: "solver", message })),
  ];
}

/** `leading` are the leaders' results. */
export function studyCautions(plan: StudyPlan, leading: StudyResult[], outcomes: TaskOutcome[]): Caution[] {
  const { settings } = plan;
  const cautions: Caution[] = [];
  const errors = outcomes.flatMap(({ error }) => error ?? []);
  if (errors.length > 0) {
    const message = `${counted(errors.length, "task")} failed and count${errors.length === 1 ? "s" : ""} in no score. Resume to try again. The first said: ${errors[0]}`;
    cautions.push({ code: "failed-tasks", message });
  }
  for (const best of leading.filter(({ pending }) => pending === 0)) {
    const where = `On ${quoted(best.dataset)}`;
    const message = `${where}, the mean over ${best.subjects.length} people is not clearly better than chance. Report each person, or record more people.`;
    if (holdsForSome(plan, best)) cautions.push({ code: "chance", message });
    else cautions.push(...chanceCautions(`${where}, the best result`, best, leaksOf(plan, best.dataset)));
  }
  if (settings.permutations > 0 && settings.permutations < FEWEST_SHUFFLES) {
    const message = `A permutation test takes at least ${FEWEST_SHUFFLES} shuffles of the labels to reach p = 0.05.`;
    const remedy = {
      label: `Shuffle ${USUAL_SHUFFLES} times`,
      settings: { ...settings, permutations: USUAL_SHUFFLES },
    };
    cautions.push({ code: "few-shuffles", message, remedy });
  }
  const ended = byKey(outcomes);
  for (const method of plan.settings.methods) {
    const { label } = methodById(method);
    const fits = plan.conditions
      .flatMap((each, condition) => (each.method === method ? condition : []))
      .flatMap((condition) => plan.splits.flatMap((_, dataset) => endedFolds(plan, ended, dataset, condition)))
      .map(({ result }) => result);
    const capped = fits.filter(({ converged }) => !converged).length;
    if (capped > 0)
      cautions.push(convergenceCaution(`In ${capped} of ${counted(fits.length, "fold")}, ${label}`, settings));
    const edges = fits.flatMap(({ atEdge }) => atEdge);
    const mostly = [...new Set(edges)].filter((name) => 2 * edges.filter((edge) => edge === name).length > fits.length);
    if (mostly.length > 0) {
      const remedy = sweepRemedy(settings, method, fits[0].parameters, mostly);
      cautions.push(edgeCaution(`In most folds of ${label}`, mostly, remedy));
    }
    const screened = fits.filter((fit) => fit.screened > 0).length;
    if (screened > 0) {
      const message = `In ${screened} of ${counted(fits.length, "fold")}, ${label} left out training samples that are far larger than the rest. The baselines have no such step; --screen off turns it off.`;
      cautions.push({ code: "screened", message, remedy: withModel("Turn it off", settings, { screen: "off" }) });
    }
  }
  return cautions;
}
