/** A run's result in words. */
import { methodById } from "../../native-workers/solvers/methods.ts";
import { counted, listed, percent, type Phrases, prose, quoted } from "../base/words.ts";
import { headlineOf } from "./headline.ts";
import { holdsForSome } from "./leaders.ts";
import { describeLeak, explainsScore, leaksOf } from "./leak-cautions.ts";
import type { StudyPlan } from "./plan.ts";
import { sum } from "./statistics/moments.ts";
import type { Headline, Lead, Leader, Leak, StudyResult, TestReport, Units } from "./types.ts";
import { countedUnits, describeNoise, describeUnits, describeValues, UNIT_NOUNS } from "./wording.ts";

type Judged = TestReport | StudyResult;

export function withInterval({ value, interval }: Pick<Headline, "value" | "interval">): string {
  return percent(value) + (interval ? ` (95% interval ${percent(interval[0])} to ${percent(interval[1])})` : "");
}

function answer({ aboveChance, units }: Judged, leaks: Leak[]): string {
  if (aboveChance) return "The classes can be told apart.";
  if (leaks.some(explainsScore)) return "The score may come from a leak, and not from the classes.";
  if (units?.confounder) return "This split cannot show whether the classes differ.";
  if (units?.needed) return `There are too few ${UNIT_NOUNS[units.kind][1]} to tell whether the classes differ.`;
  return "This run does not show that the classes can be told apart.";
}

/** "71.5% (95% interval 66.0% to 76.5%) on 240 windows from 4 people, against 50.0% by chance" */
function evidence(judged: Judged): string {
  const headline = headlineOf(judged);
  const basis = judged.units ? ` on ${describeUnits(judged.units)}` : "";
  return `${withInterval(headline)}${basis}, against ${percent(headline.chance)} by chance`;
}

function unitSentences({ kind, count, confounder, needed, vote }: Units): Phrases {
  const score = vote && withInterval({ value: vote.balancedAccuracy, interval: vote.interval });
  return [
    vote && `By ${kind}, ${vote.right} of ${count} get the right class: a balanced accuracy of ${score}.`,
    confounder
      ? `The same ${UNIT_NOUNS[confounder][1]} are on both sides of the split, so the model can score by recognising them.`
      : needed &&
        `With ${countedUnits(count, kind)} tested, even a perfect score could be luck: it takes at least ${needed.least}, and about ${needed.typical} to show a score of ${Math.round(100 * needed.score)}%.`,
  ];
}

function detailSentences({ accuracy, chance, confusion, units }: Judged, leaks: Leak[]): Phrases {
  const isEven = new Set(confusion.map(sum)).size === 1;
  const plain = `Plain accuracy is ${percent(accuracy ?? 0)}, where always guessing the commonest class gives ${percent(chance)}.`;
  return [!isEven && plain, units && unitSentences(units), leaks.map((leak) => describeLeak(leak).without)];
}

export function trainVerdict(test: TestReport | null, leaks: Leak[] = []): string {
  if (!test)
    return "The model was trained on all training samples and scored on none, so nothing is known of its accuracy.";
  return prose([answer(test, leaks), `Balanced accuracy is ${evidence(test)}.`, detailSentences(test, leaks)]);
}

function resultName({ method, sweep }: StudyResult): string {
  const point = describeValues(sweep);
  return methodById(method).label + (point && ` at ${point}`);
}

function leadSentences({ metric, over, count, needed, ahead }: Lead, who: string, hasLead: boolean): string {
  const measure = metric === "accuracy" ? " in plain accuracy" : "";
  if (ahead.length > 0)
    return `${who} is significantly ahead of ${listed(ahead.map((id) => methodById(id).label))}${measure}.`;
  if (!hasLead) return "";
  return needed === null
    ? "Its lead over the other methods is within the noise."
    : `There are too few ${over} to test its lead over the other methods: ${count}, where it takes ${needed}.`;
}

function datasetVerdict(
  { dataset, result, tied, lead, people }: Leader,
  results: StudyResult[],
  plan: StudyPlan,
): Phrases {
  const leaks = leaksOf(plan, dataset);
  const best = results[result];
  const where = `On ${quoted(dataset)}${best.noise ? ` with ${describeNoise(best.noise)}` : ""}`;
  const names = [result, ...tied].map((position) => resultName(results[position]));
  const isAlone = results.filter((each) => each.dataset === dataset).length === 1;
  const claim =
    tied.length > 0
      ? `${listed(names, 3)} tie for the highest balanced accuracy,`
      : `${names[0]} has ${isAlone ? "a balanced accuracy of" : "the highest balanced accuracy,"}`;
  const { permutation } = best;
  return [
    holdsForSome(plan, best)
      ? "The classes can be told apart in some of these people, but that is not shown for people at large."
      : answer(best, leaks),
    `${where}, ${claim} ${evidence(best)}.`,
    detailSentences(best, leaks),
    permutation && `Over ${counted(permutation.count, "shuffle")} of the labels, p = ${permutation.p.toPrecision(2)}.`,
    people && `Taken one by one, ${people.aboveChance} of ${people.count} people are above chance.`,
    lead && leadSentences(lead, names[0], tied.length === 0),
    describeValues(best.sweep) && "The best point of a sweep is picked on the test folds, so its score is optimistic.",
  ];
}

export function studyVerdict(plan: StudyPlan, leaders: Leader[], results: StudyResult[]): string {
  if (leaders.length === 0) return "No fold has been scored yet.";
  const sentences = leaders.map((leader) => datasetVerdict(leader, results, plan));
  return prose([results.some(({ pending }) => pending > 0) && "Not all folds have ended.", sentences]);
}
