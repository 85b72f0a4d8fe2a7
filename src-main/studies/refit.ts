/** The final model: a scored recipe, fitted once more on all the data. No sample is left to test it, so it carries that score. */
import { greatest } from "d3-array";
import { UserError } from "../../native-workers/base/errors.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { listed, quoted, quotedList, shellWord } from "../base/words.ts";
import type { DatasetLookup } from "../data/records.ts";
import { scoreOf } from "./model-score.ts";
import { planTraining, type TrainPlan } from "./plan.ts";
import { refuse, type TrainSettings } from "./settings.ts";
import type { Caution, ModelScore, Run, StudyResult, StudyRun, TrainRun } from "./types.ts";
import { describeNoise } from "./wording.ts";

/** What to refit. Of a study, by default the leader on each dataset, and for every person where it fitted each alone. */
export interface RefitChoice {
  /** A position in the study's results. */
  result?: number;
  method?: string;
  dataset?: string;
  subject?: string;
  name?: string;
}

interface Refit {
  settings: TrainSettings;
  expected: ModelScore;
  /** Those of `hlsmm train --from` that choose it. */
  flags: string[];
}

/** These speak of a run's own fits and tests, which the final model does not repeat. */
const OF_THE_RUN: Caution["code"][] = [
  "grid-edge",
  "not-converged",
  "screened",
  "solver",
  "failed-tasks",
  "chance",
  "few-samples",
  "few-shuffles",
];

/** Whatever casts doubt on the score goes with it. But one person's score does not rest on how many people there are. */
function doubtsOf({ cautions, data }: Run, dataset: string, subject?: string): Caution[] {
  return cautions
    .filter(({ code }) => !OF_THE_RUN.includes(code) && (code !== "few-units" || subject === undefined))
    .filter(({ message }) => data.length === 1 || message.includes(quoted(dataset)))
    .map(({ code, message }) => ({ code, message }));
}

function refitTraining(run: TrainRun, { result, method, dataset, subject }: RefitChoice): Refit[] {
  const { settings } = run;
  if ((result ?? dataset ?? subject) !== undefined || (method ?? settings.method) !== settings.method)
    throw new UserError(`${run.id} is a train run, with one method on one dataset. Only a study offers a choice.`);
  if (!run.result?.test) {
    const cause = run.result ? "held nothing out, so it has no score to carry" : `is ${run.status}, and has no score`;
    throw new UserError(`The run ${run.id} ${cause}. Give a study, or a train run that was scored.`);
  }
  const expected = { ...scoreOf(run.result.test, run.result.split), run: run.id };
  return [{ settings: { ...settings, test: undefined, holdout: 0, final: {} }, expected, flags: [] }];
}

function lacking(what: string, option: string): UserError {
  return new UserError(`The study has no ${what}.`, "not-found", option);
}

function chosenResults(run: StudyRun, { result, method, dataset }: RefitChoice): StudyResult[] {
  if (result !== undefined) {
    if (result < run.results.length) return [run.results[result]];
    throw new UserError(`${run.name} has only ${run.results.length} results, counted from 0.`, "not-found");
  }
  if (method !== undefined && !run.methods.includes(method))
    refuse(`The study did not score ${quoted(method)}, but ${listed(run.methods, 20)}.`, "method");
  const names = run.data.filter(({ id, name }) => [undefined, id, name].includes(dataset)).map(({ name }) => name);
  if (names.length === 0) throw lacking(`dataset ${quoted(dataset ?? "")}, but ${quotedList(run.datasets)}`, "dataset");
  return names.map((name) => {
    const own = run.results.filter((each) => each.dataset === name && (method ?? each.method) === each.method);
    const leader = method === undefined ? run.leaders.find((each) => each.dataset === name) : undefined;
    if (leader) return run.results[leader.result];
    const noise = describeNoise(own.some((each) => !each.noise) ? null : own[0].noise);
    const rivals = own.filter((each) => describeNoise(each.noise) === noise);
    return greatest(rivals, (each) => each.balancedAccuracy ?? -1) ?? own[0];
  });
}

/** No noise is added to a final model's samples, so the clean result of the same recipe is the one to expect. */
function withoutNoise({ results }: StudyRun, result: StudyResult): StudyResult {
  const recipe = ({ dataset, method, sweep }: StudyResult): string => JSON.stringify([dataset, method, sweep]);
  return results.find((other) => !other.noise && recipe(other) === recipe(result)) ?? result;
}

function refitResult(run: StudyRun, result: StudyResult, subject: string | undefined): Refit[] {
  const { dataset, method, sweep, noise } = result;
  if (result.pending > 0 || result.folds.length === 0) {
    const cause =
      result.pending > 0
        ? "has not finished its folds. Wait for the study, or resume it"
        : "failed in every fold. Choose another method";
    throw new UserError(`${methodById(method).label} ${cause}.`);
  }
  const { seed, model, subjects, cv } = run.settings;
  const id = run.data.find(({ name }) => name === dataset)?.id ?? dataset;
  const isSwept = Object.keys(sweep).length > 0;
  const refit = (scored: Parameters<typeof scoreOf>[0], person?: string): Refit => ({
    settings: {
      kind: "train",
      dataset: id,
      method,
      holdout: 0,
      seed,
      model: { ...model, ...sweep },
      final: { subject: person, subjects, inBlocks: cv === "blocks" || undefined },
    },
    expected: {
      ...scoreOf(scored, run.splits[dataset] + (noise ? `, with ${describeNoise(noise)}` : "")),
      run: run.id,
    },
    flags: [
      ...(isSwept ? ["--result", String(run.results.indexOf(result))] : ["--method", method]),
      ...(!isSwept && run.data.length > 1 ? ["--dataset", dataset] : []),
      ...(person === undefined ? [] : ["--subject", person]),
    ],
  });
  if (subjects !== "within" && subject !== undefined) {
    const cause = "The study did not fit a model for each person, so it has no score for one";
    refuse(`${cause}. Run it with --subjects within.`, "subject");
  }
  if (subjects !== "within" || (result.subjects.length === 0 && subject === undefined)) return [refit(result)];
  const people = result.subjects.filter(({ name }) => (subject ?? name) === name);
  if (people.length > 0) return people.map((person) => refit(person, person.name));
  const names = result.subjects.map(({ name }) => name);
  throw lacking(`score for the subject ${quoted(subject ?? "")}, but for ${quotedList(names, 40)}`, "subject");
}

export function planRefits(store: DatasetLookup, run: Run, choice: RefitChoice): TrainPlan[] {
  const refits =
    run.kind === "train"
      ? refitTraining(run, choice)
      : chosenResults(run, choice).flatMap((result) => refitResult(run, withoutNoise(run, result), choice.subject));
  return refits.map(({ settings, expected, flags }) => {
    const dataset = run.data.find(({ id }) => id === settings.dataset)?.name ?? "";
    const apart = [
      run.kind === "study" && run.data.length > 1 && dataset,
      refits.length > 1 && settings.final?.subject,
    ];
    const name = choice.name && [choice.name, ...apart].filter(Boolean).join(", ");
    const plan = planTraining(store, { ...settings, name });
    const doubts = doubtsOf(run, dataset, settings.final?.subject);
    return {
      ...plan,
      expected,
      cautions: [...plan.cautions.filter(({ code }) => !doubts.some((doubt) => doubt.code === code)), ...doubts],
      command: ["hlsmm", "train", "--from", run.id, ...flags].map(shellWord).join(" "),
    };
  });
}
